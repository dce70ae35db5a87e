using System.Text.Json;

namespace FormPaths;

/// <summary>How the toolkit spells, follows and creates paths. It is immutable, so keep one and vary it by <c>with</c>.</summary>
public sealed record PathOptions
{
    /// <summary>What stands between names, in paths given as text and in flattened names. Brackets, quotes and backslashes keep their meaning.</summary>
    public string Separator
    {
        get;
        init => field = string.IsNullOrEmpty(value) || value.AsSpan().ContainsAny("[]\\")
            ? throw new ArgumentException("A separator needs at least one character, and no bracket or backslash.", nameof(value))
            : value;
    } = ".";

    /// <summary>Writes an index after the separator, as in <c>parts.0</c>. Both forms are always read.</summary>
    public bool DottedIndexes { get; init; }

    /// <summary>Where a container has to be made, a number makes a dictionary with that key instead of a list.</summary>
    public bool NumbersAreKeys { get; init; }

    /// <summary>Replaces the parsing of text into segments.</summary>
    public Func<string, IEnumerable<PathSegment>>? Split { get; init; }

    /// <summary>Replaces the printing of a path.</summary>
    public Func<FormPath, string>? Join { get; init; }

    /// <summary>Spells members in the paths that come out; camelCase by default. A member also answers to its own name, in any case.</summary>
    public JsonNamingPolicy? NamingPolicy { get; init; } = JsonNamingPolicy.CamelCase;

    /// <summary>Leaves members with <c>[JsonIgnore]</c> out wherever members are listed. A path that names one still finds it.</summary>
    public bool OmitJsonIgnored { get; init; }

    /// <summary>Containers for which this is true stay whole when flattening, listing keys, walking or comparing, and a copy shares them.</summary>
    public Func<PathMatch, bool>? IsLeaf { get; init; }

    /// <summary>
    /// Asked about each step, with its path spelled as <c>Keys</c> spells it. A refused value counts as missing, and whatever
    /// would write, replace or remove it throws.
    /// </summary>
    public Func<PathMatch, bool>? Allow { get; init; }

    /// <summary>Gives a dictionary, list or object to step into instead of a value, or null to treat it as usual. See <see cref="JsonInText"/>.</summary>
    public Func<object, object?>? Open { get; init; }

    /// <summary>Also finds a key such as <c>a.b</c> by the path <c>a.b</c>, where the nested reading finds nothing.</summary>
    public bool FindKeysWithSeparator { get; init; }

    /// <summary>A name applied to a list reaches every row. Reading then gives a list for each list passed.</summary>
    public bool NamesReachRows { get; init; }

    /// <summary>Normalizing keeps indexes as positions, with nulls in the holes.</summary>
    public bool KeepHoles { get; init; }

    /// <summary>Flattening writes a cycle as the text <c>$ref(path)</c> instead of throwing, normalizing restores it, and <c>Diff</c> accepts it.</summary>
    public bool WriteReferences { get; init; }

    /// <summary>Setting through a leaf replaces it with a container instead of throwing.</summary>
    public bool ReplaceLeaves { get; init; }

    /// <summary>Whether an edit makes the containers that its path lacks, as it does by default, or throws.</summary>
    public bool CreateMissing { get; init; } = true;

    /// <summary>Decides whether a value has changed, for edits that copy and for <c>Diff</c>.</summary>
    public IEqualityComparer<object?>? Comparer { get; init; }

    /// <summary>The most segments in a path, and levels in data. The default is 128, and it can be at most 500, since operations recurse.</summary>
    public int MaxDepth { get; init => field = value is > 0 and <= 500 ? value : throw new ArgumentOutOfRangeException(nameof(value)); } = 128;

    /// <summary>The most default elements that one operation pads lists with. The default is 100,000.</summary>
    public int MaxHoles { get; init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value)); } = 100_000;

    internal static PathOptions Default { get; } = new();

    /// <summary>Whether a lookup can be made without knowing where it is.</summary>
    internal bool ReadsPlainly => this is { Allow: null, Open: null, FindKeysWithSeparator: false, NamesReachRows: false };

    /// <summary>For <see cref="IsLeaf"/>: only these branches are flattened, and whatever lies beside them stays whole.</summary>
    /// <param name="branches">Paths or patterns, in the default spelling.</param>
    public static Func<PathMatch, bool> Outside(params FormPath[] branches)
    {
        ArgumentNullException.ThrowIfNull(branches);
        return at => !Array.Exists(branches, branch => branch.Steps.Zip(at.Path.Steps).All(IsAlike));

        static bool IsAlike((PathSegment Wanted, PathSegment Found) step) => step.Wanted.IsWildcard || step.Wanted.Name == step.Found.Name;
    }

    /// <summary>For <see cref="Open"/>: lets paths read into a string that holds a JSON object or array.</summary>
    public static object? JsonInText(object value)
    {
        try
        {
            return value is string text && text.AsSpan().TrimStart() is ['{' or '[', ..] ? JsonElement.Parse(text) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
