using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Gives one place of a model a value from the handler, and makes the form say that it was posted.</summary>
internal sealed class Setter(BoundForm form, Locks? locks)
{
    private const NodeFlags Structure = NodeFlags.Marked | NodeFlags.Made | NodeFlags.Pair | NodeFlags.JsonRow | NodeFlags.JsonProperty;

    private FormTree Tree => form.Tree;

    private Slot Root => Tree.Setup.Root;

    public void Set(FormPath path, object? value)
    {
        var before = ModelPath.Follow(Root, form.Model, path);
        if (before is [])
            throw new PathException(path, "the model itself cannot be set. Name one of its members.");

        var oldModel = form.Model;
        var exact = FormPath.Create([.. before.Select(step => step.Segment)]);
        form.BeginAmendment();
        try
        {
            form.Model = Nested.Set(form.Model, exact, value);
            var after = ModelPath.Follow(Root, form.Model, exact);
            CarryLocks(oldModel, before, after);
            Mark(after, before[^1].Value);
        }
        finally
        {
            form.ValidateAnew();
        }
    }

    // A struct or an immutable object on the way has been replaced by a copy.
    private void CarryLocks(object? oldModel, List<ModelStep> before, List<ModelStep> after)
    {
        if (locks is null || (locks.Find(oldModel) ?? locks.Root) is not { } guard)
            return;

        locks.Note(form.Model, guard);
        foreach (var (old, step) in before.Zip(after))
        {
            if (locks.Step(guard, old.Owner, old.Slot, old.Value, old.Segment.Name) is not { } next)
                return;
            if (next != guard)
                locks.Note(step.Value, next);
            guard = next;
        }
    }

    private void Mark(List<ModelStep> steps, object? oldValue)
    {
        var (node, slot, value) = (FormTree.Root, Root, form.Model);
        var isInsideWhole = false;
        foreach (var (at, step) in steps.Index())
        {
            if (!isInsideWhole && IsLockedWhole(step.Owner))
            {
                isInsideWhole = true;
                NoteInnerSet(node, steps[at..]);
            }

            if (Tree[node].Plan != step.Owner || value is JsonArray)
            {
                // JSON's rows have no identity, so such a list is set whole.
                MarkSet(node, slot, value, isInsideWhole);
                return;
            }

            if (IsOneControl(node))
            {
                MarkOneOfSeveral(node, step);
                return;
            }

            Tree[node].Flags = (Tree[node].Flags | NodeFlags.HoldsSet) & ~NodeFlags.Absent;
            node = Enter(node, value!, step);
            (slot, value) = (step.Slot, step.Value);
        }

        if (HasRowObjects(node) && (oldValue, value) is (not null, not null))
            MarkList(node, ((ListShape)slot.Plan.Shape!).ToList(oldValue!), ((ListShape)slot.Plan.Shape!).ToList(value!));
        else
            MarkSet(node, slot, value);
    }

    private static bool IsLockedWhole(Plan plan) => plan is { Kind: PlanKind.Json } or { Kind: PlanKind.List, Row.Plan.TakesValues: true };

    private bool IsOneControl(int list) => Tree.RowOf(list, 0) is var first and not FormTree.None && Tree[first].Is(NodeFlags.Keyless);

    private void NoteInnerSet(int whole, List<ModelStep> steps)
    {
        var sets = StoredData.Of(Tree).InnerSets;
        sets.TryAdd(whole, []);
        sets[whole].Add(new(FormPath.Create([.. steps.Select(step => step.Segment)]), steps[^1].Value));
    }

    // The values of a repeated name share their text and errors. The others are still the visitor's, so an error stays with its text.
    private void MarkOneOfSeveral(int list, ModelStep step)
    {
        if (!Tree[list].Is(NodeFlags.Invalid))
            form.Forget(Location.Of(Tree, list));

        Tree[list].Flags |= NodeFlags.HoldsSet;
        if (Tree.RowOf(list, step.Segment.Index) is var row and not FormTree.None)
        {
            Tree[row].Flags |= NodeFlags.Set;
            Tree.Hold(row, TextOf(step.Slot, step.Value));
        }
    }

    private bool HasRowObjects(int node) => Tree[node].Plan is { Kind: PlanKind.List, Row.Plan.Kind: PlanKind.Object };

    private int Enter(int owner, object value, ModelStep step)
    {
        var count = Tree.Count;
        var node = step.Owner.Kind switch
        {
            PlanKind.Object => Tree.EnsureMember(owner, step.Slot),
            PlanKind.List => EnsureRow(owner, ((ListShape)step.Owner.Shape!).ToList(value), step.Segment.Index),
            _ => EnsureEntry(owner, step),
        };
        if (node < count && !Tree[node].Is(NodeFlags.Absent))
            return node;

        // What counted as posted whole while it had no node must go on doing so.
        var wasWhole = Tree[owner].Is(NodeFlags.Whole) || step.Owner.Kind == PlanKind.List;
        Tree[node].Flags = (Tree[node].Flags & ~NodeFlags.Absent) | (wasWhole ? NodeFlags.Whole : NodeFlags.Waypoint);
        if (step.Value is not null && node >= count)
            Tree.Retype(node, Tree.Planner.ForValue(step.Slot.Plan, step.Value));
        return node;
    }

    private int EnsureRow(int list, List<object?> rows, int position)
    {
        var count = Tree[list].RowCount;
        Tree.Follower.Move(list, rows, [.. Enumerable.Range(0, rows.Count).Select(at => at < count ? at : RowOrigins.New)]);
        var row = Tree.RowOf(list, position);
        if (row == FormTree.None)
        {
            var key = Tree.Fields.Store(position.ToString(CultureInfo.InvariantCulture), out _);
            row = Tree.AddRow(list, key, NodeFlags.Marked | NodeFlags.Made, field: 0);
            Tree[list].RowCount = rows.Count;
            Tree.MoveRow(row, position);
        }

        Tree[row].Built = rows[position];
        return row;
    }

    private int EnsureEntry(int owner, ModelStep step)
    {
        var (name, isJson) = (step.Segment.Name, step.Owner.Kind == PlanKind.Json);
        var key = isJson ? name : new Coercion(PathOptions.Default).To(((DictionaryShape)step.Owner.Shape!).KeyType, name, FormPath.Root);
        var entries = Tree.Children(owner).ToList();
        bool HasKey(int each) => isJson ? Tree.Key(each).ToText() == name : Tree.TryGetHeld(each, out var held) && Equals(held, key);
        var at = entries.FindIndex(HasKey);
        var entry = at >= 0 ? entries[at] : AddEntry(owner, entries, name);
        if (isJson)
            return entry;

        Tree.Hold(entry, key);
        return Tree.EnsureMember(entry, step.Slot);
    }

    private int AddEntry(int owner, List<int> entries, string name)
    {
        var entry = Tree.AddRow(owner, Tree.Fields.Store(Encoding.UTF8.GetBytes(name)), NodeFlags.Made, field: 0);
        Tree.SetRows(owner, [.. entries, entry]);
        return entry;
    }

    // Rows that were in the list before keep their text, errors and carried ids.
    private void MarkList(int list, List<object?> before, List<object?> rows)
    {
        var posted = before.Take(Tree[list].RowCount).Index().DistinctBy(row => row.Item, Identity.Instance)
            .Where(row => row.Item is not null).ToDictionary(row => row.Item!, row => row.Index, Identity.Instance!);
        var origins = rows.Select(row => row is not null && posted.Remove(row, out var at) ? at : RowOrigins.New).ToArray();
        form.MoveRows(Tree.Follower.Move(list, rows, origins));
        Tree[list].Flags = (Tree[list].Flags | NodeFlags.Set) & ~NodeFlags.Waypoint;
    }

    /// <summary>Makes a node stand for a value of the handler's.</summary>
    /// <param name="node">The node.</param>
    /// <param name="slot">Where it sits.</param>
    /// <param name="value">The value.</param>
    /// <param name="keepsInnerSets">For a value of which only a part is the handler's.</param>
    public void MarkSet(int node, Slot slot, object? value, bool keepsInnerSets = false)
    {
        if (!keepsInnerSets)
            StoredData.Find(Tree)?.InnerSets.Remove(node);
        form.Forget(Location.Of(Tree, node));
        ForgetFindings(node, slot);
        foreach (var child in Tree.Children(node))
            Tree[child].Position = -1;

        ref var cleared = ref Tree[node];
        cleared.Flags = (cleared.Flags & Structure) | NodeFlags.Set | NodeFlags.Whole | NodeFlags.Declared;
        (cleared.FirstValue, cleared.FirstRow, cleared.LastRow, cleared.RowCount) = (-1, 0, 0, 0);
        Tree.Follower.Forget(node);
        Tree.Retype(node, value is null ? slot.Plan : Tree.Planner.ForValue(slot.Plan, value));
        Tree.Hold(node, TextOf(slot, value));
    }

    private void ForgetFindings(int node, Slot slot)
    {
        Tree.Choices?.Forget(node);
        if (slot.Role == SlotRole.Row)
            Tree.Choices?.Open.GetValueOrDefault(Tree[node].Parent)?.RemoveAll(finding => finding.Node == node);
    }

    private string? TextOf(Slot slot, object? value) => (slot.Plan, value) switch
    {
        (LeafPlan, null) => "",
        (LeafPlan leaf, _) => leaf.Converter.WriteIn(Tree.Sources is [var source, ..] ? source.Culture : CultureInfo.CurrentCulture, value),
        (_, JsonValue json) => FormWriter.JsonText(json),
        _ => null,
    };
}
