using System.Text;
using System.Text.RegularExpressions;

namespace FormPaths.AspNetCore;

/// <summary>Enter in a text box presses a form's first submit button. Where that is a command, a hidden twin of the first real one goes before it.</summary>
internal static partial class DefaultButton
{
    private static readonly string[] Copied = ["name", "value", "formaction", "formmethod", "formenctype", "formtarget", "formnovalidate", "disabled"];

    [GeneratedRegex("""<(button\b|input\b(?=[^>]*\stype=["']?(submit|image))|/?template\b)""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Start { get; }

    [GeneratedRegex("""\G\s+(?<name>[^\s=>/]+)(\s*=\s*("(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s>]*)))?""", RegexOptions.ExplicitCapture)]
    private static partial Regex Attribute { get; }

    /// <param name="html">A form's rendered content, in which what people typed is encoded and so cannot look like a tag.</param>
    /// <param name="formId">The form's id, which tells its own buttons from another form's.</param>
    /// <returns>The markup to put first, if any is needed.</returns>
    public static string? For(ReadOnlySpan<char> html, string? formId)
    {
        const string Command = $"name=\"{ReservedNames.Command}\"";
        if (!html.Contains(Command, StringComparison.Ordinal))
            return null;

        var (templates, followsCommand) = (0, false);
        foreach (var tag in Start.EnumerateMatches(html))
        {
            var rest = html[(tag.Index + tag.Length)..];
            if (html.Slice(tag.Index, tag.Length).EndsWith("template", StringComparison.OrdinalIgnoreCase))
                templates += html[tag.Index + 1] == '/' ? -1 : 1;
            else if (rest[..Math.Max(0, rest.IndexOf('>'))].Contains(Command, StringComparison.Ordinal))
                followsCommand = true;
            else if (templates == 0 && AttributesOf(rest) is var attributes && IsSubmit(attributes) && attributes.GetValueOrDefault("form", formId ?? "") == (formId ?? ""))
                return followsCommand ? Twin(attributes) : null;
        }

        return Twin([]);
    }

    private static bool IsSubmit(Dictionary<string, string> attributes) =>
        attributes.GetValueOrDefault("type")?.ToUpperInvariant() is not ("BUTTON" or "RESET") && attributes.GetValueOrDefault("name") != ReservedNames.Command;

    private static Dictionary<string, string> AttributesOf(ReadOnlySpan<char> rest)
    {
        var attributes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var end = 0;
        foreach (var attribute in Attribute.EnumerateMatches(rest))
            end += attribute.Length;
        foreach (Match attribute in Attribute.Matches(rest[..end].ToString()))
            attributes.TryAdd(attribute.Groups["name"].Value, attribute.Groups["value"].Value);
        return attributes;
    }

    private static string Twin(Dictionary<string, string> attributes)
    {
        // Without a value an input would post its label, where a button posts nothing.
        attributes.TryAdd("value", "");
        var twin = new StringBuilder("<input type=\"submit\" hidden data-fp-default");
        foreach (var name in Copied.Where(attributes.ContainsKey))
            twin.Append(' ').Append(name).Append("=\"").Append(attributes[name].Replace("\"", "&quot;")).Append('"');
        return twin.Append('>').ToString();
    }
}
