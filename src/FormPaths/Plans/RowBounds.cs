using System.ComponentModel.DataAnnotations;

namespace FormPaths;

/// <summary>How many rows a list's own attributes allow.</summary>
internal readonly record struct RowBounds(int Min, int Max)
{
    public static RowBounds Of(AttributeList attributes)
    {
        var length = attributes.Find<LengthAttribute>();
        var most = attributes.Find<MaxLengthAttribute>() is { Length: >= 0 } max ? max.Length : int.MaxValue;
        return new(Math.Max(attributes.Find<MinLengthAttribute>()?.Length ?? 0, length?.MinimumLength ?? 0), Math.Min(most, length?.MaximumLength ?? int.MaxValue));
    }
}
