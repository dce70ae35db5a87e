using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>A row while it is being rendered, with what its helpers have told it.</summary>
/// <param name="list">Its list.</param>
/// <param name="key">Its position as text, or a placeholder, or a new key.</param>
/// <param name="value">Its value.</param>
/// <param name="position">Its position.</param>
/// <param name="outer">The row that its list is in.</param>
internal sealed class RowScope(ListScope list, string key, object? value, int position, RowScope? outer)
{
    /// <summary>Stands where the row's companions will go, until the whole row is known. No encoder lets this character through.</summary>
    public const string Gap = "\uFFFF";

    private Dictionary<string, ChoiceGroup>? _groups;
    private string? _form;
    private bool _hasControlInOpenForm;

    public ListScope List { get; } = list;

    public Place Place { get; } = list.Place.Row(key, value);

    public string Key { get; } = key;

    public int Position { get; } = position;

    public RowScope? Outer { get; } = outer;

    public bool IsInTemplate { get; } = list.StandsFor is not null || outer?.IsInTemplate == true;

    /// <summary>For an inline row, the model of the view that it is written in.</summary>
    public Place? InlineIn { get; set; }

    /// <summary>In the answer to a live request, the key that the open page has for it.</summary>
    public string? PostedKey { get; set; }

    /// <summary>The name of its outermost element, once that is marked.</summary>
    public string? Tag { get; private set; }

    /// <summary>The id of the form that it stands outside of.</summary>
    public string? Form => _hasControlInOpenForm ? null : _form;

    /// <summary>Whether a helper wrote something in it that posts.</summary>
    public bool HasFields { get; set; }

    /// <summary>Whether it can be removed or moved.</summary>
    public bool HasCommands { get; set; }

    /// <summary>False where a lock holds it in its list.</summary>
    public bool OffersRemove => OffersMove && Place.Lock?.MustStay != true;

    public bool OffersMove => !List.Place.IsSealed;

    /// <summary>A locked row posts none of its text, so there is nothing to copy.</summary>
    public bool OffersDuplicate => OffersMove && Place.Lock?.IsLocked != true;

    /// <summary>The name of its subtype, if its list has several.</summary>
    public string? Subtype => Place is { Slot.Plan: ObjectPlan plan, Value: { } value } ? plan.SubtypeOf(value)?.Name : null;

    public string Number => (Position + 1).ToString(CultureInfo.InvariantCulture);

    public bool HasGroups => _groups is not null;

    public Dictionary<string, ChoiceGroup> Groups => _groups ??= [];

    /// <summary>Such as "Parts, row 2, Notes, row 1".</summary>
    public string Label => field ??= Within(Outer, PageTexts.Fill(List.RowLabel, Number));

    public static string Within(RowScope? outer, string label) => outer is null ? label : $"{outer.Label}, {label}";

    /// <summary>Makes an element the row's outermost one. The caller puts <see cref="Gap"/> at the end of its content.</summary>
    public void Mark(Element element, string tag)
    {
        Tag = tag;
        NoteForm(element["form"]);
        element.Add("data-fp-row", Key);
        element.Suggest("data-fp-was", PostedKey);
    }

    public void NoteControl(PageField field)
    {
        HasFields = true;

        // One control that is sent with another form must not take the row's marker along.
        _hasControlInOpenForm |= field.Page.Forms.IsOpen(field.Companions.Form);
        NoteForm(field.Companions.Form);
    }

    public void NoteForm(string? form) => _form ??= form is "" ? null : form;
}
