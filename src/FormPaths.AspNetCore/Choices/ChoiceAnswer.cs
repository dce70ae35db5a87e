namespace FormPaths.AspNetCore;

/// <summary>What a source answered, and for which questions that holds.</summary>
internal sealed class ChoiceAnswer(List<Choice> choices, ChoiceContext context, object model)
{
    private readonly Dictionary<Slot, ChoiceList> _lists = [];

    // Null unless the source answered for these values alone.
    private readonly HashSet<object>? _values = context.HasReadValues ? [.. context.Values] : null;

    private readonly object? _model = context.HasReadModel ? model : null;

    public bool Serves(ChoiceField field, object forModel)
    {
        var isOfModel = _model is null || Identity.Instance.Equals(_model, forModel);
        return isOfModel && (_values is null || field.Values.All(each => _values.Contains(each.Value)));
    }

    public ChoiceList For(ChoiceField field) =>
        _lists.TryGetValue(field.Slot, out var known) ? known : _lists[field.Slot] = new(choices, field, _values);
}
