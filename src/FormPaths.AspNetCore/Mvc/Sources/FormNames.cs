using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>A request's form, looked up by name. It is kept on the request, since a custom binder may bind row after row.</summary>
internal sealed class FormNames
{
    private readonly object _origin;

    private FormNames(FieldList fields, object origin) => (Fields, _origin) = (fields, origin);

    public FieldList Fields { get; }

    private NameIndex Index => field ??= new(Fields);

    private ILookup<string, int> ByName =>
        field ??= Enumerable.Range(0, Fields.Count).ToLookup(index => Fields.Name(index).ToText(), StringComparer.OrdinalIgnoreCase);

    private PrefixContainer Prefixes => field ??= new([.. ByName.Select(name => name.Key)]);

    private HashSet<string> Invariant => field ??= new(Fields.ValuesOf(ReservedNames.Invariant) ?? [], StringComparer.OrdinalIgnoreCase);

    private HashSet<string> Bare => field ??= new(ByName.Select(name => WithoutPunctuation(name.Key)), StringComparer.OrdinalIgnoreCase);

    /// <param name="context">The request.</param>
    /// <param name="origin">Its fields, or the collection that they are copied from.</param>
    /// <param name="host">The application.</param>
    public static FormNames Of(HttpContext context, object origin, FormHost host)
    {
        if (context.Features.Get<FormNames>() is { } known && known._origin == origin)
            return known;

        var fields = origin as FieldList ?? FormBody.Copy((IFormCollection)origin, host.SettingsOf(context).Limits);
        if (fields != origin)
            context.Response.RegisterForDispose(fields);
        fields.MarkTrailing(host.AntiforgeryField);

        var names = new FormNames(fields, origin);
        context.Features.Set(names);
        return names;
    }

    /// <summary>Whether a prefix names a part of a model, for which a pass over the whole form each time would be quadratic.</summary>
    public static bool IsRow(Prefix prefix) => prefix.Segments > 1 || prefix.KeyName is ['[', ..];

    /// <summary>The fields that may be about a model, in posted order.</summary>
    public IEnumerable<int> Under(Prefix prefix) => IsRow(prefix)
        ? Index.StartingWith(prefix.KeyName).Union(Index.StartingWith(prefix.PostedName)).Order()
        : Enumerable.Range(0, Fields.Count);

    /// <summary>In posted order.</summary>
    public IEnumerable<int> Named(string name) => ByName[name];

    /// <summary>The keys right under a name, each with the name that it makes.</summary>
    public IDictionary<string, string> KeysUnder(string name) => Prefixes.GetKeysFromPrefix(name);

    public bool IsInvariant(string name) => Invariant.Contains(name);

    /// <summary>Whether a name was posted, with dots or with brackets.</summary>
    public bool HasInAnyStyle(string name) => Bare.Contains(WithoutPunctuation(name));

    private static string WithoutPunctuation(string name) => string.Concat(name.Split('.', '[', ']'));
}
