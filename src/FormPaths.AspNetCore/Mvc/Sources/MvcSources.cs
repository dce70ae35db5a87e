using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Gathers one model's fields from MVC's value providers, in their order.</summary>
internal sealed class MvcSources
{
    private readonly List<IValueProvider> _providers = [];
    private readonly ModelBindingContext _context;
    private readonly Slot _root;

    public MvcSources(ModelBindingContext context, Slot root, Limits limits)
    {
        (_context, _root, Limits) = (context, root, limits);
        Add(context.ValueProvider);
    }

    public Limits Limits { get; }

    /// <summary>Whether the fields were gathered for this model alone, rather than being the request's form.</summary>
    public bool OwnsFields { get; private set; }

    /// <summary>Whether some provider uses a parameter's name as a prefix.</summary>
    public bool Use(Prefix prefix) => _providers.Exists(provider => FieldsOf(provider) is { } fields
        ? prefix.IsUsedBy(fields, _root.Plan)
        : provider.ContainsPrefix(prefix.KeyName) && (_root.Plan.Kind != PlanKind.Object || provider.GetValue(prefix.KeyName).Length == 0));

    public (FieldList Fields, FieldSource[] Sources) Read(Prefix prefix)
    {
        var form = _providers.OfType<PostedFormProvider>().FirstOrDefault();
        form?.Posted.Use = FormUse.Declared;

        // With no prefix a dictionary would take every name of every source, so as in MVC only the first has a say.
        var takesAnyName = prefix.IsEmpty && _root.Plan.Kind is PlanKind.Dictionary or PlanKind.Json;
        var parts = new List<(FieldList Fields, IEnumerable<int> Indexes, FieldSource? Source)>();
        var asked = new AskedFields(Limits, form is null ? _context.HttpContext.Request : null);
        foreach (var provider in _providers)
        {
            if (takesAnyName && (parts.Exists(part => part.Indexes.Any()) || provider is RouteValueProvider))
                continue;

            if (provider is PostedFormProvider posted)
                parts.Add((posted.Fields, Under(prefix, posted), new(SourceKind.Form, posted.Culture)));
            else if (provider is QueryFieldsProvider query && query.Read(Limits) is var fields && (form is null || Names(prefix, fields)))
                parts.Add((fields, Enumerable.Range(0, fields.Count), new(SourceKind.Query, query.TypedIn)));
            else if (provider is not QueryFieldsProvider && asked.Ask(provider, _root, prefix) is { } answers)
                parts.Add((asked.Fields, answers, null));
        }

        if (parts is [{ Source: { Kind: SourceKind.Form } only }] && !IsRow(prefix))
            return (form!.Fields, [only]);
        return Merge(parts, asked);
    }

    private static bool IsRow(Prefix prefix) => prefix.Segments > 1 || prefix.KeyName is ['[', ..];

    // A custom binder may call this one for each row, and a pass over the whole form each time would be quadratic.
    private static IEnumerable<int> Under(Prefix prefix, PostedFormProvider form) => IsRow(prefix)
        ? form.Index.StartingWith(prefix.KeyName).Union(form.Index.StartingWith(prefix.PostedName)).Order()
        : Enumerable.Range(0, form.Fields.Count);

    private (FieldList, FieldSource[]) Merge(List<(FieldList Fields, IEnumerable<int> Indexes, FieldSource? Source)> parts, AskedFields asked)
    {
        OwnsFields = true;
        var (merged, sources) = (new FieldList(Limits), new List<FieldSource>());
        foreach (var (fields, indexes, source) in parts)
        {
            foreach (var run in indexes.GroupBy(index => source ?? new(SourceKind.Asked, asked.CultureOf(index))))
            {
                merged.AddRange(fields, run, sources.Count);
                sources.Add(run.Key);
            }
        }

        asked.Dispose();
        return (merged, [.. sources]);
    }

    // Most queries beside a form are about something else, and then the form need not be copied.
    private bool Names(Prefix prefix, FieldList query) => Enumerable.Range(0, query.Count).Any(index =>
    {
        var name = query.Name(index);
        var end = prefix.EndIn(name);
        return end >= 0 && (end > 0 || _root.Plan.Kind != PlanKind.Object
            || (!name.IsEmpty && PathScanner.Next(name, 0) is var token && _root.Plan.FindMember(name.Slice(token.Start, token.Length)) is not null));
    });

    private FieldList? FieldsOf(IValueProvider provider) => provider switch
    {
        PostedFormProvider form => form.Fields,
        QueryFieldsProvider query => query.Read(Limits),
        _ => null,
    };

    private void Add(IValueProvider provider)
    {
        if (provider.GetType() != typeof(CompositeValueProvider))
        {
            _providers.Add(provider);
            return;
        }

        foreach (var part in (CompositeValueProvider)provider)
            Add(part);
    }
}
