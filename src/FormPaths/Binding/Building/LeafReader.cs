using System.Text;

namespace FormPaths;

/// <summary>Reads the values on one leaf's node, and reports what is wrong with them.</summary>
internal readonly struct LeafReader(FormTree tree)
{
    /// <summary>The usual case, without boxing: one good value for a member. False leaves it to <see cref="TryRead"/>.</summary>
    public bool TryAssign(int node, ref object owner)
    {
        ref var leaf = ref tree[node];
        ref var field = ref tree.Fields[leaf.FirstValue];
        var text = tree.Fields[field.Value];
        return leaf.FirstValue == leaf.LastValue && !field.IsFile && !field.IsGarbled && !text.IsBlank()
            && ((LeafPlan)leaf.Plan).Converter.TryAssign(text, tree.Culture(node, leaf.FirstValue), leaf.Slot.Member!, ref owner);
    }

    public bool TryRead(int node, out object? value)
    {
        value = null;
        if (!tree[node].HasValue)
            return true;
        if (!IsText(node))
            return false;

        var (slot, converter) = (tree[node].Slot, ((LeafPlan)tree[node].Plan).Converter);
        var text = Text(node);
        if (text.IsBlank() && !(slot.KeepsBlank && converter.Kind == LeafKind.Text))
            return slot.AllowsNull || Fail(node, tree.Messages.Blank(Attempted(node)));
        if (converter.TryReadBoxed(text, tree.Culture(node, tree[node].FirstValue), out value))
            return true;

        // Past MaxErrors nobody will read the message.
        return Fail(node, tree.Errors.IsFull ? ""
            : converter.IsUndefined(text.ToText()) ? tree.Messages.Undefined(Attempted(node))
            : tree.Messages.Invalid(slot, Attempted(node)));
    }

    /// <summary>A file input left empty posts a blank, which leaves the member as it is.</summary>
    public bool TryReadFile(int node, out object? file)
    {
        file = null;
        for (var field = tree[node].FirstValue; field >= 0; field = tree.NextValue(field))
        {
            if (tree.Fields[field].IsFile)
            {
                file = tree.Fields.File(field);
                return true;
            }
        }

        // A form that is not multipart posts only the file's name.
        return tree.Values(node).Exists(name => name.Length > 0) && Fail(node, tree.Messages.FileExpected);
    }

    /// <summary>Reports a file, or bytes that could not be decoded, where text belongs.</summary>
    public bool IsText(int node)
    {
        for (var field = tree[node].FirstValue; field >= 0; field = tree.NextValue(field))
        {
            if (tree.Fields[field] is { IsFile: true } or { IsGarbled: true })
                return Fail(node, tree.Fields[field].IsFile ? tree.Messages.TextExpected : tree.Messages.Garbled);
        }

        return true;
    }

    /// <summary>The one text that a leaf's values come to.</summary>
    public ReadOnlySpan<byte> Text(int node)
    {
        var first = tree[node].FirstValue;
        return (first == tree[node].LastValue ? null : (tree[node].Plan as LeafPlan)?.Converter.Kind) switch
        {
            LeafKind.Switch => tree.Fields.Value(DecidingValue(first)),
            LeafKind.Flags => Encoding.UTF8.GetBytes(string.Join(',', tree.Values(node).Where(value => !string.IsNullOrWhiteSpace(value)))),
            _ => tree.Fields.Value(first),
        };
    }

    /// <summary>All values as MVC quotes them.</summary>
    public string Attempted(int node) => string.Join(',', tree.Values(node));

    // A yes beats anything, then text that is no answer, then a no, then a blank.
    private int DecidingValue(int first)
    {
        var (deciding, weight) = (first, 0);
        for (var field = first; field >= 0; field = tree.NextValue(field))
        {
            var text = tree.Fields.Value(field);
            var own = text.IsBlank() ? 0 : SwitchConverter.Read(text) switch { true => 3, null => 2, false => 1 };
            (deciding, weight) = own > weight ? (field, own) : (deciding, weight);
        }

        return deciding;
    }

    private bool Fail(int node, string message)
    {
        tree.Errors.Add(node, message);
        return false;
    }
}
