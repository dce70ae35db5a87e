using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using PolyType;
using PolyType.Abstractions;

namespace FormPaths;

/// <summary>A type declared with <c>[JsonDerivedType]</c>, and the name that picks it.</summary>
internal sealed record Subtype(string Name, ObjectShape Shape);

/// <summary>A class, record or struct with members.</summary>
internal abstract class ObjectShape(ShapeCache cache, Type type) : Shape(cache, type)
{
    public abstract Member[] Members { get; }

    /// <summary>Null if no instance can be made.</summary>
    public abstract Construction? Construction { get; }

    /// <summary>Whether it is a record class, which MVC makes anew instead of filling.</summary>
    public abstract bool IsRecord { get; }

    public bool IsKeyValuePair { get; } = type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>);

    public Subtype[] Subtypes => field ??=
    [
        .. from declared in DeclaredSubtypes(Type)
           let shape = Cache.Get(declared.Type) as ObjectShape
           where shape is not null && shape.Type.IsAssignableTo(Type)
           select new Subtype(declared.Name, shape),
    ];

    /// <summary>Whether a value is a struct that was never set.</summary>
    public abstract bool IsZero(object value);

    public static IEnumerable<(string Name, Type Type)> DeclaredSubtypes(Type type) => type.GetCustomAttributes(inherit: false).OfType<JsonDerivedTypeAttribute>()
        .Select(attribute => (Convert.ToString(attribute.TypeDiscriminator ?? attribute.DerivedType.Name, CultureInfo.InvariantCulture)!, attribute.DerivedType));
}

internal sealed class ObjectShape<T> : ObjectShape
{
    private readonly Lazy<Member[]> _members;
    private readonly Lazy<Construction?> _construction;

    public ObjectShape(ShapeCache cache, ITypeShape<T>? source)
        : base(cache, typeof(T))
    {
        _members = new(() => new MemberReader<T>(this).Read(source as IObjectTypeShape<T>));
        _construction = new(() => new ConstructionReader<T>(this).Read(source as IObjectTypeShape<T>));
        IsRecord = !typeof(T).IsValueType && source is IObjectTypeShape { IsRecordType: true };
    }

    public override bool IsRecord { get; }

    public override Member[] Members => _members.Value;

    public override Construction? Construction => _construction.Value;

    // Bit by bit, since the type's own Equals may not expect a value that no constructor made.
    public override bool IsZero(object value) => typeof(T).IsValueType && RuntimeHelpers.Equals(value, default(T));
}
