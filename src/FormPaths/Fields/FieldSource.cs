using System.Globalization;

namespace FormPaths;

internal enum SourceKind
{
    Form,
    Query,

    /// <summary>Route values, or an application's own provider, which were asked for the model's names.</summary>
    Asked,
}

/// <summary>Where fields came from. When several sources give one leaf, the first has it.</summary>
internal readonly record struct FieldSource(SourceKind Kind, CultureInfo Culture);
