using System.Text.Json.Nodes;

namespace FormPaths.Expressions;

/// <summary>Puts data at a path in a document. All that may fail comes before the first change.</summary>
internal sealed class EntryWriter(PathOptions options)
{
    public void Set(Entry root, PathSegment[] segments, JsonNode? json)
    {
        var (entry, rest) = (root, segments);
        while (rest is not [] && Step(entry, rest) is var (child, length))
        {
            RequireAllowed(child.Path, child.Leaf);
            (entry, rest) = (child, rest[length..]);
        }

        for (var length = 1; length <= rest.Length; length++)
            RequireAllowed(Extended(entry, rest[..length]), null);

        new Veto(options).RequireMayBeGiven(json, Extended(entry, rest));
        if (rest is [])
            Replace(entry, json);
        else
            Extend(entry, rest, json);
    }

    private static FormPath Extended(Entry entry, PathSegment[] rest) =>
        entry.Path.Append([.. rest.Select((segment, at) => at == 0 && entry.Children is not null ? segment.Name : segment)]);

    /// <summary>The child that the first segment names, or that several do if only that one leads to the end.</summary>
    private (Entry Child, int Length)? Step(Entry entry, PathSegment[] rest)
    {
        for (var length = 1; options.FindKeysWithSeparator && length <= rest.Length; length++)
        {
            if (entry.Find(string.Join(options.Separator, rest[..length])) is { } joined && Exists(joined, rest[length..]))
                return (joined, length);
        }

        return entry.Find(rest[0]) is { } child ? (child, 1) : null;
    }

    private bool Exists(Entry entry, PathSegment[] rest) => rest is [] || (Step(entry, rest) is var (child, length) && Exists(child, rest[length..]));

    private void Replace(Entry entry, JsonNode? json)
    {
        foreach (var part in options.Allow is null ? [] : entry.Descendants)
            RequireAllowed(part.Path, part.Leaf);

        entry.Assign(json);
    }

    private void Extend(Entry entry, PathSegment[] rest, JsonNode? json)
    {
        var isLeaf = !entry.IsContainer && (entry.Formulas is not null || entry.Leaf is not null);
        if (isLeaf && !options.ReplaceLeaves)
            throw new PathException(entry.Path, "this is a leaf or a formula, so nothing can be set inside it. ReplaceLeaves allows that.");

        var position = 0;
        if (entry.Rows is { } rows && (!rest[0].TryGetPosition(out position) || position - rows.Count > options.MaxHoles))
            throw new PathException(entry.Path, $"a list takes a position, at most MaxHoles past its end, not '{rest[0]}'.");

        var branch = Nested.Set<JsonNode?>(null, FormPath.Create(entry.IsContainer ? rest[1..] : rest), json, options with { Allow = null });
        while (entry.Rows?.Count < position)
            entry.Add(position);

        (entry.IsContainer ? entry.Add(rest[0]) : entry).Assign(branch);
    }

    private void RequireAllowed(FormPath path, object? value)
    {
        if (Veto.Refuses(options, path, value, parent: null))
            throw Veto.Refusal(path);
    }
}
