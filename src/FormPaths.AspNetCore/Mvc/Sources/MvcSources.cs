using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Gathers one model's fields from MVC's value providers, in their order. FormPaths' own are read, and any other is asked.</summary>
internal sealed class MvcSources
{
    private readonly List<IValueProvider> _providers = [];
    private readonly IValueProvider _all;
    private readonly HttpContext _context;
    private readonly FormHost _host;
    private readonly Slot _root;
    private readonly PostedFormProvider? _direct;

    // The form's fields or its collection, or null if the request has none that was read.
    private object? _form;

    public MvcSources(ModelBindingContext context, Slot root, FormHost host)
    {
        (_context, _root, _host) = (context.HttpContext, root, host);
        Limits = host.SettingsOf(_context).Limits;
        _all = context.ValueProvider;
        Add(_all);
        _direct = (PostedFormProvider?)_providers.Find(provider => provider is PostedFormProvider);
        _form = _direct?.Fields;
    }

    public Limits Limits { get; }

    /// <summary>Whether the fields were gathered for this model alone, rather than being the request's form.</summary>
    public bool OwnsFields { get; private set; }

    private FormNames? Form => _form is null ? null : FormNames.Of(_context, _form, _host);

    private bool TakesFiles => ((MvcPlanner)_root.Planner).ReachesFile(_root.Plan);

    /// <summary>Looks for the form behind other providers. As in MVC only a file makes it read one, so an action can stream its body.</summary>
    public async ValueTask FindFormAsync()
    {
        var needsForm = _direct is null && (TakesFiles || _providers.Exists(AskedFields.MayReadForm));
        if (!needsForm || !_context.Request.HasFormContentType)
            return;
        if (TakesFiles)
            await _context.Request.ReadFormAsync();

        var feature = _context.Features.Get<IFormFeature>();
        _form = feature is PostedForm posted ? posted.Fields : feature?.Form;
        if (_form is FieldList fields)
            await UploadRestorer.RestoreAsync(_context, fields);
    }

    /// <summary>The prefix with the spelling that the form has for it.</summary>
    public Prefix AsPosted(Prefix prefix) => _direct is not null && FormNames.IsRow(prefix) ? Form!.AsPosted(prefix) : prefix;

    /// <summary>Whether some provider uses a parameter's name as a prefix.</summary>
    public bool Use(Prefix prefix) => _providers.Exists(provider => provider switch
    {
        PostedFormProvider form => prefix.IsUsedBy(form.Fields, _root.Plan),
        QueryFieldsProvider query => prefix.IsUsedBy(query.Read(Limits), _root.Plan),
        _ when AskedFields.Reads(provider, BindingSource.Form) && Form is { } form && prefix.IsUsedBy(form.Fields, _root.Plan) => true,
        _ => HasNamesUnder(provider, prefix.KeyName),
    });

    public (FieldList Fields, FieldSource[] Sources) Read(Prefix prefix)
    {
        _direct?.Posted.Use = FormUse.Declared;
        var parts = Parts(prefix);
        if (parts is [var only] && only.Fields == _direct?.Fields && !FormNames.IsRow(prefix))
            return (only.Fields, only.Sources);

        OwnsFields = true;
        _direct?.Fields.MarkTrailing(_host.AntiforgeryField);
        return SourcePart.Merge(parts, Limits);
    }

    private List<SourcePart> Parts(Prefix prefix)
    {
        // With no prefix a dictionary would take every name of every source, so as in MVC only the first has a say.
        var takesAnyName = prefix.IsEmpty && _root.Plan.Kind is PlanKind.Dictionary or PlanKind.Json;
        var parts = new List<SourcePart>();
        AskedFields? asked = null;
        foreach (var provider in _providers)
        {
            if (takesAnyName && (provider is RouteValueProvider || parts.Exists(part => part.Indexes.Any())))
                continue;
            if (PartOf(provider, prefix, ref asked) is { } part)
                parts.Add(part);
        }

        if (_direct is not null || _form is null)
            return parts;

        asked ??= StartAsking(prefix);
        return [.. parts, .. new[] { TakesFiles ? asked.Files() : null, asked.Unread() }.OfType<SourcePart>()];
    }

    private SourcePart? PartOf(IValueProvider provider, Prefix prefix, ref AskedFields? asked)
    {
        switch (provider)
        {
            case PostedFormProvider form:
                var indexes = FormNames.IsRow(prefix) ? Form!.Under(prefix) : Enumerable.Range(0, form.Fields.Count);
                return new(form.Fields, indexes, [FormBody.SourceOf(_context.Request, form.Culture!)]);
            case QueryFieldsProvider query:
                var fields = query.Read(Limits);
                var counts = _direct is null || Mentions(fields, prefix);
                return counts ? new(fields, Enumerable.Range(0, fields.Count), [new(SourceKind.Query, query.TypedIn)]) : null;

            // Nearly every request has route values, and nearly none is the model's. Files are taken from the form.
            case RouteValueProvider when new NameAsker(provider, null, Limits, []).Ask(_root, prefix) is null:
            case FormFileValueProvider:
                return null;
            default:
                asked ??= StartAsking(prefix);
                return asked.Ask(provider, _all);
        }
    }

    private AskedFields StartAsking(Prefix prefix) =>
        new(_root, prefix, Form, FormBody.SourceOf(_context.Request, CultureInfo.InvariantCulture), Limits) { HasCommand = _direct is not null };

    private bool HasNamesUnder(IValueProvider provider, string name) =>
        provider.ContainsPrefix(name) && (_root.Plan.Kind != PlanKind.Object || provider.GetValue(name).Length == 0);

    // Most queries beside a form are about something else, and then the form need not be copied.
    private bool Mentions(FieldList query, Prefix prefix) => Enumerable.Range(0, query.Count).Any(index => IsOfModel(query.Name(index), prefix));

    private bool IsOfModel(ReadOnlySpan<byte> name, Prefix prefix)
    {
        if (!prefix.IsEmpty || _root.Plan is not ObjectPlan { HasOddNames: false } plan)
            return prefix.EndIn(name) >= 0;
        if (name.IsEmpty)
            return false;

        var first = PathScanner.Next(name, 0);
        return plan.FindMember(name.Slice(first.Start, first.Length)) is not null;
    }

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
