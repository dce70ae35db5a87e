using System.Runtime.CompilerServices;

namespace FormPaths.AspNetCore;

/// <summary>
/// A key such as <c>Parts[1].Sku</c>, with those under it. They are a quarter of what ModelState holds and the same in every
/// request, so they are kept. They have only members' names and positions, and nothing that was typed.
/// </summary>
internal sealed class StateKey(string text, Slot? slot)
{
    // For the whole process: about 15 MB. Later keys are made each time.
    private const int MostKept = 100_000;

    private static readonly ConditionalWeakTable<Slot, StateKey> Roots = [];
    private static int _kept;

    private StateKey?[] _children = [];

    public string Text => text;

    /// <summary>Null for a key that is not kept.</summary>
    private Slot? Slot => slot;

    public static StateKey RootOf(BindingSetup setup) =>
        Roots.GetOrAdd(setup.Root, static (root, prefix) => new(prefix, root), setup.Prefix.KeyName) is var known && known.Text == setup.Prefix.KeyName
            ? known
            : new(setup.Prefix.KeyName, null);

    /// <summary>Requests may race here. The loser's key is equal, and is only made again.</summary>
    public StateKey Child(FormTree tree, int owner, int index, int child)
    {
        var (children, childSlot) = (_children, tree[child].Slot);
        var known = index < children.Length ? children[index] : null;
        if (known?.Slot == childSlot)
            return known;

        var hasRoom = known is null && _kept < MostKept;
        var isKept = slot is not null && hasRoom && tree[owner].Plan.Kind is (PlanKind.Object or PlanKind.List);
        var made = new StateKey(Location.ChildKey(tree, child, text), isKept ? childSlot : null);
        if (isKept)
        {
            // Empty cells count too, or far positions among holes could fill the memory.
            var growth = index < children.Length ? 0 : Math.Max(index + 1 - children.Length, children.Length);
            Array.Resize(ref children, children.Length + growth);
            Interlocked.Add(ref _kept, 1 + (growth / 16));
            (children[index], _children) = (made, children);
        }

        return made;
    }
}
