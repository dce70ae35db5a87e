using PolyType;
using PolyType.Abstractions;

namespace FormPaths;

/// <summary>Gives later layers a leaf's type as a type argument, so that they need not box its values.</summary>
internal interface ILeafVisitor<out TResult>
{
    TResult Visit<T>(LeafShape<T> leaf);

    TResult Visit<TNullable, T>(NullableLeafShape<TNullable, T> leaf);
}

/// <summary>A value that one field holds.</summary>
internal abstract class LeafShape(ShapeCache cache, ITypeShape source) : Shape(cache, source.Type)
{
    public abstract TResult Accept<TResult>(ILeafVisitor<TResult> visitor);
}

internal sealed class LeafShape<T>(ShapeCache cache, ITypeShape<T> source, TextConversion conversion) : LeafShape(cache, source)
{
    public TextConversion Conversion { get; } = conversion;

    public override TResult Accept<TResult>(ILeafVisitor<TResult> visitor) => visitor.Visit(this);
}

internal sealed class NullableLeafShape<TNullable, T>(ShapeCache cache, IOptionalTypeShape<TNullable, T> source, LeafShape<T> inner)
    : LeafShape(cache, source)
{
    public LeafShape<T> Inner { get; } = inner;

    public Func<T, TNullable> Wrap { get; } = source.GetSomeConstructor();

    public override TResult Accept<TResult>(ILeafVisitor<TResult> visitor) => visitor.Visit(this);
}
