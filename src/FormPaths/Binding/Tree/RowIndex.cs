namespace FormPaths;

/// <summary>Finds a list's row by its key in constant time. The hash is seeded per process, so keys cannot be chosen to collide.</summary>
internal struct RowIndex()
{
    private PooledArray<Bucket> _buckets = new(0);
    private int _count;

    // Nodes are entered only when someone asks, which for most forms is never.
    private int _nodesSeen;

    public int Find(FormTree tree, int list, ReadOnlySpan<byte> key)
    {
        for (; _nodesSeen < tree.Count; _nodesSeen++)
        {
            if (tree[_nodesSeen].Slot.Role == SlotRole.Row && !tree[_nodesSeen].Is(NodeFlags.Keyless))
                Add(tree, _nodesSeen);
        }

        if (_count == 0)
            return FormTree.None;

        var (hash, mask) = (Hash(list, key), _buckets.Count - 1);
        for (var at = hash & mask; _buckets[at] is { Node: > 0 } bucket; at = (at + 1) & mask)
        {
            if (bucket.Hash == hash && tree[bucket.Node].Parent == list && key.SequenceEqual(tree.Key(bucket.Node)))
                return bucket.Node;
        }

        return FormTree.None;
    }

    public void Return() => _buckets.Return();

    private void Add(FormTree tree, int node)
    {
        if (++_count * 2 > _buckets.Count)
        {
            var old = _buckets;
            var size = Math.Max(64, old.Count * 4);
            _buckets = new(size);
            _buckets.AddCleared(size);
            foreach (var bucket in old.Span)
            {
                if (bucket.Node > 0)
                    Put(bucket);
            }

            old.Return();
        }

        Put(new(Hash(tree[node].Parent, tree.Key(node)), node));
    }

    private static int Hash(int list, ReadOnlySpan<byte> key)
    {
        var hash = default(HashCode);
        hash.Add(list);
        hash.AddBytes(key);
        return hash.ToHashCode();
    }

    private readonly void Put(Bucket bucket)
    {
        var mask = _buckets.Count - 1;
        var at = bucket.Hash & mask;
        while (_buckets[at].Node > 0)
            at = (at + 1) & mask;
        _buckets[at] = bucket;
    }

    private readonly record struct Bucket(int Hash, int Node);
}
