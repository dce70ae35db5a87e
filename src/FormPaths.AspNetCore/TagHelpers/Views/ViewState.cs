using System.Globalization;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Http;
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
internal sealed class ViewState : PageState
{
    private readonly string _idReplacement;
    private readonly List<MvcBoundForm> _forms;
    private Dictionary<string, TextOrigin>? _origins;
    private (string? Key, ModelStateEntry? Entry) _lastEntry;
    private (string? Key, string Id) _lastId;

    private ViewState(ViewContext view, MvcHost mvc, IServiceProvider services)
        : base(view.HttpContext, mvc.Planner, services.GetRequiredService<HtmlEncoder>())
    {
        (View, Mvc, Places) = (view, mvc, new(this));
        _idReplacement = services.GetRequiredService<IHtmlGenerator>().IdAttributeDotReplacement;
        Rules = new(this, services);
        _forms = [.. MvcBoundForm.Of(view.ModelState)];
        HasCarriedIds = _forms.Exists(form => form.Tree.CarriedIds is not null);
        AnswersPost = _forms.Exists(form => form.Tree.Sources.Any(source => source.Kind == SourceKind.Form));
    }

    /// <summary>That of the helper that is at work.</summary>
    public ViewContext View { get; private set; }

    public MvcHost Mvc { get; }

    public ViewPlaces Places { get; }

    public ClientRules Rules { get; }

    /// <summary>The element that MVC's own helper is at work on, if FormPaths' will follow.</summary>
    public StockControl? Stock { get; set; }

    public override bool HasClientRules { get => View.ClientValidationEnabled; set => View.ClientValidationEnabled = value; }

    public override bool HasErrors => View.ViewData.ModelState.ErrorCount > 0;

    public override bool HasCarriedIds { get; }

    public override bool AnswersPost { get; }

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
        state._forms.ForEach(state.FollowRows);
        LoadedErrors.AddTo(state);
        return state;
    }

    public ModelMetadata MetadataOf(Slot slot) => SlotMetadata.Of(slot, Mvc.Metadata).Bound;

    public ModelStateEntry? EntryAt(string key)
    {
        if (View.ViewData.ModelState.Count == 0)
            return null;
        if (!ReferenceEquals(_lastEntry.Key, key))
            _lastEntry = (key, View.ViewData.ModelState[key]);
        return _lastEntry.Entry;
    }

    public override string IdOf(Place place)
    {
        if (!ReferenceEquals(_lastId.Key, place.Key))
            _lastId = (place.Key, Ids.From(place.Key, _idReplacement));
        return _lastId.Id;
    }

    public override string NameOf(Type kind) => Mvc.Metadata.GetMetadataForType(kind).DisplayName ?? kind.Name;

    public override string[]? TypedAt(string key) => EntryAt(key)?.RawValue switch
    {
        null => null,
        string text => [text],
        string[] texts => texts,
        Array values => [.. values.Cast<object?>().Select(value => Convert.ToString(value, CultureInfo.CurrentCulture) ?? "")],
        var value => [Convert.ToString(value, CultureInfo.CurrentCulture) ?? ""],
    };

    public override bool WasPosted(string key) => EntryAt(key) is not null;

    public override TextOrigin OriginOf(string key)
    {
        if (_origins is null)
        {
            _origins = new(StringComparer.OrdinalIgnoreCase);
            _forms.ForEach(form => TextOrigin.Collect(form.Tree, _origins));
        }

        // Text that the handler put there itself is in the request's culture.
        if (!_origins.TryGetValue(key, out var origin))
            return new(CultureOfMvcBinder(View.HttpContext.Request, key));
        return EntryAt(key)?.RawValue is string[] || origin.Gave(TypedAt(key)![0]) ? origin : new(CultureInfo.CurrentCulture);
    }

    public override Location? Locate(string key) =>
        _forms.Select(form => form.Locate(key)).LastOrDefault(place => place is { Node: not FormTree.None });

    public override IReadOnlyList<string> ErrorsAt(Place place)
    {
        if (EntryAt(place.Key) is not { Errors.Count: > 0 } entry)
            return [];

        var messages = MessagesOf(entry);
        if (messages.Count > 0)
            return messages;
        return [MetadataOf(place.Slot).ModelBindingMessageProvider.ValueIsInvalidAccessor(entry.AttemptedValue ?? "null")];
    }

    public override IEnumerable<PageError> AllErrors() =>
        from pair in View.ViewData.ModelState
        where pair.Value.Errors.Any(error => error.Exception is not TooManyModelErrorsException)
        let messages = MessagesOf(pair.Value)
        select new PageError(pair.Key, messages.Count > 0 ? messages : [Planner.Messages.Refused], FitsSummary: messages.Count > 0);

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

    private static List<string> MessagesOf(ModelStateEntry entry) =>
        [.. entry.Errors.Select(error => error.ErrorMessage).Where(message => message is not "")];

    // For a simple parameter or property, which FormPaths does not bind.
    private static CultureInfo CultureOfMvcBinder(HttpRequest request, string key)
    {
        if (request.HttpContext.Features.Get<IFormFeature>()?.Form is { } form && form.ContainsKey(key))
            return NamesAsInvariant(form[ReservedNames.Invariant], key) ? CultureInfo.InvariantCulture : CultureInfo.CurrentCulture;
        if (request.RouteValues.ContainsKey(key) || NamesAsInvariant(request.Query[ReservedNames.Invariant], key))
            return CultureInfo.InvariantCulture;
        return request.Query.ContainsKey(key) ? QueryFieldsProvider.CultureOf(request) : CultureInfo.CurrentCulture;
    }

    private static bool NamesAsInvariant(IEnumerable<string?> names, string key) => names.Contains(key, StringComparer.OrdinalIgnoreCase);

    public void Use(ViewContext view)
    {
        if (View.ViewData.ModelState != view.ViewData.ModelState)
            _lastEntry = default;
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
