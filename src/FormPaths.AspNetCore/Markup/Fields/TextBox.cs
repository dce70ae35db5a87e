using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>What a control that holds one text shows, so that leaving it alone gives back the same value.</summary>
/// <param name="Type">Its type, which is <c>text</c> where the one asked for could not show what it must.</param>
/// <param name="Text">Its value.</param>
/// <param name="Companions">The hidden fields that go after it.</param>
internal readonly record struct Shown(string Type, string Text, string Companions);

/// <summary>A control that holds one text, as it was asked for.</summary>
/// <param name="Field">Its field.</param>
/// <param name="Type">An input's type, or <c>textarea</c>.</param>
/// <param name="Control">Its element, whose attributes bear on what a slider can hold.</param>
internal readonly record struct TextBox(PageField Field, string Type, Element? Control)
{
    /// <summary>The author wrote the type, so it stays even if the stored value does not fit it.</summary>
    public bool IsTypeAuthored { get; init; }

    /// <summary>A composite format that the text should have.</summary>
    public string? Format { get; init; }

    /// <summary>MVC wrote the element, with this text. It stays if it reads back rightly.</summary>
    public string? StockText { get; init; }

    public bool IsStock { get; init; }

    // FormPaths' own hidden inputs are invariant, and MVC's are in the culture.
    private bool IsInvariant => InputValues.IsInvariant(Type) || (Type == "hidden" && !IsStock);

    private CultureInfo Culture => IsInvariant ? CultureInfo.InvariantCulture : Field.Culture;

    public Shown Show()
    {
        if (Field.TypedText is not { } typed)
            return WithSoundFormat().Show(Field.Place.Value);
        if (Field.IsText)
            return (this with { Format = null, StockText = null }).Show(typed is "" ? null : typed);

        var origin = Field.Origin;
        if (Field.Place.HasOwnBinder || !Field.TryRead(typed, origin.Culture, out var value))
            return ShowUnread(typed, origin);

        // The visitor's own spelling stays if it still means the same here.
        var asTyped = origin.IsExact ? null : ShowIfExact(typed, value!);
        return asTyped ?? (this with { StockText = null }).WithSoundFormat().Show(value);
    }

    /// <summary>The companions for a value that the author wrote into the element.</summary>
    public string CompanionsOfAuthoredText() => CultureCompanion(IsInvariant);

    private Shown Show(object? value)
    {
        if (value is null)
            return Show("", value);
        if (value is string plain && IsPlainLine(plain))
            return new(Type, plain, "");
        if (StockText is { } stock && ShowIfExact(stock, value) is { } asMvcDoes)
            return asMvcDoes;
        if (StockText is not null && Field.Place.HasOwnBinder && InputValues.Fits(Type, StockText))
            return Show(StockText, value);

        var text = Write(value);
        if (!InputValues.Fits(Type, text) && !IsTypeAuthored)
            return (this with { Type = "text" }).Show(value);

        // All its digits keep an address shorter than a companion would.
        var prefersExact = Field.Method == FormMethod.Get && Field.Converter?.Kind == LeafKind.Number && !StandsFor(text, value);
        return Show(prefersExact ? Field.Write(value, Culture) : text, value);
    }

    // Most fields of a page are such, and need none of the checks.
    private bool IsPlainLine(string text)
    {
        var isShownAsItIs = Type == "text" && Field.IsText && (StockText ?? (Format is null ? text : null)) == text;
        return isShownAsItIs && !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
    }

    private Shown? ShowIfExact(string text, object value)
    {
        var isLeftAsItIs = InputValues.Held(Type, text, Control) == text;
        var isExact = isLeftAsItIs && StandsFor(InputValues.Posted(Type, text, Control), value);
        return isExact ? new(Type, text, CultureCompanion(IsInvariant)) : null;
    }

    private Shown Show(string text, object? value)
    {
        var held = InputValues.Held(Type, text, Control);
        var posted = InputValues.Posted(Type, held, Control);
        var companions = CultureCompanion(IsInvariant);
        if (!StandsFor(posted, value) && MayCarry())
            companions += Field.Companions.Exact(Field.Name, [posted], [Field.Write(value, Culture)]);
        return new(Type, held, companions);
    }

    // Text that failed must be seen to be mended, and must fail again if it is not.
    private Shown ShowUnread(string typed, TextOrigin origin)
    {
        var isBlank = string.IsNullOrWhiteSpace(typed);
        var isSlider = Type is "range" or "color";
        if (isBlank && isSlider)
            return Show("", value: null);

        var type = InputValues.Fits(Type, typed) && (!isSlider || Field.Place.HasOwnBinder) ? Type : "text";
        var isInvariant = isBlank ? IsInvariant : InputValues.IsInvariant(type) || origin.Culture.Equals(CultureInfo.InvariantCulture);
        var companions = CultureCompanion(isInvariant);

        // The next try at a moment must still find the offset or date that was not shown.
        if (LeafFormat.IsMoment(Field.Place.Slot) && origin.FindCompanion() is ([var shown], [var exact]))
            companions += Field.Companions.Exact(Field.Name, [shown], [exact]);
        return new(type, typed, companions);
    }

    private string Write(object value)
    {
        if (Format is not null && LeafFormat.Formatted(Format, value, Culture) is { } formatted && InputValues.Fits(Type, formatted))
            return formatted;
        return (InputValues.IsMoment(Type) ? LeafFormat.ForMomentInput(Type, value) : null) ?? Field.Write(value, Culture);
    }

    // A date in a format that the binder reads otherwise, or not at all, could not be edited. It is shown as ISO instead.
    private TextBox WithSoundFormat()
    {
        var mayBeDate = Format is not null && Field.Converter is { Kind: not (LeafKind.Text or LeafKind.Number) };
        if (!mayBeDate || InputValues.IsMoment(Type) || Field.Place.HasOwnBinder)
            return this;

        var (tried, trial) = (Field.Traits.TriedFormats, (Format!, Culture));
        if (!tried.TryGetValue(trial, out var isSound))
            tried[trial] = isSound = IsFormatSound();
        return isSound ? this : this with { Format = null, StockText = null };
    }

    private bool IsFormatSound()
    {
        if (LeafFormat.ProbeOf(Field.Place.Slot) is not { } probe)
            return true;

        var text = Write(probe);
        return Field.TryRead(text, Culture, out var read) && Write(read!) == text;
    }

    private bool StandsFor(string posted, object? value)
    {
        if (value is null)
            return posted.Length == 0;
        if (Field.IsText)
            return posted == Field.Write(value, Culture);

        // A type whose own text does not read back has nothing better to carry.
        if (posted == Field.Write(value, Culture))
            return true;
        return Field.TryRead(posted, Culture, out var read) && Field.AreEqual(read!, value) && IsWholeMoment(posted, value);
    }

    // Text that leaves out a date or an offset may read rightly here and now, but not tomorrow or on another server.
    private bool IsWholeMoment(string text, object value)
    {
        if (value is not (DateTime or DateTimeOffset) || MomentText.Read(text, Culture) is not { } moment)
            return true;

        var isUtc = value is DateTime { Kind: DateTimeKind.Utc } && Field.Method != FormMethod.Get;
        var needsOffset = isUtc || value is DateTimeOffset;
        return moment.HasDate && (moment.HasOffset || !needsOffset);
    }

    private bool MayCarry()
    {
        if (Field.IsUnset || Field.Traits.IsPassword || !Field.Place.Binds)
            return false;

        // The application's own binder takes a longer number as it took a shorter one, but a date perhaps in one format only.
        return !Field.Place.HasOwnBinder || Field.IsText || Field.Converter!.Kind == LeafKind.Number;
    }

    private string CultureCompanion(bool isInvariant)
    {
        if (Field.Method == FormMethod.Get || Field.IsText)
            return "";
        if (isInvariant)
            return NeedsInvariant() ? Field.Companions.Hidden(ReservedNames.Invariant, Field.Name) : "";

        var mayBeReadAsQuery = Field.Method == FormMethod.Unknown && DiffersFromInvariant();
        return mayBeReadAsQuery || Field.PostsCulturalText ? Field.Page.Forms.NoteCulture(Field.Companions) : "";
    }

    // An integer's number input may post a fraction, which must not pass for thousands. MVC's own binders need it for dates too.
    private bool NeedsInvariant()
    {
        var isNumber = Field.Converter!.Kind == LeafKind.Number && (Type != "hidden" || Field.Typed is not null);
        var isForMvc = (IsStock || Field.Place.IsForeign) && InputValues.IsMoment(Type);
        var mayPassForOwnDate = DateText.LooksLikeIso(Field.Culture) && LeafFormat.IsMoment(Field.Place.Slot);
        var isDoubtfulDate = isForMvc || mayPassForOwnDate;
        return Field.Converter.NeedsInvariant || isNumber || isDoubtfulDate;
    }

    private bool DiffersFromInvariant()
    {
        if (LeafFormat.IsMoment(Field.Place.Slot))
            return !Culture.DateTimeFormat.ShortDatePattern.StartsWith('M');

        var hasNumbers = Field.Converter is { NeedsInvariant: true } or { Kind: LeafKind.Number };
        return hasNumbers && Culture.NumberFormat.NumberDecimalSeparator != ".";
    }
}
