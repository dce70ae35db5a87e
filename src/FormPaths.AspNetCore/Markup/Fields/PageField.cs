using System.Globalization;
using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore;

/// <summary>
/// The one description of a field on the page: its names, its value or what was typed over it, and how its text will be read.
/// </summary>
internal sealed class PageField
{
    /// <param name="page">The page.</param>
    /// <param name="place">A leaf, a file, JSON, or a list of them.</param>
    /// <param name="companions">Those of its control.</param>
    public PageField(PageState page, Place place, Companions companions)
    {
        (Page, Place, Companions) = (page, place, companions);
        Plan = place.Plan;
        Converter = ((Plan.Row?.Plan ?? Plan) as LeafPlan)?.Converter;
        Method = page.Forms.MethodOf(companions.Form);
        Typed = page.TypedAt(place.Key);
    }

    public PageField(PageState page, Place place, Element control)
        : this(page, place, Companions.Of(WithLock(control, place), page.Encoder))
    {
    }

    public PageState Page { get; }

    public Place Place { get; }

    public Plan Plan { get; }

    public Companions Companions { get; }

    public FormMethod Method { get; }

    /// <summary>Of the leaf, or of the list's rows. Null for JSON, whose leaves are text, and for files.</summary>
    public LeafConverter? Converter { get; }

    /// <summary>The posted values, which win over the model's. Null if there are none.</summary>
    public string[]? Typed { get; init; }

    /// <summary>The key under which <see cref="Typed"/> was kept, if not its own.</summary>
    public string? TypedKey { get; init; }

    public string Name => Place.Name;

    public Traits Traits => field ??= Page.TraitsOf(Place.Slot);

    public bool IsText => Converter is null or { Kind: LeafKind.Text };

    public bool IsList => Plan.Kind == PlanKind.List || Place.Value is JsonArray;

    public bool IsFlags => Plan.Kind == PlanKind.Leaf && Converter!.Kind == LeafKind.Flags;

    public bool IsFile => (Plan.Row?.Plan ?? Plan).Kind == PlanKind.File;

    /// <summary>Whether it has no value of its own to keep: it is part of a new model that does not exist yet, or a new row.</summary>
    public bool IsUnset
    {
        get
        {
            if (Place.Value is not null || Typed is not null || Absence.OptionalOwners(Place).Any())
                return false;
            return !Place.Slot.AllowsNull || (Plan.Kind != PlanKind.Json && Place.Parent is { Value: null });
        }
    }

    /// <summary>The culture that its text is read in, unless <c>__Invariant</c> names it.</summary>
    public CultureInfo Culture => PageState.CultureOf(Method);

    /// <summary>Whether its text would mean something else if the visitor chose another language before posting.</summary>
    public bool PostsCulturalText =>
        Method == FormMethod.Post && Converter is not null && (Converter.NeedsInvariant || LeafFormat.IsMoment(Plan.Row ?? Place.Slot));

    public TextOrigin Origin => IsText ? new(Culture) : Page.OriginOf(TypedKey ?? Place.Key);

    /// <summary>Whether leaving it empty must be posted, as it must unless a query's silence comes to the same.</summary>
    public bool MustPostEmpty => Method != FormMethod.Get || !Absence.StartsEmpty(Place);

    /// <summary>The one text that a leaf's posted values come to. Null if there are none.</summary>
    public string? TypedText => Typed switch
    {
        null or [] => null,
        [_, _, ..] when IsFlags => string.Join(',', Typed.Where(text => !string.IsNullOrWhiteSpace(text))),
        [var first, ..] => first,
    };

    /// <summary>Reads as the binder will. False for a blank, which is no value.</summary>
    public bool TryRead(string text, CultureInfo culture, out object? value)
    {
        value = null;
        if (string.IsNullOrWhiteSpace(text))
            return false;
        if (Method != FormMethod.Post && Converter is { IsInteger: true } && NumberText.HasGroups(text))
            return false;
        if (!IsText)
            return Converter!.TryRead(text, culture, out value) && value is not null;

        value = text;
        return true;
    }

    /// <summary>Text that the binder reads, in this culture, as exactly this value.</summary>
    public string Write(object? value, CultureInfo culture) => value switch
    {
        null => "",
        string text => text,
        JsonNode json => FormWriter.JsonText(json),
        _ => Converter?.WriteIn(culture, value) ?? Convert.ToString(value, culture) ?? "",
    };

    /// <summary>An application's own type may have no equality, and then its text decides.</summary>
    public bool AreEqual(object first, object second)
    {
        if (ValueEquality.AreEqual(first, second, PathOptions.Default))
            return true;

        var invariant = CultureInfo.InvariantCulture;
        return Converter is not { Kind: LeafKind.Number } && Write(first, invariant) == Write(second, invariant);
    }

    private static Element WithLock(Element control, Place place)
    {
        if (place.Lock?.Disables(isHidden: "hidden".Equals(control["type"], StringComparison.OrdinalIgnoreCase)) == true)
            control.SuggestFlag("disabled");
        return control;
    }
}
