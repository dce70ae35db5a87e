using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>Lays a model out as fieldsets, rows and fields.</summary>
internal sealed class Editor(RenderState state, ViewContext view, ICompositeViewEngine engine)
{
    private readonly EditorClasses _classes = state.Mvc.Host.Options.EditorClasses;
    private readonly EditorFields _fields = new(state, view);
    private readonly HashSet<object> _open = new(ReferenceEqualityComparer.Instance);

    /// <param name="html">Receives the markup.</param>
    /// <param name="place">What to render.</param>
    /// <param name="label">Its label or legend. Null where whatever holds it has one already.</param>
    /// <param name="sibling">For JSON, a row whose structure a null one should take.</param>
    public async Task WriteAsync(IHtmlContentBuilder html, Place place, string? label, JsonNode? sibling = null)
    {
        if (state.MetadataOf(place.Slot).TemplateHint is { } hint && new PartialRenderer(engine, view, $"EditorTemplates/{hint}") is { Exists: true } template)
        {
            using var naming = new NamingScope(state, view, place);
            html.AppendHtml(await template.RenderAsync(place));
            return;
        }

        var json = place.Value as JsonNode ?? sibling;
        var isRows = place.Plan.Kind is PlanKind.List or PlanKind.Dictionary && place.Plan.Row!.Plan.Kind != PlanKind.File;
        if (isRows || json is JsonArray || place.Slot.DeclaredType == typeof(JsonArray))
            await WriteRowsAsync(Group(html, place, label), place, (json as JsonArray)?.FirstOrDefault(row => row is not null));
        else if (place.Plan.Kind is PlanKind.Object or PlanKind.Entry)
            await WriteObjectAsync(html, place, label);
        else if (json is JsonObject properties)
            await WritePropertiesAsync(Group(html, place, label), place, properties);
        else if (place.Slot.DeclaredType != typeof(JsonObject))
            _fields.Write(html, place.Value is null && LeafFormat.IsSwitch(sibling) ? place with { Value = JsonValue.Create(false) } : place, label ?? state.Row?.Label ?? "", isLabelShown: label is not null);
    }

    private static bool IsNullMember(Place place) => place is { Value: null, Slot.Member: not null };

    private async Task WriteObjectAsync(IHtmlContentBuilder html, Place place, string? label)
    {
        // A null object is shown as a new one, and stays null if it is left so. One that would hold another without end is not shown.
        var (plan, isNull, wasValidating) = (place.Slot.Plan as ObjectPlan, place.Value is null, view.ClientValidationEnabled);
        var open = isNull ? place.Plan : place.Value!;
        if (!_open.Add(open))
            return;

        var body = Group(html, place, label);
        if (isNull && plan is { Construction: null, Subtypes.Length: > 0 })
        {
            _fields.WriteKind(body, place, plan);
        }
        else
        {
            view.ClientValidationEnabled &= !IsNullMember(place);
            place = isNull ? place with { Value = plan?.CreateDefault() } : place;
            if (place.Slot.Role != SlotRole.Row && place.Value is not null && plan?.SubtypeOf(place.Value) is { } subtype)
                body.AppendHidden(PathText.Join(place.Name, ReservedNames.Type), subtype.Name);
            foreach (var member in place.Plan.Members.Where(IsShown).OrderBy(member => state.MetadataOf(member).Order).Select(place.Member))
            {
                if (MayChange(place, member))
                    await WriteAsync(body, member, state.LabelOf(member));
            }
        }

        view.ClientValidationEnabled = wasValidating;
        _open.Remove(open);
    }

    private bool IsShown(Slot member) =>
        member is { Binds: true, IsFromElsewhere: false } && SlotMetadata.Of(member, state.Mvc.Metadata).All.All(metadata => metadata.ShowForEdit)
        && member.Attributes.Find<DisplayAttribute>()?.GetAutoGenerateField() != false
        && (member.Plan.Row?.Plan ?? member.Plan).Kind != PlanKind.Unbindable && member.PostedPlan.Kind != PlanKind.Unbindable;

    private static bool MayChange(Place owner, Place member) =>
        member.Slot.CanTake(owner.Value, member.Value) && owner.Slot.Filter?.Invoke(member.Slot) != false && member is not { Value: null, Plan: ObjectPlan { Construction: null, Subtypes: [] } };

    private async Task WritePropertiesAsync(IHtmlContentBuilder body, Place place, JsonObject properties)
    {
        if (place.Slot.DeclaredType == typeof(JsonObject))
            body.AppendHidden(ReservedNames.List, place.Name);
        foreach (var (name, sibling) in properties)
            await WriteAsync(body, place.Entry(name, (place.Value as JsonObject)?[name]), name, sibling);
    }

    private async Task WriteRowsAsync(IHtmlContentBuilder body, Place place, JsonNode? sibling)
    {
        // A template is a fresh start, in which an object of a type that is open further out may be shown again.
        var (rows, inner) = (Markup.Element("div", _classes.Rows), new Editor(state, view, engine));
        inner._open.UnionWith(_open.Where(open => open is not Plan));
        var markup = place.Plan.Kind == PlanKind.Json ? sibling?.GetPath() ?? "" : place.Slot.ToString() + place.Slot.DeclaredType;
        var list = await new RowWriter(state, view).WriteAsync(rows, place, $"editor {markup}", row => inner.RenderRowAsync(row, sibling));
        body.AppendHtml(rows);
        foreach (var (subtype, value) in RowSource.New(place))
        {
            var text = subtype is null ? state.Texts.Add : state.Texts.AddKind(_fields.KindName(value!.GetType()));
            body.AppendHtml(Button(text, button => state.MakeAdd(button, text, list, subtype)));
        }
    }

    private async Task<IHtmlContent> RenderRowAsync(RowScope row, JsonNode? sibling)
    {
        var element = Markup.Element("div", _classes.Row);
        RowWriter.Mark(element, row);
        var hasKinds = row.Place is { Slot.Plan: ObjectPlan { Subtypes.Length: > 0 }, Value: not null };
        await WriteAsync(element.Content, row.Place, hasKinds ? _fields.KindName(row.Place.Value!.GetType()) : null, sibling);

        var (buttons, texts) = (Markup.Element("div", _classes.Buttons), state.Texts);
        if (row.List.Place.Plan.Shape is not (DictionaryShape or ListShape { IsSet: true }))
        {
            buttons.Content.AppendHtml(Button(texts.Up, button => state.MakeMove(button, texts.Up, row, isUp: true)));
            buttons.Content.AppendHtml(Button(texts.Down, button => state.MakeMove(button, texts.Down, row, isUp: false)));
        }

        buttons.Content.AppendHtml(Button(texts.Remove, button => state.MakeRemove(button, texts.Remove, row)));
        element.Content.AppendHtml(buttons);
        return element;
    }

    private TagHelperOutput Button(string text, Action<TagHelperOutput> make)
    {
        var button = Markup.Element("button", _classes.Button, text);
        make(button);
        button.PostElement.Append(" ");
        return button;
    }

    /// <returns>Where the group's content goes.</returns>
    private IHtmlContentBuilder Group(IHtmlContentBuilder html, Place place, string? legend)
    {
        var fieldset = legend is null ? null : _fields.Fieldset(legend, place);
        var body = fieldset?.Content ?? html;
        if (fieldset is not null)
            html.AppendHtml(fieldset);
        if (IsNullMember(place))
            body.AppendHidden(ReservedNames.Optional, place.Name);
        _fields.WriteGroupMessage(body, place);
        return body;
    }
}
