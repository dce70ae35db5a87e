using System.Buffers;

namespace FormPaths;

/// <summary>Makes or refills the list of one node.</summary>
internal readonly struct ListBuilder(ModelBuilder builder, int node)
{
    private const string Remedy = "Give it a setter and a type that can be created, or a mutable list to fill.";

    private readonly FormTree _tree = builder.Tree;
    private readonly ListShape _shape = (ListShape)builder.Tree[node].Plan.Shape!;

    public bool TryBuild(Current current, out object? value)
    {
        value = null;
        var refills = current.Value is not null && _shape.IsMutable(current.Value);
        var creates = current.MayReplace && (_shape.CanCreate || _tree.Planner.CreateList(_shape.Type, []) is not null);
        if (!refills && !creates)
            return WouldMvcThrow(current) ? builder.CannotBind(node, Remedy) : builder.PassOver(node, Remedy);

        var rented = ArrayPool<object?>.Shared.Rent(_tree[node].RowCount);
        var rows = rented.AsSpan(0, _tree[node].RowCount);
        try
        {
            BuildRows(rows);
            return TryStore(refills ? current.Value : null, rows, out value);
        }
        finally
        {
            rows.Clear();
            ArrayPool<object?>.Shared.Return(rented);
        }
    }

    // MVC leaves a read-only collection as it is. It throws on a sequence that is no collection, and on a collection that it cannot make.
    private bool WouldMvcThrow(Current current) => current.Value is { } existing
        ? !_shape.IsCollection(existing.GetType()) && _shape.CanCreate
        : _shape.IsCollection(_shape.Type) && !_shape.CanCreate;

    private void BuildRows(Span<object?> rows)
    {
        for (var position = 0; position < rows.Length; position++)
        {
            var row = _tree.Child(node, position);
            rows[position] = null;
            if (row != FormTree.None && builder.TryBuild(row, Current.Nothing, out var built))
                rows[position] = _tree[row].Built = built;
        }
    }

    private bool TryStore(object? existing, ReadOnlySpan<object?> rows, out object? value)
    {
        try
        {
            value = existing is not null && _shape.TryRefill(existing, rows) ? existing : Create(rows);
            if (HasDroppedRow(value, rows.Length))
                _tree.Errors.Add(node, _tree.Messages.TwoRowsUnderOneKey);
            return true;
        }
        catch (Exception refusal) when (ModelBuilder.IsRefusal(refusal))
        {
            value = null;
            return builder.Refuse(node, refusal);
        }
    }

    private object Create(ReadOnlySpan<object?> rows) => _shape.CanCreate ? _shape.Create(rows) : _tree.Planner.CreateList(_shape.Type, rows)!;

    // A set, whatever it is declared as, drops a row that equals another, and an object may compare by less than was typed into it.
    private bool HasDroppedRow(object list, int count) =>
        _shape.Row is ObjectShape && list is not System.Collections.IList && _shape.Rows(list).Cast<object>().Count() < count;
}
