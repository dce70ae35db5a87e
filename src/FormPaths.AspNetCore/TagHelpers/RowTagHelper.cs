using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>fp-row</c>: marks a row's outermost element. The row's marker goes inside it, so removing or moving the element is enough.</summary>
[HtmlTargetElement(Attributes = "fp-row")]
public sealed class RowTagHelper : FormPathsTagHelper
{
    /// <summary>Before <c>fp-rows</c>, for a row that is itself a list.</summary>
    public override int Order => -1;

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var row = RowFor("fp-row");
        if (row.Tag is not null || output.TagMode != TagMode.StartTagAndEndTag)
            throw new InvalidOperationException($"A row of '{row.List.Place.Name}' needs fp-row once, on an element that holds all of it.");

        output.Attributes.RemoveAll("fp-row");
        row.Mark(new TagElement(output), output.TagName ?? "");
        output.PostContent.AppendHtml(RowScope.Gap);
    }
}
