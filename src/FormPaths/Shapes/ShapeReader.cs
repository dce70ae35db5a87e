using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using PolyType;
using PolyType.Abstractions;

namespace FormPaths;

/// <summary>Sorts PolyType's description of a type into one of our shapes.</summary>
internal sealed class ShapeReader(ShapeCache cache) : TypeShapeVisitor, ITypeShapeFunc
{
    private static readonly Type[] Machinery =
    [
        typeof(MemberInfo), typeof(ParameterInfo), typeof(Assembly), typeof(Module), typeof(Delegate), typeof(Task), typeof(Stream),
        typeof(Exception), typeof(CancellationToken), typeof(JsonElement), typeof(JsonDocument), typeof(IServiceProvider),
    ];

    public Shape Read(ITypeShape source) => (Shape)source.Invoke(this)!;

    /// <summary>For a type that PolyType refuses. To MVC it is an object like any other.</summary>
    [RequiresUnreferencedCode(Reflection.Reason), RequiresDynamicCode(Reflection.Reason)]
    public Shape ReadAlone(Type type) => IsOpaque(type)
        ? new OpaqueShape(cache, type)
        : (Shape)Activator.CreateInstance(typeof(ObjectShape<>).MakeGenericType(type), cache, null)!;

    public object? Invoke<T>(ITypeShape<T> typeShape, object? state = null)
    {
        var type = typeof(T);
        if (typeShape is IOptionalTypeShape)
            return typeShape.Accept(this);
        if (type.IsAssignableTo(typeof(JsonNode)))
            return new JsonShape(cache, type);
        if (type.FullName == "Microsoft.AspNetCore.Http.IFormFile")
            return new FileShape(cache, type);
        if (IsOpaque(type))
            return new OpaqueShape(cache, type);
        if (TextConversion.Find(type) is { } conversion)
            return new LeafShape<T>(cache, typeShape, conversion);
        return typeShape.Accept(this);
    }

    public override object? VisitObject<T>(IObjectTypeShape<T> objectShape, object? state = null) =>
        new ObjectShape<T>(cache, objectShape);

    public override object? VisitUnion<TUnion>(IUnionTypeShape<TUnion> unionShape, object? state = null) =>
        unionShape.BaseType.Accept(this);

    public override object? VisitEnumerable<TList, TRow>(IEnumerableTypeShape<TList, TRow> enumerableShape, object? state = null)
    {
        if (enumerableShape is not { Rank: 1, IsAsyncEnumerable: false })
            return new OpaqueShape(cache, typeof(TList));

        var isObject = !typeof(TList).IsAssignableTo(typeof(ICollection<TRow>)) && HasSetters(typeof(TList));
        return isObject ? new ObjectShape<TList>(cache, enumerableShape) : new ListShape<TList, TRow>(cache, enumerableShape);
    }

    public override object? VisitDictionary<TMap, TKey, TValue>(IDictionaryTypeShape<TMap, TKey, TValue> dictionaryShape, object? state = null) =>
        new DictionaryShape<TMap, TKey, TValue>(cache, dictionaryShape);

    public override object? VisitOptional<TOptional, TElement>(IOptionalTypeShape<TOptional, TElement> optionalShape, object? state = null)
    {
        if (Nullable.GetUnderlyingType(typeof(TOptional)) is null)
            return new OpaqueShape(cache, optionalShape.Type);

        var element = cache.Get(optionalShape.ElementType);
        return element is LeafShape<TElement> leaf ? new NullableLeafShape<TOptional, TElement>(cache, optionalShape, leaf) : element;
    }

    public override object? VisitSurrogate<T, TSurrogate>(ISurrogateTypeShape<T, TSurrogate> surrogateShape, object? state = null) =>
        new OpaqueShape(cache, surrogateShape.Type);

    public override object? VisitFunction<TFunction, TState, TResult>(IFunctionTypeShape<TFunction, TState, TResult> functionShape, object? state = null) =>
        new OpaqueShape(cache, functionShape.Type);

    private static bool IsOpaque(Type type) => type == typeof(object) || Machinery.Any(type.IsAssignableTo);

    // To MVC, something that can be enumerated but is no collection is an object.
    private static bool HasSetters(Type type) =>
        Trimming.CanReflect && type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Any(IsSettable);

    private static bool IsSettable(PropertyInfo property) => property.SetMethod is { IsPublic: true } && property.GetIndexParameters() is [];
}
