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
        var converter = ((LeafPlan)leaf.Plan).Converter;
        var isPlain = leaf.FirstValue == leaf.LastValue && !field.IsGarbled && !text.IsBlank();
        return isPlain
            && !IsListInQuery(leaf.FirstValue, converter)
            && converter.TryAssign(text, tree.Culture(node, leaf.FirstValue), leaf.Slot.Member!, ref owner);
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
            return slot.AllowsNull || Fail(node, tree.Messages.Blank(slot, Attempted(node)));

        var first = tree[node].FirstValue;
        if (!IsListInQuery(first, converter) && converter.TryReadBoxed(text, tree.Culture(node, first), out value))
            return true;

        // Past MaxErrors nobody will read the message.
        return Fail(node, tree.Errors.IsFull ? "" : WhyUnread(node, converter, text.ToText()));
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
        return !tree.Values(node).TrueForAll(string.IsNullOrWhiteSpace) && Fail(node, tree.Messages.FileExpected);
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
        return (first == tree[node].LastValue ? null : tree[node].Leaf?.Converter.Kind) switch
        {
            LeafKind.Switch => tree.Fields.Value(DecidingValue(first)),
            LeafKind.Flags => Encoding.UTF8.GetBytes(string.Join(',', tree.Values(node).Where(value => !string.IsNullOrWhiteSpace(value)))),
            _ => tree.Fields.Value(first),
        };
    }

    /// <summary>All values as MVC quotes them.</summary>
    public string Attempted(int node) => string.Join(',', tree.Values(node));

    // In an address, 7,250 is more likely two numbers than one.
    private bool IsListInQuery(int field, LeafConverter converter) =>
        tree.SourceOf(field).Kind != SourceKind.Form && converter.IsInteger && NumberText.HasGroups(tree.Fields.Value(field).ToText());

    private string WhyUnread(int node, LeafConverter converter, string text)
    {
        var (slot, culture) = (tree[node].Slot, tree.Culture(node, tree[node].FirstValue));
        if (converter.IsUndefined(text))
            return tree.Messages.Undefined(slot, Attempted(node));
        if (converter.IsInteger || !converter.MayBeThousands(text, culture))
            return tree.Messages.Invalid(slot, Attempted(node));

        var number = NumberText.Tidy(text);
        return tree.Messages.MayBeThousands(text, number.Replace(".", culture.NumberFormat.NumberDecimalSeparator), number.Replace(".", ""));
    }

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
