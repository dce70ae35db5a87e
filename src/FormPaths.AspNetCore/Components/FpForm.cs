using System.Security.Cryptography;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>A form for static rendering, whose rows can be added, removed and moved with or without scripts.</summary>
/// <typeparam name="TModel">The model's type, as its <c>[SupplyParameterFromForm]</c> declares it.</typeparam>
/// <remarks>It is never streamed, so that the answer to a live request has the whole form.</remarks>
[StreamRendering(false)]
public sealed class FpForm<TModel> : ComponentBase, IDisposable
{
    /// <summary>Where the framework puts a redirect's address during enhanced navigation.</summary>
    private const string EnhancedRedirect = "blazor-enhanced-nav-redirect-location";

    private Task _writing = Task.CompletedTask;
    private IReadOnlyList<(string Name, string? Value)> _attributes = [];
    private string _html = "";
    private bool _isHandled;
    private bool _isGone;

    /// <summary>A <c>[SupplyParameterFromForm]</c>, or the model of a <see cref="Form{T}"/>. Null shows a new one.</summary>
    [Parameter]
    public TModel? Model { get; set; }

    /// <summary>Unique on its page. Leave it out for a form that posts to a minimal API.</summary>
    [Parameter]
    public string? FormName { get; set; }

    /// <summary>Raised for every post once its choices and rules are checked. <c>Lock</c>, <c>Set</c> and commands belong here.</summary>
    [Parameter]
    public EventCallback OnBound { get; set; }

    /// <summary>Raised after that if the form is valid. It never is for a command.</summary>
    [Parameter]
    public EventCallback OnValidSubmit { get; set; }

    /// <summary>Raised instead if the form has errors and no command.</summary>
    [Parameter]
    public EventCallback OnInvalidSubmit { get; set; }

    /// <summary>Whether the server's errors for a field are shown when the visitor leaves it.</summary>
    [Parameter]
    public bool Validate { get; set; }

    /// <summary>Whether any change has the server draw the form again.</summary>
    [Parameter]
    public bool Refresh { get; set; }

    /// <summary>Whether Blazor's script posts it and patches the page, as for <c>EditForm</c>.</summary>
    [Parameter]
    public bool Enhance { get; set; }

    /// <summary>The fields, rows and buttons.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    /// <summary>Any other attributes, which go onto the form.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? AdditionalAttributes { get; set; }

    [CascadingParameter]
    private HttpContext? Context { get; set; }

    [CascadingParameter]
    private FormMappingContext? Mapping { get; set; }

    private HttpContext Request => Passed.RequireStatic("FpForm", Context, AssignedRenderMode);

    private ComponentPost? Post => (ComponentPost?)Request.RequestServices.GetService(typeof(ComponentPost));

    private bool IsSubmitted => FormName is not null && Post?.IsFor(Mapping?.MappingScopeName ?? "", FormName) == true;

    void IDisposable.Dispose() => _isGone = true;

    /// <inheritdoc/>
    protected override Task OnParametersSetAsync()
    {
        var hasHandler = OnBound.HasDelegate || OnValidSubmit.HasDelegate || OnInvalidSubmit.HasDelegate;
        if (hasHandler && FormName is null)
            throw new InvalidOperationException("An FpForm with a handler needs a FormName, by which its post finds it.");

        if (FormName is not null && !IsSubmitted && AwaitingForm() is not null)
            Post?.Bystander = FormName;

        // The page is rendered once before its handler runs. Writing the form then would keep files that are about to be saved.
        return IsSubmitted && !_isHandled ? Task.CompletedTask : WriteInTurnAsync();
    }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "form");
        builder.AddMultipleAttributes(1, _attributes.Select(each => KeyValuePair.Create(each.Name, (object)(each.Value ?? ""))));
        if (FormName is not null)
        {
            builder.AddAttribute(2, "onsubmit", EventCallback.Factory.Create(this, SubmitAsync));
            builder.AddNamedEvent("onsubmit", FormName);
        }

        builder.AddMarkupContent(3, _html);
        if (_attributes.Any(each => each is ("method", var method) && HttpMethods.IsPost(method ?? "")))
        {
            builder.OpenComponent<AntiforgeryToken>(4);
            builder.CloseComponent();
        }

        builder.CloseElement();
    }

    private async Task SubmitAsync()
    {
        if (FindPosted() is { } form)
            await HandleAsync(form);

        // The page renders first, and may give the form another model or take it away.
        await Task.Yield();
        _isHandled = true;
        var isRedirected = Request.Response.Headers.ContainsKey("Location") || Request.Response.Headers.ContainsKey(EnhancedRedirect);
        if (!isRedirected && !_isGone)
            await WriteInTurnAsync();
    }

    /// <returns>Null for a post without the mark, which no page of this form has sent.</returns>
    private BoundForm? FindPosted()
    {
        if (Post!.MarkedType != ComponentPost.MarkOf(typeof(TModel)))
            return null;

        if (Post.Bystander is { } other)
        {
            throw new InvalidOperationException(
                $"The post of FpForm '{FormName}' has also filled the Model of FpForm '{other}'. "
                + "Give each form its own [SupplyParameterFromForm(FormName = ...)], or its own FormMappingScope.");
        }

        return AwaitingForm() ?? throw new InvalidOperationException(
            $"The Model of FpForm '{FormName}' is not the one that was posted. Make it a property of type {typeof(TModel).Name} "
            + "with [SupplyParameterFromForm], and give it a value only while it is null.");
    }

    private BoundForm? AwaitingForm() => Request.Features.Get<BoundForms>()?.All.LastOrDefault(form => form.AwaitsChecks && Shows(form));

    // A struct is boxed anew, and a model that its constructor refused is null.
    private bool Shows(BoundForm form) => Model is null or ValueType ? Equals(form.Model, Model) : form.Has(Model);

    private async Task HandleAsync(BoundForm form)
    {
        if (ChoiceSlots.LeadsToChoices(form.Tree.Setup.Root))
            await new ChoiceCheck(form.Tree).RunAsync(Request, form.Model);
        form.AwaitsChecks = false;
        form.ValidateAnew();

        await OnBound.InvokeAsync();
        if (form.IsValid)
            await OnValidSubmit.InvokeAsync();
        else if (form.Tree.Command is null)
            await OnInvalidSubmit.InvokeAsync();
    }

    // The page may render again while choices are being loaded.
    private Task WriteInTurnAsync() => _writing = ContentScope.AfterAsync(_writing, WriteAsync);

    private async Task WriteAsync()
    {
        var (page, form) = (ComponentPage.Of(Request, Model), Passed.Element("form", AdditionalAttributes));
        Describe(page, form);

        var owner = ContentOwner.InPage(this, Request.RequestServices, Assets);
        using var content = new Html(page.Encoder);
        using var html = new Html(page.Encoder);
        var buffer = new FormBuffer(content);
        html.Content(await new FormMarkup(page, form).WriteAsync(buffer, into => ContentScope.RenderAsync(page, owner, ChildContent, into)));
        html.Raw(buffer.Join());
        if (FormName is not null)
            html.Raw(new Companions(page.Encoder).Hidden(ComponentPost.Mark, ComponentPost.MarkOf(typeof(TModel))));

        (_attributes, _html) = (form.Attributes, html.ToString());
    }

    private void Describe(ComponentPage page, OwnElement form)
    {
        form.Suggest("method", "post");
        if (FormName is not null && !HttpMethods.IsPost(form["method"] ?? ""))
            throw new InvalidOperationException("A component gets only a form that is posted. Leave out FpForm's method, or its FormName.");

        if (Validate)
            form.SuggestFlag(LiveMarkup.Validate);
        if (Enhance)
            form.SuggestFlag("data-enhance");
        if (Refresh)
            page.MakeRefreshing(form);

        // Blazor patches a page element by element, which would put one row's text into another's. It replaces one whose mark differs.
        form.Suggest("data-permanent", RandomNumberGenerator.GetHexString(12, lowercase: true));
    }
}
