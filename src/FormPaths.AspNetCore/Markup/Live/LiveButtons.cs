namespace FormPaths.AspNetCore;

/// <summary>
/// Without the script, a refresh or a command of the author's must reach the handler that it reaches with the script. The default
/// button is known only when the whole form is rendered.
/// </summary>
internal static class LiveButtons
{
    public static void SendWhereDefaultDoes(FormBuffer content, DefaultButton button)
    {
        var routing = button.Attributes.FindAll(attribute => attribute.Name is "formaction" or "formmethod" or "formenctype");
        if (routing is [])
            return;

        using var copy = new Html(content.Text.Encoder);
        var html = copy.Raw(content.Join()).Span;
        content.Clear();

        var written = 0;
        for (var tag = new HtmlTags(html); tag.MoveNext();)
        {
            if (!tag.Opens("button") || !tag.Has("data-fp-live") || tag.Has("formaction"))
                continue;

            content.Text.Raw(html[written..tag.NameEnd]);
            written = tag.NameEnd;
            foreach (var (name, value) in routing)
                content.Text.Attribute(name, value);
        }

        content.Text.Raw(html[written..]);
    }
}
