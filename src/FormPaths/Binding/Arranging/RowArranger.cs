using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Gives every row its position, and reports on a list whatever would lose one of its rows.</summary>
internal sealed class RowArranger(FormTree tree)
{
    private readonly RowContents _contents = new(tree);
    private readonly List<int> _rows = [];

    private Blankness Blankness => field ??= new(tree);

    /// <summary>Parents come before their children in the tree, so a list's own position is final when its turn comes.</summary>
    public void Arrange()
    {
        for (var node = 0; node < tree.Count; node++)
        {
            if (tree[node].Is(NodeFlags.LostFile) && tree.IsInModel(node) && !HasNewFile(node))
                tree.Errors.Add(node, tree.Messages.FileLost);

            if (tree[node].Is(NodeFlags.Optional) && tree[node].Slot.Member is not null && Blankness.IsBlankMember(node))
                tree.DropMember(node);
            else if (tree[node].Plan.Kind >= PlanKind.List && tree.IsInModel(node))
                Arrange(node);
        }

        tree.Command?.Complete();
    }

    private bool HasNewFile(int node) => tree[node] is { Plan.Kind: PlanKind.File, HasValue: true } && tree.Fields[tree[node].FirstValue].IsFile;

    private bool IsBlank(int row) => Blankness.IsBlank(row);

    private void Arrange(int list)
    {
        _rows.Clear();
        _rows.EnsureCapacity(tree[list].RowCount);
        var kind = tree[list].Plan.Kind;
        var markers = kind == PlanKind.Json ? DecideJson(list) : tree[list].FirstValue;
        var isOrdered = kind != PlanKind.Json || tree[list].Is(NodeFlags.JsonList);

        if (AddMarked(list, markers))
            AddUnmarked(list);
        else
            AddAll(list, isOrdered, hasBlankMarker: markers >= 0);

        if (kind == PlanKind.Json && isOrdered && _rows.Exists(row => (tree[row].Flags & (NodeFlags.JsonProperty | NodeFlags.Marked)) == NodeFlags.JsonProperty))
            tree.Errors.Add(list, tree.Messages.Conflict);
        if (tree[list].Is(NodeFlags.Uneven))
            tree.Errors.Add(list, tree.Messages.UnevenRows);
        if (isOrdered && HasDoubledRow(kind))
            tree.Errors.Add(list, tree.Messages.TwoRowsUnderOneKey);

        if (tree[list].Slot.IgnoresBlankRows)
            IgnoreBlankRows();
        if (kind == PlanKind.List && tree[list].Slot.KeepsHoles)
            OpenHoles(list);
        if (list == tree.Command?.List)
            tree.Command.Apply(_rows);
        var hasKeys = _rows is [var first, ..] && (first == FormTree.None || !tree[first].Is(NodeFlags.Keyless));
        if (kind == PlanKind.List && hasKeys)
            tree.Setup.Limits.RowsPerList.Check(_rows.Count);
        tree.SetRows(list, CollectionsMarshal.AsSpan(_rows));
    }

    // While the form is still being edited, a blank row is about to be filled in.
    private void IgnoreBlankRows()
    {
        if (tree.Command is null)
            _rows.RemoveAll(IsBlank);
        else if (tree.Command.RunsRules)
            _rows.FindAll(IsBlank).ForEach(row => tree[row].Flags |= NodeFlags.Blank);
    }

    /// <returns>The first of its markers, or -1.</returns>
    private int DecideJson(int json)
    {
        var marker = FormTree.None;
        var isList = tree[json].Is(NodeFlags.Declared) && tree[json].Slot.DeclaredType != typeof(JsonObject);
        for (var child = tree[json].FirstRow; child != 0; child = tree[child].NextRow)
        {
            isList |= tree[child].Is(NodeFlags.JsonRow);
            if (tree[child] is { HasValue: true, RowCount: 0 } && (tree[child].Flags & (NodeFlags.JsonMarker | NodeFlags.JsonProperty)) == NodeFlags.JsonMarker)
                marker = child;
        }

        if (marker != FormTree.None)
        {
            var named = tree.FindRow(json, tree.Fields.Value(tree[marker].FirstValue));
            isList |= tree[json].Slot.DeclaredType == typeof(JsonArray) || (named != FormTree.None && named != marker);
        }

        tree[json].Flags |= isList ? NodeFlags.JsonList : 0;
        if (!isList || marker == FormTree.None)
            return -1;

        tree[marker].Flags |= NodeFlags.Absent;
        return tree[marker].FirstValue;
    }

    /// <returns>Whether there is a marker that is not blank.</returns>
    private bool AddMarked(int list, int firstMarker)
    {
        var isRepeated = false;
        var expected = tree[list].FirstRow;
        Dictionary<string, int>? inAnyCase = null;
        for (var marker = firstMarker; marker >= 0; marker = tree.NextValue(marker))
        {
            var key = tree.Fields.Value(marker);
            if (key.IsBlank())
                continue;

            var row = expected != 0 && key.SequenceEqual(tree.Key(expected)) ? expected : tree.FindRow(list, key);
            if (row == FormTree.None && (inAnyCase ??= RowsInAnyCase(list, firstMarker)).Remove(key.ToText(), out var namesake))
                row = namesake;
            if (row == FormTree.None)
            {
                tree.CountRows(1);
                row = tree.AddRow(list, tree.Fields[marker].Value, tree[list].Plan.Kind == PlanKind.Dictionary ? NodeFlags.Pair : 0, marker);
            }

            isRepeated |= tree[row].Is(NodeFlags.Marked);
            if (!tree[row].Is(NodeFlags.Marked))
                _rows.Add(row);
            tree[row].Flags |= NodeFlags.Marked;
            expected = tree[row].NextRow;
        }

        if (isRepeated)
            tree.Errors.Add(list, tree.Messages.TwoRowsUnderOneKey);
        return _rows.Count > 0;
    }

    // MVC matches a marker to its row in any letter case. Here that is only the second try, for rows with no marker of their own.
    private Dictionary<string, int> RowsInAnyCase(int list, int firstMarker)
    {
        var exact = new HashSet<int>();
        for (var marker = firstMarker; marker >= 0; marker = tree.NextValue(marker))
            exact.Add(tree.FindRow(list, tree.Fields.Value(marker)));

        var rows = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        for (var row = tree[list].FirstRow; row != 0; row = tree[row].NextRow)
        {
            if (!exact.Contains(row))
                rows.TryAdd(tree.Key(row).ToText(), row);
        }

        return rows;
    }

    private void AddUnmarked(int list)
    {
        var marked = _rows.Count;
        var policy = tree.Planner.Options.UnmarkedRows;
        for (var row = tree[list].FirstRow; row != 0 && policy != UnmarkedRows.Drop; row = tree[row].NextRow)
        {
            if (!tree[row].Is(NodeFlags.Marked | NodeFlags.Absent) && !_contents.IsLeftOver(row))
                _rows.Add(row);
        }

        Order(CollectionsMarshal.AsSpan(_rows)[marked..], byNumber: true);
        if (_rows.Count > marked && policy == UnmarkedRows.Error)
            tree.Errors.Add(list, tree.Messages.UnmarkedRow);
    }

    private void AddAll(int list, bool isOrdered, bool hasBlankMarker)
    {
        for (var row = tree[list].FirstRow; row != 0; row = tree[row].NextRow)
        {
            if (!tree[row].Is(NodeFlags.Absent))
                _rows.Add(row);
        }

        var kind = tree[list].Plan.Kind;
        if (kind == PlanKind.List)
            _contents.RemoveLeftOvers(_rows, hasBlankMarker);
        if (tree[list].Plan is { Kind: PlanKind.List, Row.Plan.Kind: PlanKind.Leaf })
            _contents.RemoveCopies(_rows);
        Order(CollectionsMarshal.AsSpan(_rows), isOrdered && (kind != PlanKind.Dictionary || _rows.TrueForAll(row => tree[row].Is(NodeFlags.Pair))));
    }

    private void Order(Span<int> rows, bool byNumber)
    {
        var isSorted = true;
        var previous = (Number: -1L, Field: -1);
        foreach (var row in rows)
        {
            var rank = Rank(row, byNumber);
            if (rank.Number < 0)
            {
                Order(rows, byNumber: false);
                return;
            }

            isSorted &= rank.CompareTo(previous) >= 0;
            previous = rank;
        }

        if (isSorted)
            return;

        var ranks = new (long, int)[rows.Length];
        for (var at = 0; at < rows.Length; at++)
            ranks[at] = Rank(rows[at], byNumber);
        ranks.AsSpan().Sort(rows);
    }

    private (long Number, int Field) Rank(int row, bool byNumber) => (byNumber ? Number(row) : 0, tree[row].Field);

    private long Number(int row) => NumberText.TryReadDigits(tree.Key(row), out var number) ? number : -1;

    private bool HasDoubledRow(PlanKind kind)
    {
        foreach (var row in _rows)
        {
            if (!tree[row].Is(NodeFlags.Repeats))
                continue;

            var isRow = kind != PlanKind.Dictionary || tree[row].Is(NodeFlags.Pair);
            if (isRow && _contents.IsDoubled(row))
                return true;
        }

        return false;
    }

    // Rows whose key is no number, or a number already taken, follow the last numbered one.
    private void OpenHoles(int list)
    {
        var rows = _rows.ToArray();
        var length = rows.Select(Number).DefaultIfEmpty(-1).Max() + 1;
        tree.CountRows(Math.Max(0, length - rows.Count(row => Number(row) >= 0)));
        _rows.Clear();
        _rows.AddRange(Enumerable.Repeat(FormTree.None, (int)length));

        var isShared = false;
        foreach (var row in rows)
        {
            var position = (int)Number(row);
            if (position >= 0 && _rows[position] == FormTree.None)
            {
                _rows[position] = row;
                continue;
            }

            isShared |= position >= 0;
            _rows.Add(row);
        }

        if (isShared)
            tree.Errors.Add(list, tree.Messages.TwoRowsUnderOneKey);
    }
}
