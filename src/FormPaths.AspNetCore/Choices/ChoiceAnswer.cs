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
        _lists.TryGetValue(field.Slot, out var known) ? known : _lists[field.Slot] = new(choices, field, isComplete: _values is null);
}

/// <summary>A source's choices in one member's type.</summary>
internal sealed class ChoiceList
{
    private readonly Dictionary<object, Choice> _byValue = [];
    private readonly LeafConverter _converter;

    public ChoiceList(List<Choice> choices, ChoiceField field, bool isComplete)
    {
        (_converter, IsComplete) = (field.Converter, isComplete);
        foreach (var choice in choices)
        {
            if (choice.Value is null or "")
            {
                BlankText ??= choice.Text;
                continue;
            }

            var own = choice with { Value = Convert(choice.Value, field) };
            if (_byValue.TryAdd(_converter.KeyOf(own.Value), own))
                All.Add(own);
        }
    }

    public List<Choice> All { get; } = [];

    /// <summary>The words for choosing nothing, if the source gave any.</summary>
    public string? BlankText { get; }

    /// <summary>False if the source looked only for the values that it was asked about.</summary>
    public bool IsComplete { get; }

    public Choice? Find(object value) => _byValue.GetValueOrDefault(_converter.KeyOf(value));

    private static object Convert(object value, ChoiceField field) =>
        StoredValues.TryConvert(value, field.Leaf.DeclaredType, out var own) && own is not null
            ? own
            : throw new InvalidOperationException(
                $"{field.Source.Type.Name} gave a choice of type {value.GetType().Name}, which {field.Slot} cannot hold. Make the two alike.");
}
