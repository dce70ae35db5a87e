namespace FormPaths.AspNetCore;

/// <summary>What one value provider has for a model.</summary>
/// <param name="Fields">Where its fields are.</param>
/// <param name="Indexes">Which of them count.</param>
/// <param name="Sources">What their <see cref="Field.Source"/> stands for.</param>
internal sealed record SourcePart(FieldList Fields, IEnumerable<int> Indexes, FieldSource[] Sources)
{
    /// <summary>Whether the fields were made for this part alone.</summary>
    public bool OwnsFields { get; init; }

    /// <summary>One list of all parts' fields, in which an earlier part's sources rank first.</summary>
    public static (FieldList Fields, FieldSource[] Sources) Merge(IEnumerable<SourcePart> parts, Limits limits)
    {
        var (merged, sources) = (new FieldList(limits), new List<FieldSource>());
        foreach (var part in parts)
        {
            var countBefore = merged.Count;
            foreach (var index in part.Indexes)
                merged.Copy(part.Fields, index, sources.Count + part.Fields[index].Source);
            if (merged.Count > countBefore)
                sources.AddRange(part.Sources);
            if (part.OwnsFields)
                part.Fields.Dispose();
        }

        return (merged, [.. sources]);
    }
}
