namespace FormPaths.Expressions;

/// <summary>The helpers that every set of options starts with.</summary>
internal static class StandardHelpers
{
    public static Func<IReadOnlyList<object?>, object?> First { get; } = OnRows(rows => rows.DefaultIfEmpty(Missing.Value).First());

    public static Func<IReadOnlyList<object?>, object?> Last { get; } = OnRows(rows => rows.DefaultIfEmpty(Missing.Value).Last());

    public static Dictionary<string, Func<IReadOnlyList<object?>, object?>> Create() => new()
    {
        ["first"] = First,
        ["last"] = Last,
        ["sum"] = OnRows(rows => Numbers(rows, "sum").Aggregate(0m, (total, number) => Arithmetic.Apply(total, '+', number, "sum"))),
        ["min"] = OnRows(rows => Numbers(rows, "min").Min(number => (decimal?)number) ?? (object)Missing.Value),
        ["max"] = OnRows(rows => Numbers(rows, "max").Max(number => (decimal?)number) ?? (object)Missing.Value),
        ["round"] = Round,
    };

    // As a step on anything but a list, these are a miss: person.last is a name that the person lacks.
    private static Func<IReadOnlyList<object?>, object?> OnRows(Func<IEnumerable<object?>, object?> helper) => arguments =>
        arguments is not [var only] ? helper(arguments)
        : Container.Of(only) is { IsList: true } list ? helper(list.Children(only!, PathOptions.Default).Select(row => JsonValues.Unwrap(row.Value)))
        : Missing.Value;

    private static IEnumerable<decimal> Numbers(IEnumerable<object?> rows, string helper) =>
        rows.OfType<object>().Select(row => Arithmetic.Number(row, $"a value in {helper}"));

    private static object? Round(IReadOnlyList<object?> arguments) => arguments switch
    {
        [null, ..] => null,
        [var number] when Container.Of(number) is not null => Missing.Value,
        [var number] => Round([number, 0]),
        [var number, var places] when Arithmetic.ToPosition(places) is >= 0 and <= 28 and var digits =>
            decimal.Round(Arithmetic.Number(number, "the value in round"), digits, MidpointRounding.AwayFromZero),
        _ => throw new ExpressionException("round takes a number, and optionally 0 to 28 decimal places."),
    };
}
