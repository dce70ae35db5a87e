using System.Globalization;

namespace FormPaths;

internal enum SourceKind
{
    Form,
    Query,

    /// <summary>Route values, or an application's own provider that is not the form's.</summary>
    Other,

    /// <summary>Posted names that no provider was asked for. They give no value, but may be unbound.</summary>
    Unread,
}

/// <summary>Where fields came from. When several sources give one leaf, the first has it.</summary>
internal readonly record struct FieldSource(SourceKind Kind, CultureInfo Culture)
{
    /// <summary>Its names are the model's, for which a provider was asked, so none of them is a stray.</summary>
    public bool IsAsked { get; init; }

    /// <summary>It is a multipart body, so a file that was chosen is in it.</summary>
    public bool CarriesFiles { get; init; }
}
