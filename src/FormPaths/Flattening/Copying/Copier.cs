using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Where a value that is being copied stands.</summary>
/// <param name="Path">Its own, or for what no path reaches, that of the nearest value that one does.</param>
/// <param name="IsHidden">Whether no path reaches it, as in a private field. The options then have no say.</param>
internal readonly record struct CopySite(FormPath Path, bool IsHidden = false)
{
    public CopySite Hidden => this with { IsHidden = true };

    public CopySite Child(PathSegment segment) => IsHidden ? this : new(Path.Append(segment));
}

/// <summary>Makes a deep copy. Each object is copied once, so what refers back or to the same thing does so in the copy too.</summary>
internal sealed class Copier(PathOptions options)
{
    private readonly Dictionary<object, object> _twins = new(ReferenceEqualityComparer.Instance);

    public PathOptions Options => options;

    public bool DropsNullRows { get; init; }

    /// <summary>Whether a stream or the like is shared instead of being refused.</summary>
    public bool SharesHandles { get; init; }

    /// <summary>How many values have been left out so far.</summary>
    public int Omissions { get; private set; }

    public CopyQueue Queue { get; private set; } = new();

    public object? Copy(object? value, FormPath path) => Completely(() => Copy(value, new CopySite(path)));

    /// <summary>Also does at once all the work that some copying leaves.</summary>
    public T Completely<T>(Func<T> copy)
    {
        var outer = Queue;
        Queue = new();
        var result = copy();
        Queue.Run();
        Queue = outer;
        return result;
    }

    /// <summary>Says what stands for an object in the copy. A container does so before its parts are copied.</summary>
    public T Pair<T>(object original, T twin)
        where T : notnull
    {
        _twins[original] = twin;
        return twin;
    }

    public object? TwinOf(object? original) => original is null ? null : _twins.GetValueOrDefault(original);

    /// <summary>Whether the options must be asked about the parts of what stands here.</summary>
    public bool Asks(CopySite at) => !at.IsHidden && (options.Allow is not null || options.IsLeaf is not null);

    /// <returns>False if the child is left out.</returns>
    public bool TryCopyChild(object owner, object? child, CopySite at, bool isRow, out object? twin)
    {
        twin = null;
        var isDropped = isRow && child is null && DropsNullRows;
        if (!at.IsHidden && (isDropped || Veto.Refuses(options, at.Path, child, owner)))
        {
            Omissions++;
            return false;
        }

        twin = StaysWhole(owner, child, at) ? Pair(child!, child!) : Copy(child, at);
        return true;
    }

    /// <returns>The copy, whose fields may wait in the <see cref="Queue"/>.</returns>
    public object? Copy(object? value, CopySite at)
    {
        var mayOmit = Asks(at) || DropsNullRows;
        if (mayOmit && value is JsonElement { ValueKind: JsonValueKind.Object or JsonValueKind.Array } element)
            return JsonValues.ToElement((JsonNode?)Copy(JsonValues.ToNode(element), at));
        if (Asks(at) && options.Open is not null)
            RequireNothingRefusedInStandIn(value, at.Path);
        if (value is null || (Sharing.IsShared(value.GetType()) && !HasRefusedMember(value, at)))
            return value;
        if (TwinOf(value) is { } twin)
            return twin;
        if (at.IsHidden && StockCollections.IsQuery(value))
            return value;
        if (Sharing.IsHandle(value))
            return at.IsHidden || SharesHandles ? value : throw CannotCopy(value, at);

        if (at.Path.Steps.Length > options.MaxDepth)
            throw PathException.TooDeep(at.Path, options);
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new PathException(at.Path, "its private state is too deep to be copied.");

        return CopyAnew(value, at);
    }

    public static PathException CannotCopy(object value, CopySite at) =>
        new(at.Path, $"a {value.GetType().Name} cannot be copied faithfully. IsLeaf can share it, and Allow can leave it out.");

    private object CopyAnew(object value, CopySite at)
    {
        // A shape is costly to make, and what is hidden needs one only to keep its hash table right.
        var isOpaque = value is Delegate || (at.IsHidden && value is Array or not IEnumerable);
        return (value, isOpaque ? null : Container.Of(value)) switch
        {
            (JsonValue leaf, _) => leaf.DeepClone(),
            (Delegate function, _) => new FieldCopier(this).Retarget(function, keepsOthers: true)!,
            (_, RowContainer list) => new CollectionCopier(this, at).CopyRows(value, list),
            (JsonObject json, _) => new CollectionCopier(this, at).CopyJson(json),
            (_, DictionaryContainer dictionary) => new CollectionCopier(this, at).CopyEntries(value, dictionary),
            (_, ObjectContainer members) => new FieldCopier(this).CopyObject(value, members, at),
            _ => new FieldCopier(this).CopyFields(value, at),
        };
    }

    private bool HasRefusedMember(object shared, CopySite at) =>
        Asks(at) && Container.Of(shared) is ObjectContainer && new Veto(options).RefusesPartOf(shared, at.Path);

    // A JSON node can have only one parent.
    private bool StaysWhole(object owner, object? child, CopySite at)
    {
        if (at.IsHidden || options.IsLeaf is null)
            return false;
        if (child is null || owner is JsonNode || Sharing.IsShared(child.GetType()))
            return false;

        return options.IsLeaf(new(at.Path, child, owner)) && !new Veto(options).RefusesPartOf(child, at.Path);
    }

    private void RequireNothingRefusedInStandIn(object? value, FormPath path)
    {
        var inside = value;
        Walker.Open(ref inside, options);
        if (!ReferenceEquals(inside, value) && new Veto(options).RefusesPartOf(value, path))
            throw new PathException(path, "Allow refuses a part of what Open gave for this, and a copy cannot leave that out.");
    }
}
