using PolyType.Abstractions;

namespace FormPaths;

/// <summary>What a type is to a form: a leaf, an object, a list, a dictionary, JSON, a file, or none of these.</summary>
/// <remarks>A nullable struct that is no leaf shares the struct's shape, because containers are handled boxed.</remarks>
internal abstract class Shape(ShapeCache cache, Type type)
{
    public Type Type { get; } = type;

    public ShapeCache Cache { get; } = cache;

    public AttributeList Attributes => field ??= AttributeList.OfType(Type);

    /// <summary>Uses the shape that <c>[GenerateShape]</c> wrote for <typeparamref name="T"/>, or else reflection.</summary>
    public static Shape Of<T>() => Root<T>.Shape.Value;

    public static Shape Of(Type type) => ShapeCache.Reflected.Get(type);

    /// <summary>The shape of a value found where this one was declared, which may be a subtype.</summary>
    public Shape OfValue(object value) => value.GetType() == Type ? this : Cache.Get(value.GetType());

    private static class Root<T>
    {
        // A generated shape is made once a process, so it does not know of a hot reload.
        public static readonly Reloadable<Shape> Shape = new(() => HotReload.Count == 0 && TypeShapeResolver.ResolveDynamic<T>() is { } generated
            ? ShapeCache.For(generated.Provider).Get(generated)
            : ShapeCache.Reflected.Get(typeof(T)));
    }
}

/// <summary>A <c>JsonNode</c>, whose structure is decided by the data.</summary>
internal sealed class JsonShape(ShapeCache cache, Type type) : Shape(cache, type);

/// <summary>An <c>IFormFile</c>.</summary>
internal sealed class FileShape(ShapeCache cache, Type type) : Shape(cache, type);

/// <summary>Something that no path leads into, such as a delegate, a stream or a <see cref="System.Type"/>.</summary>
internal sealed class OpaqueShape(ShapeCache cache, Type type) : Shape(cache, type);
