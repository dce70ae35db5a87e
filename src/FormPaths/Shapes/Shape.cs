using PolyType;
using PolyType.Abstractions;

namespace FormPaths;

/// <summary>What a type is to a form: a leaf, an object, a list, a dictionary, JSON, a file, or none of these.</summary>
/// <remarks>A nullable struct that is no leaf shares the struct's shape, because containers are handled boxed.</remarks>
internal abstract class Shape(ShapeCache cache, ITypeShape source)
{
    public Type Type { get; } = source.Type;

    public ShapeCache Cache { get; } = cache;

    public AttributeList Attributes => field ??= AttributeList.OfType(Type, source.AttributeProvider);

    /// <summary>Uses the shape that <c>[GenerateShape]</c> wrote for <typeparamref name="T"/>, or else reflection.</summary>
    public static Shape Of<T>() => Root<T>.Value ??= TypeShapeResolver.ResolveDynamic<T>() is { } generated
        ? ShapeCache.For(generated.Provider).Get(generated)
        : Of(typeof(T));

    public static Shape Of(Type type) => ShapeCache.Reflected.Get(type);

    /// <summary>The shape of a value found where this one was declared, which may be a subtype.</summary>
    public Shape OfValue(object value) => value.GetType() == Type ? this : Cache.Get(value.GetType());

    private static class Root<T>
    {
        public static Shape? Value;
    }
}

/// <summary>A <c>JsonNode</c>, whose structure is decided by the data.</summary>
internal sealed class JsonShape(ShapeCache cache, ITypeShape source) : Shape(cache, source);

/// <summary>An <c>IFormFile</c>.</summary>
internal sealed class FileShape(ShapeCache cache, ITypeShape source) : Shape(cache, source);

/// <summary>Something that no path leads into, such as a delegate, a stream or a <see cref="System.Type"/>.</summary>
internal sealed class OpaqueShape(ShapeCache cache, ITypeShape source) : Shape(cache, source);
