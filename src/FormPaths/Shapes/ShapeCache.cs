using System.Collections.Concurrent;
using PolyType;

namespace FormPaths;

/// <summary>The shapes made from one PolyType provider. They link to each other lazily, so types may be recursive.</summary>
internal sealed class ShapeCache(ITypeShapeProvider? provider)
{
    private static readonly ConcurrentDictionary<ITypeShapeProvider, ShapeCache> Generated = new();
    private readonly ConcurrentDictionary<Type, Shape> _shapes = new();

    /// <summary>Without reflection, it draws on every generated provider that has been met so far.</summary>
    public static ShapeCache Reflected { get; private set; } = new(null);

    public static ShapeCache For(ITypeShapeProvider provider) => Generated.GetOrAdd(provider, static key => new(key));

    public static void StartAnew() => Reflected = new(null);

    public Shape Get(ITypeShape source) =>
        _shapes.TryGetValue(source.Type, out var shape) ? shape : _shapes.GetOrAdd(source.Type, new ShapeReader(this).Read(source));

    public Shape Get(Type type)
    {
        if (_shapes.TryGetValue(type, out var shape))
            return shape;
        if (provider?.GetTypeShape(type) is { } generated)
            return Get(generated);
        if (!Trimming.CanReflect)
            return Get(FindGenerated(type));
        return Reflection.TryDescribe(type) is { } source ? Get(source) : _shapes.GetOrAdd(type, new ShapeReader(this).ReadAlone(type));
    }

    private static ITypeShape FindGenerated(Type type) =>
        Generated.Keys.Append(OwnShapes.GeneratedTypeShapeProvider).Select(known => known.GetTypeShape(type)).OfType<ITypeShape>().FirstOrDefault()
        ?? throw new InvalidOperationException(
            $"{type} has no generated shape, which a trimmed or Native AOT application needs. Make it partial and add PolyType's [GenerateShape].");
}
