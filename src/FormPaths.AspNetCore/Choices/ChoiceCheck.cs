using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>Makes an error of each posted value that is not one of its member's choices. It runs between building and validating.</summary>
internal sealed class ChoiceCheck(FormTree tree)
{
    private ChoiceFindings Findings => tree.Choices ??= new();

    public async ValueTask RunAsync(HttpContext context, object? model)
    {
        if (model is null || tree.SkipsRules)
            return;

        // Text that did not parse has its error, and left some other value in its place.
        var fields = new ChoiceFinder(tree).Find(tree.Setup.Root, model).FindAll(field => !IsInvalid(field.Node) && NeedsAnswer(field));
        var catalogue = ChoiceCatalogue.Of(context);
        foreach (var field in fields)
            Check(field, await catalogue.GetAsync(field, model, () => fields));
    }

    private static bool IsLinkList(ChoiceField field) => field.Leaf != field.Slot && field.Slot.OwnAttributes.Has<LinksAttribute>();

    // Even an empty list of links must know what was offered, since it unlinks only that.
    private static bool NeedsAnswer(ChoiceField field) => field.Values.Any() || IsLinkList(field);

    private bool IsInvalid(int node) => node != FormTree.None && tree[node].Is(NodeFlags.Invalid | NodeFlags.Absent);

    private void Check(ChoiceField field, ChoiceList choices)
    {
        if (field.Node != FormTree.None && choices.IsComplete && IsLinkList(field))
            Findings.NoteOffers(field.Node, value => choices.Find(value) is not null);

        HashSet<(int, object)>? reported = null;
        foreach (var (position, value) in field.Values)
        {
            var choice = choices.Find(value);
            if (choice is { IsRetired: false } || IsUnread(field, position))
                continue;

            var node = NodeOf(field, position, value);
            if ((reported ??= []).Add((node, value)))
                Report(field, node, value, choice);
        }
    }

    private bool IsUnread(ChoiceField field, int position)
    {
        var isInList = field.Leaf != field.Slot;
        if (!isInList)
            return false;

        var row = tree.RowOf(field.Node, position);
        return IsInvalid(row) && tree[row].Built is null;
    }

    private int NodeOf(ChoiceField field, int position, object value)
    {
        var row = field.Leaf == field.Slot ? FormTree.None : tree.RowOf(field.Node, position);
        return row != FormTree.None && Equals(tree[row].Built, value) ? tree.Errors.PlaceOf(row) : field.Node;
    }

    private void Report(ChoiceField field, int node, object value, Choice? retired)
    {
        var message = retired is null
            ? tree.Messages.NoChoice(field.Converter.WriteIn(CultureInfo.CurrentCulture, value))
            : tree.Messages.RetiredChoice(retired.Text);
        if (node != FormTree.None)
        {
            Findings.Add(field.Node, new(node, value, message, IsRetired: retired is not null));
            if (retired is null)
                tree.Errors.Add(node, message);
            return;
        }

        // Under one of the host's binders, a default may just as well not have been posted.
        if (retired is null && !StoredValues.IsUnset(field.Slot, field.Value))
            tree.Errors.Add(Location.Of(tree, FormTree.Root).Follow(field.OpaquePath!.ToString()), message, ErrorKind.Input);
    }
}
