using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;button fp-undo&gt;</c>: takes back the last change to a list's rows, or the last paste. It is hidden without the script.</summary>
[HtmlTargetElement("button", Attributes = "fp-undo")]
public sealed class UndoTagHelper : FormPathsTagHelper
{
    /// <summary>The list's path, as in <c>fp-rows</c>.</summary>
    [HtmlAttributeName("fp-undo")]
    public string Path { get; set; } = "";

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var list = ListAt("fp-undo", Path);
        var text = await TextOfAsync(output);
        if (list.IsSealed)
            output.SuppressOutput();
        else
            State.MakeUndo(new TagElement(output), text, list);
    }
}
