using System.Globalization;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>
/// A page that Razor views render, whose typed text and errors are ModelState's. It is kept on the request, because a partial view
/// shares nothing else with its caller.
/// </summary>
internal sealed class ViewState : StatePage
{
    private ViewState(ViewContext view, MvcHost mvc, IServiceProvider services)
        : base(view.HttpContext, mvc.Planner, view.ModelState, ShownErrors.Of(view.HttpContext))
    {
        (View, Mvc, Places, ModelState) = (view, mvc, new(this), view.ViewData.ModelState);
        IdReplacement = services.GetRequiredService<IHtmlGenerator>().IdAttributeDotReplacement;
        Rules = new(this, services);
    }

    /// <summary>That of the helper that is at work.</summary>
    public ViewContext View { get; private set; }

    public MvcHost Mvc { get; }

    public ViewPlaces Places { get; }

    public ClientRules Rules { get; }

    /// <summary>The element that MVC's own helper is at work on, if FormPaths' will follow.</summary>
    public StockControl? Stock { get; set; }

    public override bool HasClientRules { get => View.ClientValidationEnabled; set => View.ClientValidationEnabled = value; }

    public static ViewState? Find(ViewContext view)
    {
        var state = view.HttpContext.Features.Get<ViewState>();
        state?.Use(view);
        return state;
    }

    public static ViewState Of(ViewContext view)
    {
        if (Find(view) is { } known)
            return known;

        var services = view.HttpContext.RequestServices;
        var state = new ViewState(view, MvcHost.Of(services), services);
        view.HttpContext.Features.Set(state);
        state.StateForms.ForEach(state.FollowRows);
        LoadedErrors.AddTo(state);
        return state;
    }

    public ModelMetadata MetadataOf(Slot slot) => SlotMetadata.Of(slot, Mvc.Metadata).Bound;

    public override string NameOf(Type kind) => Mvc.Metadata.GetMetadataForType(kind).DisplayName ?? kind.Name;

    public override AttributeSet RulesOf(Place place, bool mayBeEmpty) => Rules.Of(place, mayBeEmpty);

    public override async Task RenderRowAsync(RowScope row, Html html, RenderRow render)
    {
        // MVC gives rules only to the first control of a name in a form, and all templates have the same names.
        var (view, form) = (View, View.FormContext);
        if (row.List.StandsFor is not null)
            view.FormContext = new();

        using (new NamingScope(this, row.Place))
            await base.RenderRowAsync(row, html, render);
        view.FormContext = form;
        Use(view);
    }

    protected override Traits Describe(Slot slot) => MvcTraits.Of(slot, this);

    protected override string WordlessError(Place place, string? typed) =>
        MetadataOf(place.Slot).ModelBindingMessageProvider.ValueIsInvalidAccessor(typed ?? "null");

    // For a simple parameter or property, which FormPaths does not bind.
    protected override CultureInfo CultureOfForeignText(string key)
    {
        var request = View.HttpContext.Request;
        if (request.HttpContext.Features.Get<IFormFeature>()?.Form is { } form && form.ContainsKey(key))
        {
            var isInvariant = NamesAsInvariant(form[ReservedNames.Invariant], key);
            return isInvariant ? CultureInfo.InvariantCulture : PageCulture.Named(form[ReservedNames.Culture].LastOrDefault());
        }

        if (request.RouteValues.ContainsKey(key) || NamesAsInvariant(request.Query[ReservedNames.Invariant], key))
            return CultureInfo.InvariantCulture;
        return request.Query.ContainsKey(key) ? QueryFieldsProvider.CultureOf(request) : CultureInfo.CurrentCulture;
    }

    private static bool NamesAsInvariant(IEnumerable<string?> names, string key) => names.Contains(key, StringComparer.OrdinalIgnoreCase);

    public void Use(ViewContext view)
    {
        ModelState = view.ViewData.ModelState;
        View = view;
    }

    // The view may have been given a model of its own that holds the posted rows, such as a record made by `with`.
    private void FollowRows(MvcBoundForm form)
    {
        if (form.Tree.Planner is MvcPlanner { HasErrorNames: true })
            form.JoinErrorsToFields();

        var (start, prefix) = (Places.OfView(), form.Tree.Setup.Prefix.KeyName);
        var isUnderView = prefix.StartsWith(start.Key, StringComparison.OrdinalIgnoreCase);
        var shown = isUnderView ? start.FollowExpression(prefix[start.Key.Length..])?.Value : null;
        var model = form.Tree.Setup.Root.DeclaredType.IsInstanceOfType(shown) ? shown : form.Model;
        form.Tree.Follower.Follow(model, Identity.Instance.Equals(model, form.Model), form.MoveRows);
    }
}
