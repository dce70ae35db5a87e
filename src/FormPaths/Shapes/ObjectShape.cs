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
        .. from attribute in Type.GetCustomAttributes(inherit: false).OfType<JsonDerivedTypeAttribute>()
           let shape = Cache.Get(attribute.DerivedType) as ObjectShape
           where shape is not null && shape.Type.IsAssignableTo(Type)
           select new Subtype(Convert.ToString(attribute.TypeDiscriminator ?? shape.Type.Name, CultureInfo.InvariantCulture)!, shape),
    ];
}

internal sealed class ObjectShape<T> : ObjectShape
{
    private readonly Lazy<Member[]> _members;
    private readonly Lazy<Construction?> _construction;

    public ObjectShape(ShapeCache cache, IObjectTypeShape<T> source)
        : base(cache, source)
    {
        _members = new(() => new MemberReader<T>(this).Read(source));
        _construction = new(() => new ConstructionReader<T>(this).Read(source));
    }

    public override Member[] Members => _members.Value;

    public override Construction? Construction => _construction.Value;
}
