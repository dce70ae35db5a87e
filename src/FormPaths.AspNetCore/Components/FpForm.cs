using System.Security.Cryptography;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>A form for static rendering, whose rows can be added, removed and moved with or without scripts.</summary>
/// <typeparam name="TModel">The model's type, as its <c>[SupplyParameterFromForm]</c> declares it.</typeparam>
public sealed class FpForm<TModel> : ComponentBase, IDisposable
{
    /// <summary>Where the framework puts a redirect's address during enhanced navigation.</summary>
    private const string EnhancedRedirect = "blazor-enhanced-nav-redirect-location";

    private const int MostWritings = 100;

    private WrittenForm? _written;
    private int _writings;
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

    private ComponentPost Post => Request.RequestServices.GetService<ComponentPost>() ?? throw FormHost.NotSetUp();

    private string? Handler => FormName is null ? null : ComponentPost.HandlerOf(Mapping?.MappingScopeName ?? "", FormName);

    private bool IsSubmitted => Handler is not null && Post.Handler == Handler;

    void IDisposable.Dispose() => _isGone = true;

    /// <inheritdoc/>
    protected override Task OnParametersSetAsync()
    {
        RequireSoundParameters();
        RequestForms.Of(Request).IdPrefixOf(Handler ?? (object)this);
        if (Handler is not null && !IsSubmitted && Post.Forms.Exists(Shows))
            Post.Bystander = FormName;
        if (!IsSubmitted || Post.IsHandled)
            return WriteInTurnAsync();

        // The page is rendered once before its handler runs. Writing the form then would keep files that are about to be saved.
        Post.WriteSubmitted = async () =>
        {
            await WriteInTurnAsync();
            StateHasChanged();
        };
        return Task.CompletedTask;
    }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        if (_written is null && !IsSubmitted)
            return;

        builder.OpenComponent<FormElement>(0);
        builder.AddComponentParameter(1, nameof(FormElement.Form), _written ?? WrittenForm.Empty);
        builder.AddComponentParameter(2, nameof(FormElement.Name), FormName);
        builder.AddComponentParameter(3, nameof(FormElement.OnSubmit), new Func<Task>(SubmitAsync));
        builder.CloseComponent();
    }

    private void RequireSoundParameters()
    {
        var hasHandler = OnBound.HasDelegate || OnValidSubmit.HasDelegate || OnInvalidSubmit.HasDelegate;
        if (hasHandler && FormName is null)
            throw new InvalidOperationException("An FpForm with a handler needs a FormName, by which its post finds it.");

        if (AdditionalAttributes?.Any(Passed.IsEditFormsOwn) == true)
            throw new InvalidOperationException("An FpForm has no OnSubmit or EditContext. Use Model, with OnValidSubmit or OnBound.");
    }

    private async Task SubmitAsync()
    {
        if (Post.MarkedType == FormMark.NameOf(typeof(TModel)))
            await HandleAsync(FindPosted());

        // The page renders first, and may give the form another model or take it away.
        await Task.Yield();
        Post.IsHandled = true;
        var isRedirected = Request.Response.Headers.ContainsKey("Location") || Request.Response.Headers.ContainsKey(EnhancedRedirect);
        if (!isRedirected)
            await Post.WriteSubmitted!();
    }

    private BoundForm FindPosted()
    {
        if (Post.Bystander is { } other)
        {
            throw new InvalidOperationException(
                $"The post of FpForm '{FormName}' has also filled the Model of FpForm '{other}'. "
                + "Give each form its own [SupplyParameterFromForm(FormName = ...)], or its own FormMappingScope.");
        }

        return Post.Forms.FindLast(Shows) ?? Unmade() ?? throw new InvalidOperationException(
            $"The Model of FpForm '{FormName}' is not the one that was posted. Make it a property of type {typeof(TModel).Name} "
            + "with [SupplyParameterFromForm], and give it a value only while it is null. "
            + "An IFormValueMapper of your own must be added before AddFormPaths().");
    }

    // A struct is boxed anew.
    private bool Shows(BoundForm form) => Model is ValueType ? Equals(form.Model, Model) : Model is not null && form.Has(Model);

    /// <summary>The post whose model's constructor refused it, which left the page to make a model of its own.</summary>
    private BoundForm? Unmade() => IsSubmitted ? Post.Forms.FindLast(form => form.Model is null) : null;

    private async Task HandleAsync(BoundForm form)
    {
        if (ChoiceSlots.LeadsToChoices(form.Tree.Setup.Root))
            await new ChoiceCheck(form.Tree).RunAsync(Request, form.Model);

        form.AwaitsChecks = false;
        form.ValidateAnew();
        if (form.Model is not null)
            await OnBound.InvokeAsync();

        if (form.IsValid)
            await OnValidSubmit.InvokeAsync();
        else if (form.Tree.Command is null)
            await OnInvalidSubmit.InvokeAsync();
    }

    private Task WriteInTurnAsync()
    {
        if (++_writings > MostWritings)
        {
            throw new InvalidOperationException(
                "An FpForm is being rendered without end. Its content is made anew each time, "
                + "so a component in it must not have the page render again while it is initialized.");
        }

        // The page may render again while choices are being loaded, and then only the last writing counts.
        var number = _writings;
        return RequestForms.Of(Request).Turns.TakeAsync(() => number == _writings && !_isGone ? WriteAsync() : Task.CompletedTask);
    }

    private async Task WriteAsync()
    {
        var page = ComponentPage.Of(Request, Model, Unmade(), RequestForms.Of(Request).IdPrefixOf(Handler ?? (object)this));
        var form = Describe(page);
        var owner = ContentOwner.InPage(this, Request.RequestServices, Assets);
        using var html = new Html(page.Encoder);
        await page.WriteFormAsync(form, into => ContentScope.RenderAsync(page, owner, ChildContent, into), html);
        if (Handler is not null)
            html.Raw(new Companions(page.Encoder).Hidden(FormMark.Field, FormMark.Write(Request.RequestServices, Handler, typeof(TModel))));

        _written = new(form.Attributes, html.ToString());
    }

    private OwnElement Describe(ComponentPage page)
    {
        var form = Passed.Element("form", AdditionalAttributes);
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
        return form;
    }
}
