namespace FormPaths;

internal enum Reserved
{
    None,
    List,
    Invariant,
    Optional,
    Exact,
    Kept,
    Id,
    Culture,
    Command,
    Touched,
    Refused,
    Upload,
    AntiforgeryToken,
    Charset,
    Host,
}

/// <summary>Names that say something about the form instead of holding a value of the model.</summary>
internal static class ReservedNames
{
    public const string List = "__List";
    public const string Invariant = "__Invariant";
    public const string Optional = "__Optional";
    public const string Exact = "__Exact";
    public const string Kept = "__Kept";
    public const string Id = "__Id";
    public const string Culture = "__Culture";
    public const string Command = "__Command";
    public const string Touched = "__Touched";
    public const string Refused = "__Refused";
    public const string Upload = "__Upload";
    public const string AntiforgeryToken = "__RequestVerificationToken";
    public const string Charset = "_charset_";
    public const string Marker = "index";
    public const string Type = "$type";

    // The commonest come first.
    private static readonly (string Name, Reserved Kind)[] All =
    [
        (Invariant, Reserved.Invariant), (List, Reserved.List), (Optional, Reserved.Optional), (Command, Reserved.Command),
        (AntiforgeryToken, Reserved.AntiforgeryToken), (Charset, Reserved.Charset),
        (Exact, Reserved.Exact), (Kept, Reserved.Kept), (Id, Reserved.Id), (Culture, Reserved.Culture),
        (Touched, Reserved.Touched), (Refused, Reserved.Refused), (Upload, Reserved.Upload),
    ];

    public static Reserved Find(ReadOnlySpan<byte> name) => name is [(byte)'_', ..] ? Search(name) : Reserved.None;

    private static Reserved Search(ReadOnlySpan<byte> name)
    {
        foreach (var (known, kind) in All)
        {
            if (name.Spells(known))
                return kind;
        }

        return Reserved.None;
    }
}
