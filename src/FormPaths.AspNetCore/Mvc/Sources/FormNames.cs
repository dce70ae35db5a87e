using System.Runtime.InteropServices;
using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>A request's form, looked up by name. It is kept on the request, since a custom binder may bind row after row.</summary>
internal sealed class FormNames
{
    private readonly object _origin;

    // For each number of segments, the starts of names that have a member in brackets, such as order[parts][0].
    private readonly Dictionary<int, Dictionary<string, string>> _bracketed = [];

    private FormNames(FieldList fields, object origin) => (Fields, _origin) = (fields, origin);

    public FieldList Fields { get; }

    private NameIndex Index => field ??= new(Fields);

    private ILookup<string, int> ByName =>
        field ??= Enumerable.Range(0, Fields.Count).ToLookup(index => Fields.Name(index).ToText(), StringComparer.OrdinalIgnoreCase);

    private Dictionary<int, List<string>> KeysByList => field ??= FindKeys();

    private HashSet<string> Invariant => field ??= new(Fields.ValuesOf(ReservedNames.Invariant) ?? [], StringComparer.OrdinalIgnoreCase);

    private HashSet<string> Bare => field ??= new(ByName.Select(name => Dotted(name.Key)), StringComparer.OrdinalIgnoreCase);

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

    /// <summary>A binder that calls FormPaths for a part of its model names that with dots, however it was posted.</summary>
    public Prefix AsPosted(Prefix prefix)
    {
        if (!_bracketed.TryGetValue(prefix.Segments, out var starts))
            _bracketed[prefix.Segments] = starts = FindBracketed(prefix.Segments);
        return starts.TryGetValue(Dotted(prefix.KeyName), out var posted) ? new(prefix.KeyName, posted) : prefix;
    }

    /// <summary>In posted order.</summary>
    public IEnumerable<int> Named(string name) => ByName[name];

    /// <summary>The keys in brackets after a name, in whatever case style it was posted. They are only worth asking for.</summary>
    public IEnumerable<string> KeysUnder(string name) => KeysByList.GetValueOrDefault(name.Aggregate(0, Mix))?.Distinct() ?? [];

    public bool IsInvariant(string name) => Invariant.Contains(name);

    /// <summary>Whether a name was posted, with dots or with brackets.</summary>
    public bool HasInAnyStyle(string name) => Bare.Contains(Dotted(name));

    private static string Dotted(string name) => name.Replace('[', '.').Replace("]", "");

    /// <returns>The first segments of a name, if there are that many and a word among them is in brackets.</returns>
    private static string? BracketedStart(ReadOnlySpan<byte> name, int segments)
    {
        var (at, hasBracketedWord) = (0, false);
        for (var count = 0; count < segments; count++)
        {
            if (at == name.Length || PathScanner.Next(name, at) is not { IsMalformed: false } token)
                return null;

            at = token.End;
            hasBracketedWord |= token is { Style: TokenStyle.Bracketed, Length: > 0 } && !char.IsAsciiDigit((char)name[token.Start]);
        }

        return hasBracketedWord ? name[..at].ToText() : null;
    }

    // A hash without case, dashes or underscores, so that line_items and LineItems are one, and no start of a name is copied.
    private static int Mix(int hash, char unit) => unit is not ('_' or '-') ? HashCode.Combine(hash, char.ToUpperInvariant(unit)) : hash;

    private Dictionary<int, List<string>> FindKeys()
    {
        var keys = new Dictionary<int, List<string>>();
        foreach (var name in ByName.Select(each => each.Key))
        {
            var hash = 0;
            for (var (at, depth) = (0, 0); at < name.Length && depth < Fields.Limits.Depth.Value; depth++)
            {
                var token = PathScanner.Next(name.AsSpan(), at);
                if (token.IsMalformed)
                    break;
                if (token.Style != TokenStyle.Dotted)
                    (CollectionsMarshal.GetValueRefOrAddDefault(keys, hash, out _) ??= []).Add(name[(at + 1)..(token.End - 1)]);

                hash = name[at..token.End].Aggregate(hash, Mix);
                at = token.End;
            }
        }

        return keys;
    }

    private Dictionary<string, string> FindBracketed(int segments)
    {
        var starts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        for (var index = 0; index < Fields.Count; index++)
        {
            if (BracketedStart(Fields.Name(index), segments) is { } start)
                starts.TryAdd(Dotted(start), start);
        }

        return starts;
    }
}
