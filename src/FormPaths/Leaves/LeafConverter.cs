using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;

namespace FormPaths;

internal enum LeafKind
{
    Other,
    Text,
    Number,

    /// <summary>Several values make one: true if any is.</summary>
    Switch,

    /// <summary>Several values make one: they combine.</summary>
    Flags,
}

/// <summary>Turns a leaf's text into its value and back. Blank text is the caller's to handle.</summary>
internal abstract class LeafConverter
{
    public virtual LeafKind Kind => LeafKind.Other;

    /// <summary>Whether some culture would read what <see cref="Write"/> gives as another value.</summary>
    public virtual bool NeedsInvariant => false;

    /// <summary>Whether it is a built-in integer, which takes no groups in a query.</summary>
    public virtual bool IsInteger => false;

    /// <summary>The value is null only where the application's own converter says so.</summary>
    public abstract bool TryReadBoxed(ReadOnlySpan<byte> text, CultureInfo culture, out object? value);

    public bool TryRead(string text, CultureInfo culture, out object? value)
    {
        var utf8 = text.Length <= 64 ? stackalloc byte[3 * 64] : new byte[Encoding.UTF8.GetByteCount(text)];
        return TryReadBoxed(utf8[..Encoding.UTF8.GetBytes(text, utf8)], culture, out value);
    }

    /// <summary>Reads straight into a member of this converter's type, without boxing.</summary>
    public abstract bool TryAssign(ReadOnlySpan<byte> text, CultureInfo culture, Member member, ref object owner);

    /// <summary>Invariant text that reads back as an equal value.</summary>
    public abstract string Write(object value);

    /// <summary>Text for a person to edit, which reads back in that culture as an equal value.</summary>
    public virtual string WriteIn(CultureInfo culture, object value) => Write(value);

    /// <summary>Whether it is the zero of its type, or of the type that it makes nullable.</summary>
    public abstract bool IsDefault(object value);

    /// <summary>What to compare or hash a value by. An application's own class may have no equality, and then its text decides.</summary>
    public object KeyOf(object value) => value is ValueType or string ? value : Write(value);

    /// <summary>False for a value of the type that no text may give, such as an enum's unnamed number.</summary>
    public virtual bool Admits(object value) => true;

    /// <summary>Whether text that failed is well formed but names no value, for which MVC has its own message.</summary>
    public virtual bool IsUndefined(string text) => false;

    /// <summary>Whether text failed because its dot could be a decimal point as well as a group separator.</summary>
    public virtual bool MayBeThousands(string text, CultureInfo culture) => false;
}

internal abstract class LeafConverter<T> : LeafConverter
{
    public abstract bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, [MaybeNullWhen(false)] out T value);

    public sealed override bool TryReadBoxed(ReadOnlySpan<byte> text, CultureInfo culture, out object? value)
    {
        var isRead = TryRead(text, culture, out var typed);
        value = isRead ? typed : null;
        return isRead;
    }

    public sealed override bool TryAssign(ReadOnlySpan<byte> text, CultureInfo culture, Member member, ref object owner)
    {
        if (!TryRead(text, culture, out var value))
            return false;

        ((Member<T>)member).Set(ref owner, value);
        return true;
    }

    public override bool IsDefault(object value) => EqualityComparer<T>.Default.Equals((T)value, default);

    public override string Write(object value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
