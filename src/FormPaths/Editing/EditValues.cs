using System.Dynamic;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Makes the values that an editor puts in, and asks whether they may come and the old ones go.</summary>
/// <param name="options">The operation's.</param>
/// <param name="skipsEqual">Whether a value that would change nothing is left out, so that no container is cloned for it.</param>
internal sealed class EditValues(PathOptions options, bool skipsEqual)
{
    /// <summary>The containers from the root to where the editor is.</summary>
    public List<object> Owners { get; } = [];

    /// <summary>Null if everything is allowed.</summary>
    public Veto? Veto => options.Allow is null ? null : new(options, Owners);

    /// <summary>A reference back to a container that the value comes from or goes into leads to the latter.</summary>
    public object? Copy(object? value, FormPath path, object[]? sourceOwners = null)
    {
        if (value is null or JsonNode || Sharing.IsShared(value.GetType()))
            return value;

        var copier = new Copier(options with { Allow = null, IsLeaf = null }) { SharesHandles = true };
        foreach (var owner in Owners.Where(owner => sourceOwners is not null || !ReferenceEquals(owner, value)))
            copier.Pair(owner, owner);
        foreach (var (source, target) in (sourceOwners ?? []).Zip(Owners))
            copier.Pair(source, target);

        return copier.Copy(value, path);
    }

    /// <summary>The value as the spot's type holds it, or <see cref="PathEditor.Same"/> if a copy would be no different.</summary>
    public object? Fit(Spot spot, object? value, bool restores = false)
    {
        Veto?.RequireMayGo(spot.Value, spot.Path);
        var like = Container.Of(spot.Value) is ObjectContainer ? null : spot.Value;
        var fitted = new Coercion(options) { Veto = Veto, Restores = restores }.To(spot.Type, value, spot.Path, like);
        if (fitted is JsonNode node && ReferenceEquals(node, value))
            fitted = JsonValues.Clone(node, spot.Path, options);

        return skipsEqual && spot.Exists && Sameness.IsIdentical(spot.Value, fitted, options) ? PathEditor.Same : fitted;
    }

    public object Remove(Spot spot)
    {
        Veto?.RequireMayGo(spot.Value, spot.Path);
        return PathEditor.Gone;
    }

    /// <summary>Asks about the rows between a list's end and a new one.</summary>
    public void RequirePaddingAllowed(object list, RowContainer container, FormPath row)
    {
        var followsLast = row.Steps[^1].Index == 0 || container.TryGet(list, row.Steps[^1].Index - 1, options, out _);
        if (followsLast || Veto is not { } veto)
            return;

        var (path, count) = (FormPath.Create(row.Steps.AsSpan(..^1)), container.Rows(list).Count());
        foreach (var position in Enumerable.Range(count, Math.Min(row.Steps[^1].Index - count, options.MaxHoles)))
            veto.RequireAllowed(path.Append(position), null, list);
    }

    /// <summary>An empty container for a spot, of the kind that its type or else the next segment calls for.</summary>
    public object Create(Spot spot, PathSegment next)
    {
        if (!options.CreateMissing)
            throw new PathException(spot.Path, "nothing is here, and CreateMissing is off.");

        var isList = next.IsIndex && !options.NumbersAreKeys;
        return Coercion.Offer(spot.Type.Name, spot.Path, () => Create(spot.Type, isList))
            ?? throw new PathException(spot.Path, $"a {spot.Type.Name} cannot be made here, or has nothing inside it.");
    }

    /// <summary>An <c>ExpandoObject</c> grows more of its kind.</summary>
    public static Type TypeOfNew(object owner, Type declared, ReadOnlySpan<PathSegment> rest) =>
        owner is ExpandoObject && rest is [{ IsIndex: false }, ..] ? typeof(ExpandoObject) : declared;

    public static bool HoldsElement(Spot spot) =>
        spot.Value is JsonElement || (spot.Value is null && spot.Type == typeof(JsonElement?));

    private static object? Create(Type type, bool isList)
    {
        if (type == typeof(object))
            return isList ? new List<object?>() : new Dictionary<string, object?>();
        if (type == typeof(JsonNode))
            type = isList ? typeof(JsonArray) : typeof(JsonObject);

        return Shape.Of(type) switch
        {
            JsonShape when type == typeof(JsonArray) => new JsonArray(),
            JsonShape when type == typeof(JsonObject) => new JsonObject(),
            ListShape { CanCreate: true } list => list.Create([]),
            DictionaryShape { CanCreate: true } dictionary => dictionary.Finish(dictionary.Start(null)),
            ObjectShape { Construction: { } construction } => construction.CreateWithDefaults(),
            _ => null,
        };
    }
}
