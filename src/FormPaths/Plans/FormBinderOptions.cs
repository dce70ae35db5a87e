using System.Text.Json;

namespace FormPaths;

/// <summary>How names are spelled, how strict binding is, and how large a form may be. Options freeze at first use.</summary>
public class FormBinderOptions
{
    // Binding recurses once per segment.
    private const int DeepestSafe = 256;

    private bool _isFrozen;

    /// <summary>Spells members' names for rendering; camelCase by default. A member also answers to its own name.</summary>
    public JsonNamingPolicy? NamingPolicy { get; set => Set(ref field, value); } = JsonNamingPolicy.CamelCase;

    /// <summary>Makes a name that matches no member an error, instead of only listing it in <c>Unbound</c>.</summary>
    public bool RejectUnbound { get; set => Set(ref field, value); }

    /// <summary>What happens to a row that its list's markers leave out. It is an error by default.</summary>
    public UnmarkedRows UnmarkedRows { get; set => Set(ref field, value); }

    /// <summary>Gives a built-in English text, with its <c>{0}</c> placeholders, in the current UI culture.</summary>
    public Func<string, string>? Translate { get; set => Set(ref field, value); }

    /// <summary>The most values in a form. The default is 100,000.</summary>
    public int MaxFields { get; set => SetLimit(ref field, value); } = 100_000;

    /// <summary>The most rows in all lists of a form together. The default is 20,000.</summary>
    public int MaxRows { get; set => SetLimit(ref field, value); } = 20_000;

    /// <summary>The most objects, lists and dictionaries that a form creates, JSON ones included. The default is 100,000.</summary>
    public int MaxObjects { get; set => SetLimit(ref field, value); } = 100_000;

    /// <summary>The most segments in a name, prefix included. The default is 30, and it can be at most 256.</summary>
    public int MaxDepth { get; set => SetLimit(ref field, value, DeepestSafe); } = 30;

    /// <summary>The most characters in a name. The default is 2,048.</summary>
    public int MaxNameLength { get; set => SetLimit(ref field, value); } = 2_048;

    /// <summary>The most errors reported. Past it the form is still invalid. The default is 200.</summary>
    public int MaxErrors { get; set => SetLimit(ref field, value); } = 200;

    internal static FormBinderOptions Default { get; } = new();

    /// <summary>The plans that follow from attributes alone. A host may have planners of its own.</summary>
    internal Planner Planner => field ??= new(this);

    internal Limits Freeze()
    {
        _isFrozen = true;
        return new(
            new(nameof(MaxFields), MaxFields),
            new(nameof(MaxRows), MaxRows),
            new(nameof(MaxObjects), MaxObjects),
            new(nameof(MaxDepth), MaxDepth),
            new(nameof(MaxNameLength), MaxNameLength));
    }

    private protected void Set<T>(ref T option, T value) =>
        option = _isFrozen ? throw new InvalidOperationException($"{GetType().Name} cannot change once it has been used. Make a new instance.") : value;

    private void SetLimit(ref int option, int value, int most = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most);
        Set(ref option, value);
    }
}
