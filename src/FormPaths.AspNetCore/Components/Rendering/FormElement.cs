using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>A form as it was written.</summary>
internal sealed record WrittenForm(IReadOnlyList<(string Name, string? Value)> Attributes, string Html)
{
    public static WrittenForm Empty { get; } = new([], "");

    public bool IsPost => Attributes.Any(each => each is ("method", { } method) && HttpMethods.IsPost(method));
}

/// <summary>The element that receives a post. It is not streamed, so the answer waits for the handlers and has the whole form.</summary>
[StreamRendering(false)]
internal sealed class FormElement : ComponentBase
{
    [Parameter]
    public WrittenForm Form { get; set; } = WrittenForm.Empty;

    [Parameter]
    public string? Name { get; set; }

    [Parameter]
    public Func<Task> OnSubmit { get; set; } = null!;

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "form");
        builder.AddMultipleAttributes(1, Form.Attributes.Select(each => KeyValuePair.Create(each.Name, (object)(each.Value ?? ""))));
        if (Name is not null)
        {
            builder.AddAttribute(2, "onsubmit", EventCallback.Factory.Create(this, () => OnSubmit()));
            builder.AddNamedEvent("onsubmit", Name);
        }

        builder.AddMarkupContent(3, Form.Html);
        if (Form.IsPost)
        {
            builder.OpenComponent<AntiforgeryToken>(4);
            builder.CloseComponent();
        }

        builder.CloseElement();
    }
}
