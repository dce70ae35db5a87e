using System.Globalization;
using System.Text.Json.Serialization;
using PolyType;
using PolyType.Abstractions;

namespace FormPaths;

/// <summary>A type declared with <c>[JsonDerivedType]</c>, and the name that picks it.</summary>
internal sealed record Subtype(string Name, ObjectShape Shape);

/// <summary>A class, record or struct with members.</summary>
internal abstract class ObjectShape(ShapeCache cache, ITypeShape source) : Shape(cache, source)
{
    public abstract Member[] Members { get; }

    /// <summary>Null if no instance can be made.</summary>
    public abstract Construction? Construction { get; }

    public Subtype[] Subtypes => field ??=
    [
        .. from declared in DeclaredSubtypes(Type)
           let shape = Cache.Get(declared.Type) as ObjectShape
           where shape is not null && shape.Type.IsAssignableTo(Type)
           select new Subtype(declared.Name, shape),
    ];

    public static IEnumerable<(string Name, Type Type)> DeclaredSubtypes(Type type) => type.GetCustomAttributes(inherit: false).OfType<JsonDerivedTypeAttribute>()
        .Select(attribute => (Convert.ToString(attribute.TypeDiscriminator ?? attribute.DerivedType.Name, CultureInfo.InvariantCulture)!, attribute.DerivedType));
}

internal sealed class ObjectShape<T> : ObjectShape
{
    private readonly Lazy<Member[]> _members;
    private readonly Lazy<Construction?> _construction;

    public ObjectShape(ShapeCache cache, ITypeShape<T> source)
        : base(cache, source)
    {
        _members = new(() => new MemberReader<T>(this).Read(source as IObjectTypeShape<T>));
        _construction = new(() => new ConstructionReader<T>(this).Read(source as IObjectTypeShape<T>));
    }

    public override Member[] Members => _members.Value;

    public override Construction? Construction => _construction.Value;
}
