using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FormPaths.Expressions;

/// <summary>One variant of a dotted key: text with holes, a lone expression, or a constant.</summary>
internal sealed partial class Formula(string[] tags, List<object?> parts)
{
    public string[] Tags => tags;

    [GeneratedRegex(@"\A\s*(?<name>[^\s(){}]+)\((?<whole>[^()]*\)\s*\z)?")]
    private static partial Regex Call { get; }

    public static Formula Constant(string[] tags, JsonNode? value) => new(tags, [JsonValues.Unwrap(value)]);

    public static Formula Parse(string[] tags, string text, ComputedDocumentOptions options)
    {
        // Text that is nothing but a call counts as one even if the name is unknown, so that a misspelling is an error.
        var (parser, call) = (new Parser(text, options.Expressions), Call.Match(text));
        var name = call.Groups["name"].Value.Replace(options.Expressions.Paths.Separator, ".");
        if (call.Groups["whole"].Success || options.Resolvers.ContainsKey(name) || options.Expressions.Helpers.ContainsKey(name))
            return new(tags, [parser.ReadWhole()]);

        var (parts, at) = (new List<object?>(), 0);
        for (int open; (open = text.IndexOf("${", at, StringComparison.Ordinal)) >= 0;)
        {
            var isEscaped = open > at && text[open - 1] == '\\';
            parts.Add(isEscaped ? text[at..(open - 1)] + "${" : text[at..open]);
            at = open + 2;
            if (!isEscaped)
                parts.Add(parser.ReadHole(ref at));
        }

        parts.Add(text[at..]);
        parts.RemoveAll(part => part is "");
        return new(tags, parts);
    }

    /// <summary>A lone hole keeps its value's type. What a hole gives is never looked at again, so text that holds a hole stays text.</summary>
    public async ValueTask<object?> EvaluateAsync(Evaluator evaluator, IFormatProvider culture)
    {
        var text = new StringBuilder();
        foreach (var part in parts)
        {
            var value = part is PathExpression hole ? await evaluator.EvaluateAsync(hole).ConfigureAwait(false) : part;
            value = value is Missing ? evaluator.Options.Default ?? value : value;
            if (parts.Count == 1)
                return value;

            var piece = value switch
            {
                null or Missing => "",
                bool answer => answer ? "true" : "false",
                _ => Results.Freeze(value, evaluator.Options) is JsonNode json ? json.ToJsonString(Results.Unescaped) : Convert.ToString(value, culture) ?? "",
            };
            evaluator.Options.CheckSize((long)text.Length + piece.Length);
            text.Append(piece);
        }

        return text.ToString();
    }
}
