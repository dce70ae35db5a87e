namespace FormPaths.AspNetCore;

/// <summary>
/// The classes, and each tag's attribute names, that a form was rendered with. Widgets may start before the script does, and by
/// these words it tells what they added from what the server may take away.
/// </summary>
internal static class FormWords
{
    private const int LongestWord = 128;

    public static string Of(ReadOnlySpan<char> html)
    {
        // The form's own errors are written later than this.
        var words = new HashSet<string>([PageErrors.Class, FieldMessage.ErrorClass]);
        var lookup = words.GetAlternateLookup<ReadOnlySpan<char>>();
        Span<char> word = stackalloc char[LongestWord];
        for (var tag = new HtmlTags(html); tag.MoveNext();)
        {
            for (var at = tag.NameEnd; tag.NextAttribute(ref at, out var name, out var value);)
            {
                if (word.TryWrite($"{tag.Name}:{html[name]}", out var length))
                    lookup.Add(Lowered(word[..length]));
                if (html[name].Equals("class", StringComparison.OrdinalIgnoreCase))
                    AddClasses(lookup, html[value]);
            }
        }

        return System.Net.WebUtility.HtmlDecode(string.Join(' ', words));
    }

    private static Span<char> Lowered(Span<char> word)
    {
        System.Text.Ascii.ToLowerInPlace(word, out _);
        return word;
    }

    private static void AddClasses(HashSet<string>.AlternateLookup<ReadOnlySpan<char>> words, ReadOnlySpan<char> classes)
    {
        foreach (var each in classes.SplitAny(" \t\r\n\f"))
        {
            if (!classes[each].IsEmpty)
                words.Add(classes[each]);
        }
    }
}
