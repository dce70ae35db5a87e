using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>One rendering of one <see cref="FpForm{TModel}"/>.</summary>
internal sealed class ComponentPage : StatePage
{
    private readonly PathResolver _paths;

    private ComponentPage(HttpContext context, Slot root, object? model, Prefix prefix, ModelStateDictionary modelState)
        : base(context, root.Planner, modelState, new())
    {
        (Context, _paths) = (context, new(this));
        Model = new(root, model, prefix.KeyName, prefix.PostedName) { Lock = PlaceLock.Of(LockedForms, model) };
    }

    public HttpContext Context { get; }

    public Place Model { get; }

    /// <summary>There are no client rules, but a message has the same classes as in a view.</summary>
    public override bool HasClientRules { get; set; } = true;

    /// <param name="context">The request.</param>
    /// <param name="model">Null stands for a new one.</param>
    public static ComponentPage Of<TModel>(HttpContext context, TModel? model)
    {
        var form = model is null ? null : context.Features.Get<BoundForms>()?.Find(model);
        var root = EndpointBinder.Of(context.RequestServices).Planner.Root(Shape.Of<TModel>(), typeof(TModel));
        var shown = form?.Model ?? model ?? (root.Plan as ObjectPlan)?.CreateDefault();
        var modelState = form is null ? new() : ShownForm.StateOf(form, context);
        return new(context, root, shown, form?.Tree.Setup.Prefix ?? Prefix.None, modelState);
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
