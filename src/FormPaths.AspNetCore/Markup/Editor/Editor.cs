using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>Renders the author's template of this name for a place. Null if there is no such template.</summary>
internal delegate Task<IHtmlContent>? RenderTemplate(string name, Place place);

/// <summary>Lays a model out as fieldsets, rows and fields.</summary>
internal sealed class Editor(PageState page, EditorClasses classes, RenderTemplate templates)
{
    private readonly EditorFields _fields = new(page, classes);
    private readonly OwnElement _button = new("button", "");
    private readonly Dictionary<Plan, Slot[]> _members = [];

    // The objects being shown, and the types of the null ones.
    private HashSet<object> _open = new(ReferenceEqualityComparer.Instance);

    public Task WriteAsync(Html html, Place place)
    {
        var isGroup = place.Plan.Kind == PlanKind.Object || place.Slot.Role == SlotRole.Root || place.Value is JsonObject;
        return WriteAsync(html, place, isGroup ? null : page.LabelOf(place));
    }

    /// <param name="html">Receives the markup.</param>
    /// <param name="place">What to render.</param>
    /// <param name="label">Its label or legend. Null where whatever holds it has one already.</param>
    /// <param name="sibling">For JSON, a row whose structure a null one should take.</param>
    private Task WriteAsync(Html html, Place place, string? label, JsonNode? sibling = null)
    {
        if (page.TraitsOf(place.Slot).Template is { } name && templates(name, place) is { } template)
            return WriteTemplateAsync(html, place, label, template);

        var (plan, json) = (place.Plan, place.Value as JsonNode ?? sibling);
        var isRows = plan.Kind is PlanKind.List or PlanKind.Dictionary && plan.Row!.Plan.Kind != PlanKind.File;
        if (isRows || json is JsonArray || place.Slot.DeclaredType == typeof(JsonArray))
            return WriteRowsAsync(html, place, label, (json as JsonArray)?.FirstOrDefault(row => row is not null));
        if (plan.Kind is PlanKind.Object or PlanKind.Entry)
            return WriteObjectAsync(html, place, label);
        if (json is JsonObject properties)
            return WritePropertiesAsync(html, place, label, properties);

        if (place.Value is null && LeafFormat.IsSwitch(sibling))
            place = place with { Value = JsonValue.Create(false) };
        if (place.Slot.DeclaredType != typeof(JsonObject))
            _fields.Write(html, place, label ?? page.Row?.Label ?? "", isLabelShown: label is not null);
        return Task.CompletedTask;
    }

    private async Task WriteTemplateAsync(Html html, Place place, string? label, Task<IHtmlContent> rendering)
    {
        using var content = new Html(page.Encoder).Content(await rendering);
        _fields.WriteAround(html, place, label, content);
    }

    private async Task WriteObjectAsync(Html html, Place place, string? label)
    {
        // A null object is shown as a new one, and stays null if it is left so. One that would hold another without end is not shown.
        var open = place.Value ?? place.Plan;
        if (!_open.Add(open))
            return;

        _fields.OpenGroup(html, place, label);
        var plan = place.Slot.Plan as ObjectPlan;
        if (place.Value is not null)
        {
            await WriteMembersAsync(html, place);
        }
        else if (plan is { Construction: null, Subtypes.Length: > 0 })
        {
            _fields.WriteKind(html, place, plan);
        }
        else
        {
            var hadRules = page.HasClientRules;
            page.HasClientRules &= place.Slot.Member is null;
            await WriteMembersAsync(html, place with { Value = plan?.CreateDefault() });
            page.HasClientRules = hadRules;
        }

        EditorFields.CloseGroup(html, label);
        _open.Remove(open);
    }

    private async Task WriteMembersAsync(Html html, Place place)
    {
        var hasOwnType = place is { Slot.Role: not SlotRole.Row, Value: not null };
        if (hasOwnType && (place.Slot.Plan as ObjectPlan)?.SubtypeOf(place.Value!) is { } subtype)
            _fields.WriteHidden(html, PathText.Join(place.Name, ReservedNames.Type), subtype.Name);

        foreach (var slot in ListedMembers(place.Plan))
        {
            var member = place.Member(slot);
            if (MayChange(place, member))
                await WriteAsync(html, member, page.LabelOf(member));
        }
    }

    private Slot[] ListedMembers(Plan plan) => _members.TryGetValue(plan, out var members)
        ? members
        : _members[plan] = [.. plan.Members.Where(IsListed).OrderBy(member => page.TraitsOf(member).Order)];

    private bool IsListed(Slot member)
    {
        var canBind = (member.Plan.Row?.Plan ?? member.Plan).Kind != PlanKind.Unbindable && member.PostedPlan.Kind != PlanKind.Unbindable;
        return member is { Binds: true, IsFromElsewhere: false } && canBind && page.TraitsOf(member).IsListed;
    }

    private static bool MayChange(Place owner, Place member)
    {
        var canNeverBeMade = member is { Value: null, Plan: ObjectPlan { Construction: null, Subtypes: [] } };
        return !canNeverBeMade && member.Slot.CanTake(owner.Value, member.Value) && owner.Slot.Filter?.Invoke(member.Slot) != false;
    }

    private async Task WritePropertiesAsync(Html html, Place place, string? label, JsonObject properties)
    {
        _fields.OpenGroup(html, place, label);
        if (place.Slot.DeclaredType == typeof(JsonObject))
            _fields.WriteHidden(html, ReservedNames.List, place.Name);
        foreach (var (name, sibling) in properties)
            await WriteAsync(html, place.Entry(name, (place.Value as JsonObject)?[name]), name, sibling);
        EditorFields.CloseGroup(html, label);
    }

    private async Task WriteRowsAsync(Html html, Place place, string? label, JsonNode? sibling)
    {
        _fields.OpenGroup(html, place, label);
        var container = new OwnElement("div", classes.Rows);
        var markup = place.Plan.Kind == PlanKind.Json ? sibling?.GetPath() : $"{place.Slot}{place.Slot.DeclaredType}";
        var rows = new RowWriter(page, container, "div", place, $"editor {markup}", isInline: false);

        // A template is a fresh start, in which an object of a type that is open further out may be shown again.
        var outer = _open;
        _open = new(outer.Where(open => open is not Plan), ReferenceEqualityComparer.Instance);
        await rows.WriteAsync(container.Open(html), (row, rowHtml) => WriteRowAsync(rowHtml, row, sibling));
        _open = outer;
        container.Close(html);

        foreach (var (subtype, value) in RowSource.New(place))
        {
            var text = subtype is null ? page.Texts.Add : page.Texts.AddKind(page.NameOf(value!.GetType()));
            var button = _button.Reset("button", classes.Button);
            page.MakeAdd(button, text, rows.List, subtype);
            WriteButton(html, button, text);
        }

        EditorFields.CloseGroup(html, label);
    }

    private async Task WriteRowAsync(Html html, RowScope row, JsonNode? sibling)
    {
        var element = new OwnElement("div", classes.Row);
        row.Mark(element, "div");
        row.HasFields = true;
        var hasKinds = row.Place is { Slot.Plan: ObjectPlan { Subtypes.Length: > 0 }, Value: not null };
        await WriteAsync(element.Open(html), row.Place, hasKinds ? page.NameOf(row.Place.Value!.GetType()) : null, sibling);

        html.Open("div", classes.Buttons);
        if (row.List.Place.Plan.Shape is not (DictionaryShape or ListShape { IsSet: true }))
        {
            WriteMove(html, row, page.Texts.Up, isUp: true);
            WriteMove(html, row, page.Texts.Down, isUp: false);
        }

        var remove = _button.Reset("button", classes.Button);
        page.MakeRemove(remove, page.Texts.Remove, row);
        WriteButton(html, remove, page.Texts.Remove);
        element.Close(html.Close("div").Raw(RowScope.Gap));
    }

    private void WriteMove(Html html, RowScope row, string text, bool isUp)
    {
        var button = _button.Reset("button", classes.Button);
        page.MakeMove(button, text, row, isUp);
        WriteButton(html, button, text);
    }

    private static void WriteButton(Html html, OwnElement button, string text)
    {
        button.Close(button.Open(html).Text(text));
        html.Raw(" ");
    }
}
