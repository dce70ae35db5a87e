using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore;

/// <summary>Carries a model through a page as hidden inputs, with the text that was typed where the model could not take it.</summary>
internal sealed class HiddenFields(PageState page, Companions companions)
{
    private readonly StringBuilder _html = new();
    private readonly HashSet<object> _open = new(ReferenceEqualityComparer.Instance);

    public string Write(Place place)
    {
        page.Row?.HasFields = true;
        Write(place, PathScanner.Count(place.Name.AsSpan(), 0, out _));
        return _html.ToString();
    }

    private void Write(Place place, int depth)
    {
        if (!IsCarried(place))
            return;
        if (depth > page.Planner.Limits.Depth.Value)
            throw new InvalidOperationException($"'{place.Name}' is too deep for a form. Raise MaxDepth, or mark the member [BindNever].");

        if (place.Plan.TakesValues && place.Value is not (JsonArray or JsonObject))
        {
            WriteLeaf(new(page, place, companions));
            return;
        }

        if (place.Value is null)
            return;
        if (!_open.Add(place.Value))
            throw new InvalidOperationException($"The model contains itself at '{place.Name}'. Mark {place.Slot} [BindNever].");

        WriteContainer(place, depth + 1);
        _open.Remove(place.Value);
    }

    private bool IsCarried(Place place)
    {
        var kind = (place.Slot.Plan.Row?.Plan ?? place.Slot.Plan).Kind;
        var canBePosted = kind is not (PlanKind.File or PlanKind.Unbindable) && place.Slot.PostedPlan.Kind != PlanKind.Unbindable;
        return canBePosted && !page.TraitsOf(place.Slot).IsPassword;
    }

    private void WriteLeaf(PageField field)
    {
        var shown = new TextBox(field, "hidden", Control: null).Show();
        Add(field.Name, shown.Text);
        _html.Append(shown.Companions);
        page.Errors.NoteField(field.Place);
    }

    private void WriteContainer(Place place, int depth)
    {
        if (place.Value is JsonObject properties)
            WriteProperties(place, properties, depth);
        else if (place.Plan.Shape is DictionaryShape dictionary)
            WriteEntries(place, dictionary, depth);
        else if (place.Plan.Row is not null)
            WriteRows(place, depth);
        else
            WriteMembers(place, depth);
    }

    private void WriteMembers(Place place, int depth)
    {
        var plan = place.Slot.Plan;
        if ((plan as ObjectPlan)?.SubtypeOf(place.Value!) is { } subtype)
        {
            Add(PathText.Join(place.Name, ReservedNames.Type), subtype.Name);
            plan = page.Planner.For(subtype.Shape);
        }

        foreach (var member in plan.Members.Where(member => member is { Binds: true, IsFromElsewhere: false }).Select(place.Member))
        {
            if (place.Slot.Filter?.Invoke(member.Slot) != false && member.Slot.CanTake(place.Value, member.Value))
                Write(member, depth);
        }
    }

    private void WriteProperties(Place place, JsonObject properties, int depth)
    {
        if (place.Slot.DeclaredType == typeof(JsonObject))
            Add(ReservedNames.List, place.Name);
        foreach (var (key, value) in properties)
            Write(place.Entry(key, value), depth);
    }

    private void WriteRows(Place list, int depth)
    {
        DeclareList(list);

        // What one control posted under a repeated name is kept as the list's own text.
        if (page.TypedAt(list.Key) is { } typed && list.Plan.Row!.Plan.TakesValues)
        {
            foreach (var (position, text) in typed.Index())
                WriteLeaf(new(page, list.Row(Text(position), null), companions) { Typed = [text], TypedKey = list.Key });
            return;
        }

        var (count, needsMarkers) = (0, false);
        foreach (var value in list.Rows())
        {
            var before = _html.Length;
            Write(list.Row(Text(count++), value), depth);
            needsMarkers |= _html.Length == before && !list.Slot.KeepsHoles;
        }

        // Only a marker can speak for a row that has no fields, and then every row needs one.
        for (var position = 0; needsMarkers && position < count; position++)
            Add(PathText.Join(list.Name, ReservedNames.Marker), Text(position));
    }

    private void WriteEntries(Place place, DictionaryShape dictionary, int depth)
    {
        DeclareList(place);
        var hasPlainKeys = place.Plan.Row!.Plan.Members[0].Plan.Kind == PlanKind.Leaf;
        if (!hasPlainKeys || RowSource.PostedPairs(page, place) is not null)
        {
            foreach (var (position, pair) in RowSource.Of(page, place))
                Write(place.Row(Text(position), pair), depth);
            return;
        }

        foreach (var (key, value) in dictionary.Entries(place.Value!))
            Write(place.Entry(DictionaryEntries.KeyText(place.Plan, key), value), depth);
    }

    private void DeclareList(Place list)
    {
        if (new PageField(page, list, companions).MustPostEmpty)
            Add(ReservedNames.List, list.Name);
    }

    private static string Text(int position) => position.ToString(CultureInfo.InvariantCulture);

    private void Add(string name, string value) => _html.Append(companions.Hidden(name, value));
}
