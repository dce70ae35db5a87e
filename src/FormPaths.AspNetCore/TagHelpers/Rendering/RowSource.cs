using Microsoft.AspNetCore.Mvc.Rendering;

namespace FormPaths.AspNetCore;

/// <summary>Which rows a list shows. They are the model's, except where the model cannot hold what was typed.</summary>
internal static class RowSource
{
    public static List<(int Position, object? Value)> Of(Place list, ViewContext view)
    {
        if (list.Plan.Shape is DictionaryShape dictionary)
            return [.. (PostedPairs(list, view) ?? Pairs(list, dictionary)).Index()];

        var rows = list.Rows().Index().ToList();

        // A set has dropped what was typed twice, and with it the positions that the typed text has.
        while (list.Plan.Shape is ListShape { IsSet: true } && view.ModelState.ContainsKey(PathText.Join(list.Key, rows.Count)))
            rows.Add((rows.Count, null));

        // A null object is a hole, or a row that could not be made. That one is shown with its typed text if its type is known.
        if (list.Plan.Row!.Plan is ObjectPlan row)
            rows.RemoveAll(each => each.Item is null && (list.Slot.KeepsHoles || row.Construction is null));
        return rows;
    }

    /// <summary>A new row of each kind that can be added, under its subtype's name if it has one.</summary>
    public static IEnumerable<(string? Subtype, object? Value)> New(Place list)
    {
        switch (list.Plan.Row!.Plan)
        {
            case ObjectPlan plan:
                if (plan.Construction is not null && !Array.Exists(plan.Subtypes, subtype => subtype.Shape == plan.Shape))
                    yield return (null, plan.CreateDefault());
                foreach (var subtype in plan.Subtypes.Where(subtype => subtype.Shape.Construction is not null))
                    yield return (subtype.Name, ((ObjectPlan)list.Slot.Planner.For(subtype.Shape)).CreateDefault());
                break;
            case { Kind: PlanKind.Entry } entry:
                yield return (null, Pair(null, (entry.Members[1].Plan as ObjectPlan)?.CreateDefault()));
                break;
            case { Kind: not PlanKind.Unbindable }:
                yield return (null, null);
                break;
        }
    }

    private static KeyValuePair<object?, object?> Pair(object? key, object? value) => new(key, value);

    private static IEnumerable<object?> Pairs(Place list, DictionaryShape shape) =>
        list.Value is null ? [] : shape.Entries(list.Value).Select(entry => (object)Pair(entry.Key, entry.Value));

    // A dictionary has no place for a row whose key is still blank or is taken, and may have its own order.
    private static List<object?>? PostedPairs(Place list, ViewContext view)
    {
        if (!view.ModelState.ContainsKey($"{list.Key}[0].Key"))
            return null;

        var forms = view.HttpContext.Features.Get<BoundForms>()?.All.OfType<MvcBoundForm>() ?? [];
        if (forms.Select(form => form.Locate(list.Key)).LastOrDefault(found => found is { Node: not FormTree.None, Plan.Kind: PlanKind.Dictionary }) is not { Tree: var tree } place)
            return null;

        var newValue = New(list).Select(row => ((KeyValuePair<object?, object?>)row.Value!).Value).First();
        return [.. tree.Children(place.Node).Select(entry =>
            Pair(tree.TryGetHeld(entry, out var key) ? key : null, tree.TryGetHeld(tree.Child(entry, 1), out var value) ? value : newValue))];
    }
}
