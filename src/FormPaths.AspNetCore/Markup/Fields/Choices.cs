using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>One value that a radio button, a checkbox or an option offers.</summary>
internal readonly record struct Offer(string Value, bool IsChosen, bool IsDisabled);

/// <summary>The values that a field has, for controls that choose among values. They are compared as the binder reads them.</summary>
internal sealed class Choices
{
    private readonly PageField _field;
    private readonly bool _takesSeveral;

    public Choices(PageField field, bool takesSeveral)
    {
        (_field, _takesSeveral) = (field, takesSeveral);
        Current = [.. field.Typed is null ? Stored() : Posted()];
    }

    /// <summary>A list's values, or the one of any other field. Its text is what the form reads as that value.</summary>
    public List<(string Text, object? Value)> Current { get; }

    /// <summary>Whether the field is null or blank, or its list is empty.</summary>
    public bool IsBlank => Current is [] || (!_field.IsList && string.IsNullOrWhiteSpace(Current[0].Text));

    /// <summary>Whether it has the value that its type starts with.</summary>
    public bool IsInitial => IsBlank || (!_field.Place.Slot.AllowsNull && IsZero);

    /// <summary>A new entity's foreign key is a zero, even where the view model's could be null.</summary>
    public bool IsUnchosen => IsInitial || (IsZero && _field.Place.Slot.OwnAttributes.Has<RequiredAttribute>());

    private bool IsZero => Current is [(_, { } value)] && _field.Converter!.IsDefault(value);

    private bool CombinesFlags => _takesSeveral && _field.IsFlags;

    /// <summary>With nothing chosen, a browser posts nothing, which would leave the stored value as it is.</summary>
    public static string Emptier(PageField field)
    {
        if (!field.MustPostEmpty)
            return "";
        if (field.Plan.Row is not null)
            return field.Companions.Hidden(ReservedNames.List, field.Name);
        return field.Companions.Hidden(field.Name, field.Place.Slot.AllowsNull ? "" : "0");
    }

    public bool Has(string offered)
    {
        _field.TryRead(offered, _field.Culture, out var value);
        if (CombinesFlags)
            return value is Enum flag && Bits(flag) != 0 && (CurrentBits() & Bits(flag)) == Bits(flag);

        foreach (var current in Current)
        {
            if (Matches(current, offered, value))
                return true;
        }

        return false;
    }

    /// <summary>As in MVC, a text that differs only in letter case is near enough to be shown as chosen.</summary>
    public bool NearlyHas(string offered) => Current.Exists(current => current.Text.Equals(offered, StringComparison.OrdinalIgnoreCase));

    /// <summary>The texts of what the field has and these values do not give.</summary>
    public List<string> Without(List<string> offered)
    {
        if (!CombinesFlags)
            return [.. Current.Where(current => Find(current, offered) is null).Select(current => current.Text)];

        ulong BitsOf(string text) => _field.TryRead(text, _field.Culture, out var flag) ? Bits((Enum)flag!) : 0;
        var rest = offered.Aggregate(CurrentBits(), (bits, text) => bits & ~BitsOf(text));
        return rest == 0 ? [] : [_field.Write(Enum.ToObject(LeafFormat.TypeOf(_field.Place.Slot), rest), _field.Culture)];
    }

    /// <summary>What makes these controls, left alone, post the values that the field has.</summary>
    public string CompanionsOf(List<Offer> offers, Companions companions, bool isDisabled)
    {
        if (isDisabled || !_field.Place.Binds)
            return "";

        var posted = offers.Where(offer => offer is { IsChosen: true, IsDisabled: false }).Select(offer => offer.Value).ToList();
        var culture = _field.PostsCulturalText ? _field.Page.Forms.NoteCulture(companions) : "";
        return culture + (_takesSeveral ? OfSeveral(posted, companions) : OfOne(posted.LastOrDefault(), companions));
    }

    private string OfOne(string? posted, Companions companions)
    {
        if (IsBlank || (posted is not null && IsExactly(Current[0], posted)))
            return "";

        // The author's default for a new model is meant to be posted.
        if ((IsInitial && posted is not null) || (IsUnchosen && posted is ""))
            return "";
        return companions.Exact(_field.Name, posted is null ? [] : [posted], [Current[0].Text]);
    }

    private string OfSeveral(List<string> posted, Companions companions)
    {
        if (IsBlank)
            return "";

        // A query may lack the companion that __Kept goes by, so there the values are plain fields.
        var (kept, isQuery) = (Without(posted), _field.Method == FormMethod.Get);
        var html = isQuery ? string.Concat(kept.Select(value => companions.Hidden(_field.Name, value))) : "";
        if (isQuery)
            posted.AddRange(kept);
        else if (kept.Count > 0)
            html = companions.Kept(_field.Name, kept);

        // Controls post in the page's order, which need not be the list's.
        var hasOrder = _field.IsList && _field.Plan.Shape is not ListShape { IsSet: true };
        var exact = Current.ConvertAll(current => posted.Find(text => IsExactly(current, text)) ?? current.Text);
        var comesBack = exact.SequenceEqual(isQuery ? posted : posted.Concat(kept));
        return hasOrder && !comesBack ? html + companions.Exact(_field.Name, posted, exact) : html;
    }

    private string? Find((string Text, object? Value) current, List<string> offered) =>
        offered.Find(text => Matches(current, text, Read(text)));

    // A browser rewrites the line ends in an option's value too.
    private bool IsExactly((string Text, object? Value) current, string offered) =>
        Matches(current, offered, Read(offered)) && CompanionText.AsPosted(offered) == offered;

    private bool Matches((string Text, object? Value) current, string offered, object? value) =>
        current.Text == offered || ((current.Value, value) is ({ } own, { } other) && _field.AreEqual(own, other));

    private object? Read(string text) => _field.TryRead(text, _field.Culture, out var value) ? value : null;

    public static ulong Bits(Enum flags) => Convert.ToUInt64(flags.ToString("X"), 16);

    private ulong CurrentBits() => Current is [(_, Enum flags)] ? Bits(flags) : 0;

    private IEnumerable<(string, object?)> Stored()
    {
        var values = _field.IsList ? _field.Place.Rows() : [_field.Place.Value];
        foreach (var value in values)
        {
            var text = _field.Write(value, _field.Culture);
            yield return (text, _field.IsText ? text : value);
        }
    }

    private IEnumerable<(string, object?)> Posted()
    {
        var isList = _field.IsList || (_takesSeveral && _field.Plan.Kind == PlanKind.Json);
        var origin = _field.Converter?.Kind is LeafKind.Switch ? CultureInfo.InvariantCulture : _field.Origin.Culture;
        var refused = isList && _field.Page.HasErrors ? RefusedChoices() : [];
        foreach (var typed in isList ? _field.Typed! : [_field.TypedText ?? ""])
        {
            var isRead = _field.TryRead(typed, origin, out var value);

            // Its error quotes it. Kept in a companion, it would fail every later post too.
            if (isList && isRead && refused.Contains(value!))
                continue;

            yield return (isRead && !origin.Equals(_field.Culture) ? _field.Write(value, _field.Culture) : typed, value);
        }
    }

    private HashSet<object> RefusedChoices()
    {
        var posted = _field.Traits.HasChoices ? _field.Page.Locate(_field.Place.Key) : null;
        var findings = posted?.Tree.Choices?.Open.GetValueOrDefault(posted.Node) ?? [];
        return [.. findings.Where(finding => !finding.IsRetired).Select(finding => finding.Value)];
    }
}
