using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths.Expressions;

/// <summary>Loads the best of <c>texts.json</c>, <c>texts.es.json</c> and <c>texts.es.formal.json</c>.</summary>
internal static class VariantFiles
{
    private static readonly SearchValues<char> NotOnWindows = SearchValues.Create("/\\:*?\"<>|");

    public static async Task<JsonObject> LoadAsync(string folder, string name, ComputedDocumentOptions options, CancellationToken cancellation)
    {
        if (name.AsSpan().ContainsAny(NotOnWindows) || name is ['.', ..])
            throw new ArgumentException("Give a plain name, with no folder and no extension.", nameof(name));

        // Names are only compared with what the folder lists, and links are passed over, so no path leads out of it.
        var files =
            from file in new DirectoryInfo(folder).EnumerateFiles(
                "*.json", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = FileAttributes.ReparsePoint })
            where file.Name.StartsWith(name + ".", StringComparison.OrdinalIgnoreCase)
            orderby file.Name.ToUpperInvariant()
            select file;
        string?[] context = [.. Variants.Dimensions(options).Select(dimension =>
            Nested.Get(options.InitialData, FormPath.Create(dimension))?.ToString() ?? (options.Variants.TryGetValue(dimension, out var value) ? value : null))];
        var best = Variants.Best(files, file => file.Name[(name.Length + 1)..].Split('.')[..^1], context)
            ?? throw new FileNotFoundException($"The folder has no {name}.json, and no variant of it that fits.", $"{name}.json");

        try
        {
            // UTF-8, unless a byte-order mark says otherwise.
            var text = await File.ReadAllTextAsync(best.FullName, new UTF8Encoding(true, throwOnInvalidBytes: true), cancellation).ConfigureAwait(false);
            var json = JsonNode.Parse(text, documentOptions: new()
            {
                AllowDuplicateProperties = false,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            });
            return json as JsonObject ?? throw new JsonException("It must hold an object.");
        }
        catch (Exception fault) when (fault is JsonException or DecoderFallbackException)
        {
            throw new FormatException($"{best.Name} cannot be read as JSON in UTF-8. {fault.Message}", fault);
        }
    }
}
