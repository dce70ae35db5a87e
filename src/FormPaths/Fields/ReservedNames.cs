namespace FormPaths;

internal enum Reserved
{
    None,
    List,
    Invariant,
    Optional,
    Command,
    AntiforgeryToken,
    Charset,
}

/// <summary>Names that say something about the form instead of holding a value of the model.</summary>
internal static class ReservedNames
{
    public const string List = "__List";
    public const string Invariant = "__Invariant";
    public const string Optional = "__Optional";
    public const string Command = "__Command";
    public const string AntiforgeryToken = "__RequestVerificationToken";
    public const string Charset = "_charset_";
    public const string Marker = "index";
    public const string Type = "$type";

    public static Reserved Find(ReadOnlySpan<byte> name) =>
        name is not [(byte)'_', ..] ? Reserved.None
        : name.Spells(Invariant) ? Reserved.Invariant
        : name.Spells(List) ? Reserved.List
        : name.Spells(Optional) ? Reserved.Optional
        : name.Spells(Command) ? Reserved.Command
        : name.Spells(AntiforgeryToken) ? Reserved.AntiforgeryToken
        : name.Spells(Charset) ? Reserved.Charset
        : Reserved.None;
}
