using System.Globalization;
using System.Numerics;

namespace FormPaths.Expressions;

/// <summary>All arithmetic is decimal, so that money adds up.</summary>
internal static class Arithmetic
{
    /// <summary>Text counts if it is an invariant number, since that is what a form leaves in JSON.</summary>
    public static decimal? ToNumber(object? value) => value switch
    {
        decimal exact => exact,
        int whole => whole,
        string or long or short or sbyte or byte or ushort or uint or ulong or double or float or Half or Int128 or UInt128 or BigInteger
            when decimal.TryParse(Convert.ToString(value, CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture, out var read) => read,
        _ => null,
    };

    /// <param name="value">An operand.</param>
    /// <param name="source">Names it in the error, which must not quote a visitor's text.</param>
    public static decimal Number(object? value, object source) =>
        ToNumber(value) ?? throw new ExpressionException($"'{source}' is no number that a decimal can hold.");

    public static int? ToPosition(object? value) =>
        ToNumber(value) is { } number && decimal.IsInteger(number) ? (int)Math.Clamp(number, -int.MaxValue, int.MaxValue) : null;

    public static decimal Apply(decimal left, char operation, decimal right, object source)
    {
        try
        {
            return operation switch { '+' => left + right, '-' => left - right, '*' => left * right, _ => left / right };
        }
        catch (ArithmeticException failure)
        {
            throw new ExpressionException($"'{source}' {(failure is DivideByZeroException ? "divides by zero" : "is too large for a decimal")}.", cause: failure);
        }
    }
}
