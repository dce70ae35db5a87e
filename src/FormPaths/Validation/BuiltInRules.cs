using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;

namespace FormPaths;

/// <summary>What is known of the attributes that come with .NET.</summary>
internal static class BuiltInRules
{
    /// <summary>Whether the rule runs none of the application's code, so that running it twice does no harm.</summary>
    public static bool IsBuiltIn(object rule) => rule is ValidationAttribute and not CustomValidationAttribute && rule.GetType().Assembly == typeof(RequiredAttribute).Assembly;

    /// <summary>Whether a value passes, if that can be told without making a context.</summary>
    public static bool SurelyPasses(ValidationAttribute rule, object? value)
    {
        var type = rule.GetType();
        return type == typeof(RequiredAttribute) || type == typeof(StringLengthAttribute) ? rule.IsValid(value)
            : type == typeof(RangeAttribute) ? value is null or int && ((RangeAttribute)rule).OperandType.IsPrimitive && rule.IsValid(value)
            : false;
    }

    /// <summary>Whether the rule threw because of the value: <c>[Range]</c> overflows on a large number, and a pattern can time out.</summary>
    public static bool IsFailure(ValidationAttribute rule, Exception exception) =>
        (rule, exception) is (RangeAttribute, OverflowException or ArgumentException { InnerException: FormatException or OverflowException })
            or (RegularExpressionAttribute, RegexMatchTimeoutException);
}
