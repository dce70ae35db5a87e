using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace FormPaths.AspNetCore;

internal enum Shows
{
    Nothing,
    Control,

    /// <summary>An input that the visitor does not see.</summary>
    Hidden,
    Text,
}

/// <summary>A member as the editor shows it.</summary>
/// <param name="Slot">The member.</param>
/// <param name="Shows">How.</param>
/// <param name="Group">The heading that it stands under, if any.</param>
internal sealed record EditorMember(Slot Slot, Shows Shows, string? Group);

/// <summary>Decides once for each type which members the editor shows, how, and in what order.</summary>
internal sealed class EditorMembers(PageState page, bool showsReadOnly)
{
    private static readonly string[] ViewModelSuffixes = ["", "Form", "Model", "ViewModel", "EditModel", "InputModel", "Input", "Dto"];

    private readonly Dictionary<Plan, EditorMember[]> _members = [];

    // An attribute may stand on the stored type alone, which is known once the handler has loaded, locked or applied.
    private ILookup<(Type?, string), (Mapping Mapping, Pair Pair)> StoredPairs => field ??= (
        from form in page.AllForms
        let type = StoredData.Find(form.Tree)?.Type
        where type is not null
        from mapping in Mapping.AllUnder(form.Tree.Setup.Root.Plan, type)
        from pair in mapping.All
        where pair.Target is not null
        select (mapping, pair)).ToLookup(each => (each.pair.Source.Container, each.pair.Source.Name));

    /// <summary>Hidden ones come first, and those of a group stand where its first one does.</summary>
    public EditorMember[] Of(Plan plan) => _members.TryGetValue(plan, out var members) ? members : _members[plan] = List(plan);

    /// <summary>Whether a post could change the member of this object.</summary>
    public static bool MayChange(Place owner, Place member)
    {
        var canNeverBeMade = member is { Value: null, Plan: ObjectPlan { Construction: null, Subtypes: [] } };
        return !canNeverBeMade && member.Slot.CanTake(owner.Value, member.Value) && owner.Slot.Filter?.Invoke(member.Slot) != false;
    }

    private static bool IsNamedAsId(Slot member, Plan owner)
    {
        if (Array.FindAll(owner.Members, each => each.OwnAttributes.Has<KeyAttribute>()) is { Length: > 0 } keys)
            return keys is [var only] && only == member;
        if (Array.Find(owner.Members, each => KeyConventions.IsId(each.Name)) is { } id)
            return id == member;

        var stem = member.Name.EndsWith("Id", StringComparison.OrdinalIgnoreCase) ? member.Name[..^2] : null;
        return stem is not null && Array.Exists(ViewModelSuffixes, suffix => member.Container?.Name == stem + suffix);
    }

    // As EF Core has it, numbers and GUIDs are generated unless an attribute says otherwise.
    private static bool IsGenerated(Slot member, Member? stored)
    {
        var declared = member.OwnAttributes.Find<DatabaseGeneratedAttribute>() ?? stored?.Attributes.Find<DatabaseGeneratedAttribute>();
        if (LeafFormat.TypeOf(member) == typeof(Guid))
            return true;
        if (declared is not null)
            return declared.DatabaseGeneratedOption != DatabaseGeneratedOption.None;
        return ((LeafPlan)member.Plan).Converter.IsInteger;
    }

    private EditorMember[] List(Plan plan)
    {
        var shown =
            from slot in plan.Members
            let member = new EditorMember(slot, HowToShow(slot, plan), page.TraitsOf(slot).Group)
            where member.Shows != Shows.Nothing
            orderby member.Shows != Shows.Hidden, page.TraitsOf(slot).Order
            select member.Shows == Shows.Hidden ? member with { Group = null } : member;
        return [.. shown.GroupBy(member => (object?)member.Group ?? member).SelectMany(group => group)];
    }

    private Shows HowToShow(Slot member, Plan owner)
    {
        var traits = page.TraitsOf(member);
        var stored = StoredPairs[(member.Container, member.Name)].FirstOrDefault();
        var isPosition = member.OwnAttributes.Has<RowPositionAttribute>() || stored.Pair?.Role == PairRole.Position;
        var isOpaque = (member.Plan.Row?.Plan ?? member.Plan).Kind == PlanKind.Unbindable;
        if (!traits.IsListed || isPosition || isOpaque)
            return Shows.Nothing;

        var isToken = Identities.IsToken(member) || stored.Pair?.Role == PairRole.Compared;
        var binds = member is { Binds: true, IsFromElsewhere: false } && member.PostedPlan.Kind != PlanKind.Unbindable;
        if (!binds)
            return showsReadOnly && !isToken && EditorText.CanShow(member, traits) ? Shows.Text : Shows.Nothing;
        if (member.Plan.Kind != PlanKind.Leaf || traits.Template is not (null or "HiddenInput"))
            return Shows.Control;

        var isHidden = traits.Hint == "hidden" || member.DeclaredType == typeof(byte[]) || isToken;
        return isHidden || IsGeneratedId(member, owner, stored.Mapping, stored.Pair) ? Shows.Hidden : Shows.Control;
    }

    private bool IsGeneratedId(Slot member, Plan owner, Mapping? mapping, Pair? pair)
    {
        if (page.TraitsOf(member).HasChoices || member.OwnAttributes.Has<EditableAttribute>())
            return false;

        // TryApplyTo never writes such an id, so there is nothing that a visitor could type.
        if (pair?.Role == PairRole.Id)
            return true;

        var isOnlyKey = pair is null
            ? IsNamedAsId(member, owner)
            : KeyConventions.KeyOf(mapping!.Target.Shape).SequenceEqual([pair.Target!]);
        return isOnlyKey && IsGenerated(member, pair?.Target);
    }
}
