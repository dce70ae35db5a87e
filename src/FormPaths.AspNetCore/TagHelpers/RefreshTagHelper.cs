using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>
/// <c>fp-refresh</c>: has the server draw the form again without saving it. A button does so when it is pressed, a control when it
/// changes, and any other element when something in it changes.
/// </summary>
[HtmlTargetElement("input", Attributes = "fp-refresh", TagStructure = TagStructure.WithoutEndTag)]
[HtmlTargetElement(Attributes = "fp-refresh")]
public sealed class RefreshTagHelper : FormPathsTagHelper
{
    /// <summary>False turns it off, for a condition in the view.</summary>
    [HtmlAttributeName("fp-refresh")]
    public bool IsOn { get; set; }

    /// <summary>Before <c>fp-form</c>, for a form that refreshes on every change.</summary>
    public override int Order => -960;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var element = new TagElement(output);
        if (element["type"]?.ToLowerInvariant() is "submit" or "button" or "image" && !Is(context, "button"))
            throw new InvalidOperationException("An input's value is its label, so it cannot carry a command. Use <button fp-refresh>.");
        if (!context.AllAttributes.ContainsName("fp-form"))
            RequireOwnForm("fp-refresh");

        if (Is(context, "button"))
            await WriteButtonAsync(output, element);
        else if (IsOn)
            State.MakeRefreshing(element);
    }

    private static bool Is(TagHelperContext context, string tag) => context.TagName.Equals(tag, StringComparison.OrdinalIgnoreCase);

    // Left as a plain button, it would save.
    private async Task WriteButtonAsync(TagHelperOutput output, TagElement button)
    {
        if (!IsOn)
        {
            output.SuppressOutput();
            return;
        }

        var text = await TextOfAsync(output);
        State.MakeLive(button, text, name: null);
        PutTwinBefore(output);
    }
}
