using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;button fp-add&gt;</c>: adds a row at the end of a list.</summary>
[HtmlTargetElement("button", Attributes = "fp-add")]
public sealed class AddRowTagHelper : FormPathsTagHelper
{
    /// <summary>The list's path, as in <c>fp-rows</c>.</summary>
    [HtmlAttributeName("fp-add")]
    public string Path { get; set; } = "";

    /// <summary>The new row's subtype, by its name in <c>[JsonDerivedType]</c>.</summary>
    [HtmlAttributeName("fp-type")]
    public string? Subtype { get; set; }

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var list = ListAt("fp-add", Path);
        var subtype = CommandButtons.SubtypeIn(list, Subtype, $"fp-add=\"{Path}\"");
        if (list.IsSealed)
        {
            output.SuppressOutput();
            return;
        }

        var text = await TextOfAsync(output);
        var state = State;
        state.MakeAdd(new TagElement(output), text, ListScope.Of(state, list, RowSource.Of(state, list).Count), subtype);
        PutTwinBefore(output);
    }
}
