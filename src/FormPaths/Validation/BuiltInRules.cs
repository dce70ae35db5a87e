using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;

namespace FormPaths;

/// <summary>What is known of the attributes that come with .NET.</summary>
internal static class BuiltInRules
{
    /// <summary>Whether the rule runs none of the application's code, so that running it twice does no harm.</summary>
    public static bool IsBuiltIn(object rule) =>
        rule is ValidationAttribute and not CustomValidationAttribute && rule.GetType().Assembly == typeof(RequiredAttribute).Assembly;

    /// <summary>Whether a value passes, if that can be told without making a context.</summary>
    public static bool SurelyPasses(ValidationAttribute rule, object? value)
    {
        var type = rule.GetType();
        return type == typeof(RequiredAttribute) || type == typeof(StringLengthAttribute) ? rule.IsValid(value)
            : type == typeof(RangeAttribute) ? value is null or int && ((RangeAttribute)rule).OperandType.IsPrimitive && rule.IsValid(value)
            : false;
    }

    /// <summary>The commonest rules on text and integers, folded into one test of the member's owner. What fails it goes to the attributes.</summary>
    public static Func<object, bool>? Fold(Slot slot)
    {
        var (least, most, needsText) = (int.MinValue, int.MaxValue, false);
        foreach (var rule in slot.Rules)
        {
            if (rule.GetType() == typeof(RequiredAttribute))
                needsText = true;
            else if (rule.GetType() == typeof(StringLengthAttribute) && rule is StringLengthAttribute length && slot.Member is Member<string>)
                (least, most) = (Math.Max(least, length.MinimumLength), Math.Min(most, length.MaximumLength));
            else if (rule.GetType() == typeof(RangeAttribute)
                && slot.Member is Member<int>
                && rule is RangeAttribute { Minimum: int low, Maximum: int high, MinimumIsExclusive: false, MaximumIsExclusive: false })
                (least, most) = (Math.Max(least, low), Math.Min(most, high));
            else
                return null;
        }

        return slot is { NeedsHostValidation: true } or { Member.CanSet: false, Parameter: null } ? null : slot.Member switch
        {
            Member<string?> text => owner => text.Get(owner) is { } value ? Fits(value) : !needsText,
            Member<int> number => owner => IsInRange(number.Get(owner)),
            _ => null,
        };

        bool IsInRange(int number) => number >= least && number <= most;

        bool Fits(string text) => IsInRange(text.Length) && !(needsText && string.IsNullOrWhiteSpace(text));
    }

    /// <summary>Whether the rule threw because of the value: <c>[Range]</c> overflows on a large number, and a pattern can time out.</summary>
    public static bool IsFailure(ValidationAttribute rule, Exception exception) =>
        (rule, exception) is (RangeAttribute, OverflowException or ArgumentException { InnerException: FormatException or OverflowException })
            or (RegularExpressionAttribute, RegexMatchTimeoutException);
}
