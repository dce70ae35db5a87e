using System.Text.Json.Nodes;

namespace FormPaths.Expressions;

/// <summary>Builds entries from a document's JSON. This is the only place where a dotted key means a formula.</summary>
internal static class EntryReader
{
    public static void Read(Entry entry, JsonNode? json, ComputedDocumentOptions options)
    {
        entry.Assign(json switch { JsonObject => new JsonObject(), JsonArray => new JsonArray(), _ => json });
        foreach (var row in json as JsonArray ?? [])
            Read(entry.Add(0), row, options);

        foreach (var variants in (json as JsonObject ?? []).GroupBy(member => member.Key is ['.', _, ..] ? member.Key[1..].Split(':')[0] : member.Key))
        {
            var child = entry.Add(variants.Key);
            if (variants.All(member => member.Key == variants.Key))
                Read(child, variants.Single().Value, options);
            else
                child.Formulas = [.. variants.OrderBy(IsPlain).Select(member => ReadFormula(child.Path, member.Key, member.Value, options))];

            bool IsPlain(KeyValuePair<string, JsonNode?> member) => member.Key == variants.Key;
        }
    }

    // A plain key beside dotted ones is the variant of last resort.
    private static Formula ReadFormula(FormPath path, string key, JsonNode? value, ComputedDocumentOptions options)
    {
        var isDotted = key != path.Steps[^1].Name;
        var tags = isDotted ? key.Split(':', StringSplitOptions.RemoveEmptyEntries)[1..] : [];
        try
        {
            return isDotted && JsonValues.Unwrap(value) is string text ? Formula.Parse(tags, text, options) : Formula.Constant(tags, value);
        }
        catch (FormatException fault)
        {
            throw new FormatException($"The formula '{key}' for '{path}' is malformed. {fault.Message}", fault);
        }
    }
}
