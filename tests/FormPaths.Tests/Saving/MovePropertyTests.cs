using static FormPaths.Tests.Posting;

namespace FormPaths.Tests;

/// <summary>Deals the rows of one random tree out into another, with some removed, added and edited.</summary>
public class MovePropertyTests
{
    [Fact]
    public void Any_redistribution_gives_the_posted_tree_out_of_the_stored_instances()
    {
        for (var seed = 0; seed < 500; seed++)
            Check(new Random(seed));
    }

    private static void Check(Random random)
    {
        var stored = Enumerable.Range(1, random.Next(1, 12)).Select(id => new Item { Id = id, Text = "old" }).ToArray();
        var root = Grow(random, stored);
        var oldParents = Parents(root);

        var kept =
            from item in stored
            where random.Next(4) > 0
            select new Item { Id = item.Id, Text = random.Next(2) == 0 ? "old" : "new" };
        Item[] wanted = [.. kept, .. Enumerable.Range(0, random.Next(3)).Select(_ => new Item { Text = "added" })];
        var expected = Grow(random, wanted);
        var post = string.Join('&', Fields(random, expected, ""));

        Refuse<Item>($"{post}&children[99].id=99", root);
        var changes = Save<Item>(post, root);
        Assert.Equal(Describe.Fully(expected), Describe.Fully(root));

        var newParents = Parents(root);
        var survivors = newParents.Keys.Where(item => item.Id > 0).ToList();
        Assert.All(survivors, item => Assert.Same(stored[item.Id - 1], item));

        var moved = survivors.Where(item => newParents[item] != oldParents[item]).ToList();
        Assert.All(moved, item => Assert.DoesNotContain(item, oldParents[item].Children));
        Assert.Equal(moved.Select(item => item.Id).Order(), Reported(PathChangeKind.Added));
        Assert.Equal(moved.Select(item => item.Id).Order(), Reported(PathChangeKind.Removed));
        Assert.Equal(survivors.Count(item => item.Text == "new"), changes.Count(change => change.Kind == PathChangeKind.Changed));

        IEnumerable<int> Reported(PathChangeKind kind) =>
            from change in changes
            where change.Kind == kind
            let id = (int)((Dictionary<string, object?>)(change.Before ?? change.After)!)["id"]!
            where survivors.Exists(item => item.Id == id)
            orderby id
            select id;
    }

    private static Item Grow(Random random, Item[] items)
    {
        List<Item> placed = [new()];
        foreach (var item in items.OrderBy(_ => random.Next()))
        {
            var siblings = placed[random.Next(placed.Count)].Children;
            item.Position = siblings.Count;
            siblings.Add(item);
            placed.Add(item);
        }

        return placed[0];
    }

    private static Dictionary<Item, Item> Parents(Item parent) =>
        parent.Children.SelectMany(child => Parents(child).Append(new(child, parent))).ToDictionary();

    private static IEnumerable<string> Fields(Random random, Item parent, string prefix)
    {
        yield return $"__List={prefix}children";
        foreach (var child in parent.Children)
        {
            var row = $"{prefix}children[{child.Position}].";
            yield return random.Next(2) == 0 ? $"{row}id={child.Id}" : $"__Id={child.Id}|{row}id";
            yield return $"{row}text={child.Text}";
            foreach (var field in Fields(random, child, row))
                yield return field;
        }
    }

    public class Item
    {
        public int Id { get; set; }
        public string? Text { get; set; }
        [RowPosition] public int Position { get; set; }
        public List<Item> Children { get; } = [];
    }
}
