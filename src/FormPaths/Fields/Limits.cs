using System.Diagnostics.CodeAnalysis;

namespace FormPaths;

/// <summary>A bound, with the name of the option that a developer would change.</summary>
internal readonly record struct Limit(string Option, int Value)
{
    public static Limit None { get; } = new("the largest possible size", int.MaxValue);

    public void Check(long count)
    {
        if (count > Value)
            Refuse();
    }

    /// <summary>This limit, or the application's own where it set a lower one.</summary>
    public Limit AtMost(string option, int? value) => value < Value ? new(option, value.Value) : this;

    [DoesNotReturn]
    public void Refuse() => throw new FormLimitException(this);
}

internal sealed record Limits(Limit Fields, Limit Rows, Limit Objects, Limit Depth, Limit NameLength)
{
    public Limit RowsPerList { get; init; } = Limit.None;

    public Limit ValueLength { get; init; } = Limit.None;
}
