using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>What the buttons inside an <see cref="FpForm{TModel}"/> share.</summary>
public abstract class FormPathsButton : FormPathsComponent
{
    private protected FormPathsButton()
    {
    }

    /// <summary>Its words.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    private protected sealed override async Task WriteAsync(Html html)
    {
        if (!IsOffered())
            return;

        var (button, content) = (NewElement("button"), await RenderAsync(ChildContent));
        Make(button, HtmlWords.Spoken(content));
        button.ReplaceDeferred(Page.Postpone);
        button.WriteTo(html, content);
    }

    /// <summary>False where a lock leaves it nothing to do.</summary>
    private protected abstract bool IsOffered();

    private protected abstract void Make(Element button, string text);
}
