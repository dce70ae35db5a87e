using System.Security.Cryptography;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>One rendering of one <see cref="FpForm{TModel}"/>.</summary>
internal sealed class ComponentPage : StatePage
{
    private readonly PathResolver _paths;
    private readonly List<(string Token, IHtmlContent Content)> _postponed = [];

    private ComponentPage(HttpContext context, Slot root, object? model, Prefix prefix, ModelStateDictionary modelState)
        : base(context, root.Planner, modelState, new())
    {
        (Context, _paths) = (context, new(this));
        Model = new(root, model, prefix.KeyName, prefix.PostedName) { Lock = PlaceLock.Of(LockedForms, model) };
    }

    public HttpContext Context { get; }

    public Place Model { get; }

    private string IdPrefix { get; init; } = "";

    /// <summary>There are no client rules, but a message has the same classes as in a view.</summary>
    public override bool HasClientRules { get; set; } = true;

    /// <param name="context">The request.</param>
    /// <param name="model">Null stands for a new one.</param>
    /// <param name="posted">The form to show, if no model leads to it.</param>
    /// <param name="idPrefix">Goes before each id.</param>
    public static ComponentPage Of<TModel>(HttpContext context, TModel? model, BoundForm? posted, string idPrefix)
    {
        var form = posted ?? (model is null ? null : context.Features.Get<BoundForms>()?.Find(model));
        var root = EndpointBinder.Of(context.RequestServices).Planner.Root(Shape.Of<TModel>(), typeof(TModel));
        var shown = form?.Model ?? model ?? (root.Plan as ObjectPlan)?.CreateDefault();
        var modelState = form is null ? new() : ShownForm.StateOf(form, context);
        return new(context, root, shown, form?.Tree.Setup.Prefix ?? Prefix.None, modelState) { IdPrefix = idPrefix };
    }

    public async Task WriteFormAsync(Element form, Func<Html, Task> render, Html html)
    {
        using var content = new Html(Encoder);
        var buffer = new FormBuffer(content);
        var start = await new FormMarkup(this, form).WriteAsync(buffer, render);
        foreach (var (token, postponed) in _postponed)
        {
            // A component that was rendered twice has left no trace of its first time.
            var at = buffer.Join().IndexOf(token, StringComparison.Ordinal);
            if (at < 0)
                continue;

            using var decided = new Html(Encoder).Content(postponed);
            content.Replace(at, token.Length, decided.Span);
        }

        html.Content(start).Raw(buffer.Join());
    }

    /// <summary>A stand-in for markup that can be decided only when the whole form has been written.</summary>
    public IHtmlContent Postpone(IHtmlContent content)
    {
        _postponed.Add(($"<!--{RandomNumberGenerator.GetHexString(12)}-->", content));
        return new HtmlString(_postponed[^1].Token);
    }

    // In a template, the script puts the list's own id in the placeholder's place.
    public override string IdOf(Place place)
    {
        var isInTemplate = Templates is { } templates && place.Key.StartsWith(templates.Placeholder, StringComparison.Ordinal);
        return isInTemplate ? base.IdOf(place) : IdPrefix + base.IdOf(place);
    }

    /// <param name="component">The one whose <c>For</c> it is.</param>
    /// <param name="path">From the row that it stands in, or from one further out, or from the model.</param>
    public Place PlaceOf(object component, string? path) =>
        _paths.InTemplate(_paths.Follow(Model, $"{component.GetType().Name} For", path ?? ""));

    public Place ListOf(object component, string? path) => PlaceOf(component, path) is { Plan.Row: not null } list
        ? list
        : throw new InvalidOperationException($"{component.GetType().Name} For=\"{path}\" names no list, dictionary or JSON.");

    public RowScope RowOf(object component) =>
        Row ?? throw new InvalidOperationException($"{Passed.NameOf(component.GetType())} belongs inside FpRows.");

    public override string NameOf(Type kind) => AttributeTraits.NameOf(kind);

    public override AttributeSet RulesOf(Place place, bool mayBeEmpty) => AttributeSet.Empty;

    protected override Traits Describe(Slot slot) => AttributeTraits.Of(slot, this);
}
