using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>
/// The general way, for providers that FormPaths cannot read directly. Each provider decides every value and its culture. The
/// request's form adds what no provider can give: the order and spelling of the fields, their companions and commands, and files.
/// </summary>
/// <param name="root">The model.</param>
/// <param name="prefix">What its names start with.</param>
/// <param name="form">Null if the request has none, or nothing has read it.</param>
/// <param name="formSource">That form as a source.</param>
/// <param name="limits">The same as for a form.</param>
internal sealed class AskedFields(Slot root, Prefix prefix, FormNames? form, FieldSource formSource, Limits limits)
{
    private static readonly string[] Companions =
    [
        ReservedNames.List, ReservedNames.Optional, ReservedNames.Id, ReservedNames.Exact, ReservedNames.Kept, ReservedNames.Command,
        ReservedNames.Touched, ReservedNames.Refused, ReservedNames.Upload,
    ];

    private readonly Dictionary<string, HashSet<string>> _listed = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<int> _taken = [];
    private readonly List<IValueProvider> _ofForm = [];
    private bool _translatesNames;

    /// <summary>Whether a source has given the command, which must come once.</summary>
    public bool HasCommand { get; set; }

    public static bool Reads(IValueProvider provider, BindingSource source) => (provider as IBindingSourceValueProvider)?.Filter(source) is not null;

    /// <summary>Whether a provider may be showing the request's form: it says so, or names no source at all.</summary>
    public static bool MayReadForm(IValueProvider provider) => provider is not IBindingSourceValueProvider || Reads(provider, BindingSource.Form);

    /// <returns>Null if the provider has nothing for the model.</returns>
    public SourcePart? Ask(IValueProvider provider, IValueProvider all)
    {
        var posted = MayReadForm(provider) ? form : null;
        var asker = new NameAsker(provider, posted, limits, _listed) { All = MvcHost.IsStock(provider) ? null : all };
        var answers = asker.Ask(root, prefix) ?? [];
        var entries = answers.SelectMany(answer => EntriesOf(answer.Name, answer.Result, posted)).ToList();
        if (posted is not null && Reads(provider, BindingSource.Form))
        {
            _ofForm.Add(provider);
            _translatesNames |= entries.Exists(entry => entry is { Field: Entry.NotPosted, Value: not "" } && !posted.HasInAnyStyle(entry.Name));
        }

        if (provider is not RouteValueProvider)
            entries.AddRange(Companions.SelectMany(name => CompanionsFrom(provider, name, posted)));
        return entries.Count == 0 ? null : ToPart(entries, SourceOf(provider));
    }

    /// <summary>MVC takes files from the request whatever the providers are.</summary>
    public SourcePart? Files() =>
        form is null ? null : new(form.Fields, form.Under(prefix).Where(field => form.Fields[field].IsFile), [formSource with { IsAsked = true }]);

    /// <summary>What the form's providers have that the model did not ask for. Under translated names there is no telling.</summary>
    public SourcePart? Unread()
    {
        if (_ofForm.Count == 0 || _translatesNames)
            return null;

        var unread = form!.Under(prefix).Where(field => !_taken.Contains(field) && ReservedNames.Find(form.Fields.Name(field)) == Reserved.None);
        var offered = unread.Where(field => _ofForm.Exists(provider => provider.GetValue(form.Fields.Name(field).ToText()).Length > 0));
        return new(form.Fields, offered, [new(SourceKind.Unread, CultureInfo.InvariantCulture)]);
    }

    private IEnumerable<Entry> EntriesOf(string name, ValueProviderResult result, FormNames? posted)
    {
        var fields = posted?.Named(name).Where(field => !posted.Fields[field].IsFile).ToList() ?? [];
        _taken.UnionWith(fields);
        foreach (var (at, value) in result.Index())
        {
            if (fields.Count == 0)
            {
                yield return new(name, value, result.Culture, Entry.NotPosted);
                continue;
            }

            // A provider that rewrites a number has also chosen its culture.
            var field = fields[Math.Min(at, fields.Count - 1)];
            var isInvariant = posted!.IsInvariant(name) && posted.Fields.Value(field).ToText().Trim() == value?.Trim();
            yield return new(posted.Fields.Name(field).ToText(), value, isInvariant ? CultureInfo.InvariantCulture : result.Culture, field);
        }
    }

    // They are taken as they were posted, since a provider that tidies or encodes text would spoil them.
    private IEnumerable<Entry> CompanionsFrom(IValueProvider provider, string name, FormNames? posted)
    {
        var isCommand = name == ReservedNames.Command;
        if (isCommand && HasCommand)
            return [];

        var offered = provider.GetValue(name);
        var isOffered = offered.Length > 0 || (isCommand && _ofForm.Contains(provider));
        var isPosted = isOffered && posted?.Named(name).Any() == true;
        HasCommand |= isCommand && (isPosted || offered.Length > 0);
        if (!isPosted)
            return offered.Select(value => new Entry(name, value, offered.Culture, Entry.NotPosted));

        return posted!.Under(prefix).Where(field => posted.Fields.Name(field).Spells(name))
            .Select(field => new Entry(name, posted.Fields.Value(field).ToText(), offered.Culture, field));
    }

    private FieldSource SourceOf(IValueProvider provider)
    {
        if (Reads(provider, BindingSource.Form))
            return formSource with { IsAsked = true };

        var kind = Reads(provider, BindingSource.Query) ? SourceKind.Query : SourceKind.Other;
        return formSource with { Kind = kind, IsAsked = true };
    }

    private SourcePart ToPart(List<Entry> entries, FieldSource source)
    {
        var cultures = entries.Select(entry => entry.Culture).Distinct().ToList();
        var fields = new FieldList(limits);
        foreach (var entry in entries.OrderBy(entry => entry.Field))
        {
            fields.Add(entry.Name, entry.Value, cultures.IndexOf(entry.Culture));
            if (entry.Field == Entry.NotPosted)
                continue;

            fields[fields.Count - 1].IsTrailing = form!.Fields[entry.Field].IsTrailing;
            fields[fields.Count - 1].IsGarbled |= form.Fields[entry.Field].IsGarbled;
        }

        ExactValues.Settle(fields, cultures.Find(culture => !culture.Equals(CultureInfo.InvariantCulture)) ?? CultureInfo.InvariantCulture);
        return new(fields, Enumerable.Range(0, fields.Count), [.. cultures.Select(culture => source with { Culture = culture })]) { OwnsFields = true };
    }

    /// <summary>One value, with the field of the form that it stands for.</summary>
    private readonly record struct Entry(string Name, string? Value, CultureInfo Culture, int Field)
    {
        /// <summary>Sorts after every field.</summary>
        public const int NotPosted = int.MaxValue;
    }
}
