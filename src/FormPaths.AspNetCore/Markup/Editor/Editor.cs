using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>Lays a model out as fieldsets, rows and fields.</summary>
internal sealed class Editor
{
    private readonly PageState _page;
    private readonly EditorSettings _settings;
    private readonly EditorRows _rows;

    public Editor(PageState page, EditorSettings settings)
    {
        (_page, _settings) = (page, settings);
        Frames = new(page, settings.Classes);
        Fields = new(page, settings.Classes, Frames);
        Members = new(page, settings.ShowsReadOnly);
        _rows = new(page, settings, this);
    }

    public EditorFrames Frames { get; }

    public EditorFields Fields { get; }

    public EditorMembers Members { get; }

    /// <summary>The objects being shown, and the types of the null ones.</summary>
    public HashSet<object> Open { get; set; } = new(ReferenceEqualityComparer.Instance);

    public Task WriteAsync(Html html, Place place)
    {
        var isGroup = place.Plan.Kind == PlanKind.Object || place.Slot.Role == SlotRole.Root || place.Value is JsonObject;
        return WriteAsync(html, place, new(isGroup ? null : _page.LabelOf(place)));
    }

    /// <param name="html">Receives the markup.</param>
    /// <param name="place">What to render.</param>
    /// <param name="label">Its label or legend.</param>
    /// <param name="sibling">For JSON, a row whose structure a null one should take.</param>
    public Task WriteAsync(Html html, Place place, FieldLabel label, JsonNode? sibling = null)
    {
        var traits = _page.TraitsOf(place.Slot);
        if (traits.Template is { } name && _settings.Templates(name, place) is { } template)
            return WriteTemplateAsync(html, place, label, template);
        if (traits.HasChoices)
            return WriteChoicesAsync(html, place, label);
        if (place is { Value: not null, Slot.HoldsFiles: true })
            return WriteFileAsync(html, place, label);

        var (plan, json) = (place.Plan, place.Value as JsonNode ?? sibling);
        var isRows = plan.Kind is PlanKind.List or PlanKind.Dictionary && plan.Row!.Plan.Kind != PlanKind.File;
        if (isRows || json is JsonArray || place.Slot.DeclaredType == typeof(JsonArray))
            return _rows.WriteAsync(html, place, label.Text, (json as JsonArray)?.FirstOrDefault(row => row is not null));
        if (plan.Kind is PlanKind.Object or PlanKind.Entry)
            return WriteObjectAsync(html, place, label.Text);
        if (json is JsonObject properties)
            return WritePropertiesAsync(html, place, label.Text, properties);

        if (place.Value is null && LeafFormat.IsSwitch(sibling))
            place = place with { Value = JsonValue.Create(false) };
        if (place.Slot.DeclaredType != typeof(JsonObject))
            Fields.Write(html, place, traits, label);
        return Task.CompletedTask;
    }

    public Task WriteMemberAsync(Html html, Place owner, Place member, Shows shows, FieldLabel label)
    {
        if (shows != Shows.Text && !EditorMembers.MayChange(owner, member))
            shows = _settings.ShowsReadOnly && shows == Shows.Control && CanShowAsText(member) ? Shows.Text : Shows.Nothing;
        if (shows == Shows.Hidden)
            Fields.WriteHiddenInput(html, member);

        return shows switch
        {
            Shows.Control => WriteAsync(html, member, label),
            Shows.Text => new EditorText(_page, _settings.Classes).WriteAsync(html, member, label),
            _ => Task.CompletedTask,
        };
    }

    /// <summary>Writes some of an object's members, under their groups' headings.</summary>
    public async Task WriteMembersAsync(Html html, Place owner, EditorMember[] members)
    {
        var sections = new EditorSections(html, _settings);
        foreach (var (slot, shows, group) in members)
        {
            var member = owner.Member(slot);
            var isInGrid = _settings.DrawsTables && shows != Shows.Hidden && FitsCell(slot, isBesideOthers: true);
            sections.Enter(group, isInGrid);

            // A checkbox has no label above it, and must be brought level with its neighbours' controls.
            var isCheckbox = shows == Shows.Control && slot.DeclaredType == typeof(bool);
            var isLevelled = isInGrid && isCheckbox && slot.CanTake(owner.Value, null);
            if (isLevelled)
                html.Open("div", _settings.Classes.CheckboxInFields);
            await WriteMemberAsync(html, owner, member, shows, new(_page.LabelOf(member)));
            if (isLevelled)
                html.Close("div");
        }

        sections.Enter(null, isField: false);
    }

    /// <summary>Whether a member is one control.</summary>
    /// <param name="member">The member.</param>
    /// <param name="isBesideOthers">Among labelled fields, a text of several lines takes the whole width.</param>
    public bool FitsCell(Slot member, bool isBesideOthers = false) => member.Plan switch
    {
        LeafPlan leaf => leaf.Converter.Kind != LeafKind.Flags && !(isBesideOthers && _page.TraitsOf(member).Hint == "textarea"),
        { Kind: PlanKind.File } or { Row.Plan.Kind: PlanKind.File } => true,
        _ => !member.Binds,
    };

    private bool CanShowAsText(Place member) =>
        member.Slot.Member is not null && EditorText.CanShow(member.Slot, _page.TraitsOf(member.Slot));

    private async Task WriteTemplateAsync(Html html, Place place, FieldLabel label, Task<IHtmlContent> rendering)
    {
        using var content = new Html(_page.Encoder).Content(await rendering);
        Frames.WriteAround(html, place, label, content);
    }

    private async Task WriteChoicesAsync(Html html, Place place, FieldLabel label) =>
        Fields.Write(html, place, _page.TraitsOf(place.Slot), label, await _page.Choices.GetAsync(place));

    private async Task WriteFileAsync(Html html, Place place, FieldLabel label)
    {
        await _page.Uploads.KeepAsync(place);
        Fields.Write(html, place, _page.TraitsOf(place.Slot), label);
    }

    private async Task WriteObjectAsync(Html html, Place place, string? label)
    {
        // A null object is shown as a new one, and stays null if it is left so. One that would hold another without end is not shown.
        var open = place.Value ?? place.Plan;
        if (!Open.Add(open))
            return;

        Frames.OpenGroup(html, place, label);
        var plan = place.Slot.Plan as ObjectPlan;
        if (place.Value is not null)
        {
            await WriteMembersAsync(html, place);
        }
        else if (plan is { Construction: null, Subtypes.Length: > 0 })
        {
            Fields.WriteKind(html, place, plan);
        }
        else
        {
            var hadRules = _page.HasClientRules;
            _page.HasClientRules &= place.Slot.Member is null;
            await WriteMembersAsync(html, place with { Value = plan?.CreateDefault() });
            _page.HasClientRules = hadRules;
        }

        EditorFrames.CloseGroup(html, label);
        Open.Remove(open);
    }

    private Task WriteMembersAsync(Html html, Place place)
    {
        var hasOwnType = place is { Slot.Role: not SlotRole.Row, Value: not null, IsSealed: false };
        if (hasOwnType && (place.Slot.Plan as ObjectPlan)?.SubtypeOf(place.Value!) is { } subtype)
            Frames.WriteHidden(html, PathText.Join(place.Name, ReservedNames.Type), subtype.Name);
        return WriteMembersAsync(html, place, Members.Of(place.Plan));
    }

    private async Task WritePropertiesAsync(Html html, Place place, string? label, JsonObject properties)
    {
        Frames.OpenGroup(html, place, label);
        if (place.Slot.DeclaredType == typeof(JsonObject) && !place.IsSealed)
            Frames.WriteHidden(html, ReservedNames.List, place.Name);
        foreach (var (name, sibling) in properties)
            await WriteAsync(html, place.Entry(name, (place.Value as JsonObject)?[name]), new(name), sibling);
        EditorFrames.CloseGroup(html, label);
    }
}
