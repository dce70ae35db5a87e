namespace FormPaths.AspNetCore;

/// <summary>A source's choices in one member's type.</summary>
internal sealed class ChoiceList
{
    private readonly Dictionary<object, Choice> _byValue = [];
    private readonly LeafConverter _converter;

    public ChoiceList(List<Choice> choices, ChoiceField field, IReadOnlySet<object>? askedAbout)
    {
        (_converter, IsComplete) = (field.Converter, askedAbout is null);
        foreach (var choice in choices)
        {
            if (choice.Value is null or "")
            {
                BlankText ??= choice.Text;
                continue;
            }

            var own = choice with { Value = Convert(choice.Value, field) };
            if (_byValue.TryAdd(_converter.KeyOf(own.Value), own) && askedAbout?.Contains(own.Value) != true)
                All.Add(own);
        }
    }

    /// <summary>Those that every field offers. A value that the source was only asked about is offered by the fields that have it.</summary>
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
                $"{field.Source.Type.Name} gave a {value.GetType().Name} that {field.Slot} cannot hold. Make their types alike.");
}
