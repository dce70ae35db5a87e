using System.Globalization;
using System.Text;

namespace FormPaths;

/// <summary>
/// Walks posted names through the model's plans. The plan decides whether a segment is a member, a row's key or an entry's.
/// A method that takes one step answers null if the walk goes on.
/// </summary>
internal sealed class NameWalker(FormTree tree)
{
    private readonly FieldList _fields = tree.Fields;
    private Columns? _columns;

    public NameSteps Steps { get; } = new(tree);

    public SortedSoFar Others => field ??= new(tree);

    private ref Step Last => ref Steps.Last;

    /// <summary>Whether the name has a value to place, rather than being what a companion or command speaks of.</summary>
    private bool IsPlacing => _columns is not null;

    /// <param name="name">A field's name, or the one that it speaks of.</param>
    /// <param name="source">The field's source.</param>
    /// <param name="columns">For a field's own name, counts the values of names with empty brackets.</param>
    public Arrival Walk(TextRange name, int source, Columns? columns = null)
    {
        _columns = columns;
        if (!Steps.Start(name, source))
            return Unbound(0);

        while (true)
        {
            // A step may store a key, which can move the text.
            if (TakeStep(_fields[name]) is { } arrival)
                return arrival;
        }
    }

    private Arrival? TakeStep(ReadOnlySpan<byte> name)
    {
        var (at, kind) = (Last.End, Last.Plan.Kind);
        if (at == name.Length)
            return kind == PlanKind.Entry ? StepIntoEntry(name, default) : Arrival.Value;
        if (kind is PlanKind.Delegated or PlanKind.Unbindable)
            return Inside(at);

        var token = PathScanner.Next(name, at);
        if (token.IsMalformed)
            return at == 0 && kind != PlanKind.List ? Unbound(0) : Arrival.Malformed;

        return kind switch
        {
            PlanKind.Object => StepToMember(name, token),
            PlanKind.Entry => StepIntoEntry(name, token),
            PlanKind.Leaf or PlanKind.File => name[at..].SequenceEqual("[]"u8) ? Arrival.Value : Unbound(at),
            _ => StepToRow(name, token),
        };
    }

    private Arrival? StepToMember(ReadOnlySpan<byte> name, Token token)
    {
        var segment = Content(name, token);
        var plan = (ObjectPlan)Last.Plan;
        if (plan.HasOddNames && TryStepToOddMember(plan, name, token))
            return null;

        if (plan.FindMember(segment) is { } member && MayBind(member))
        {
            Steps.PushMember(member, token.End);
            return null;
        }

        // MVC reads target[].town as if the brackets were not there.
        if (IsEmptyBrackets(token) && Last.End > 0 && token.End < name.Length)
        {
            Steps.KeepOnlyEarlier();
            Last.End = token.End;
            return null;
        }

        if (plan.MayBeReadByHost(segment))
            return Inside(Last.End);

        var namesSubtype = token.End == name.Length && segment.Spells(ReservedNames.Type);
        return namesSubtype && Last.Slot.Plan is ObjectPlan { Subtypes.Length: > 0 } ? Arrival.Type : Unbound(Last.End);
    }

    private bool TryStepToOddMember(ObjectPlan plan, ReadOnlySpan<byte> name, Token token)
    {
        Steps.KeepNoMore();
        var start = token.Style == TokenStyle.Dotted ? token.Start : Last.End;
        if (plan.FindByOddName(name[start..], Content(name, token), out var length) is not { } member || !MayBind(member))
            return false;

        var hasNoName = length == 0;
        Steps.PushMember(member, hasNoName ? Last.End : start + length, isImplied: hasNoName);
        return true;
    }

    private bool MayBind(Slot member)
    {
        var isFromItsSource = !member.IsFormOnly || tree.Sources[Steps.Source].Kind is SourceKind.Form or SourceKind.Unread;
        return isFromItsSource && tree.Setup.FilterOf(Last.Slot, Steps.ParentSlot)?.Invoke(member) != false;
    }

    private Arrival? StepIntoEntry(ReadOnlySpan<byte> name, Token token) =>
        new EntryHalves(tree, Steps, Others).TryStep(name, token, mayWait: IsPlacing) ? null : Arrival.Later;

    private Arrival? StepToRow(ReadOnlySpan<byte> name, Token token)
    {
        var segment = name.Slice(token.Start, token.Length);
        var isLast = token.End == name.Length;
        var looksLikeMarker = isLast && token.Style == TokenStyle.Dotted && segment.Spells(ReservedNames.Marker);
        if (looksLikeMarker && TakesMarker())
        {
            tree.Setup.Limits.Depth.Check(Last.Depth + 1);
            return Arrival.Marker;
        }

        if (RefuseKey(segment, token, isLast) is { } refusal)
            return refusal;

        var flags = Last.Plan.Kind == PlanKind.Json ? JsonFlags(segment, token, looksLikeMarker) : NodeFlags.None;
        if (IsEmptyBrackets(token))
            return StepToNextRow(token, isLast, flags);

        Steps.PushRow(KeyOf(name, token), token.End, flags);
        return null;
    }

    // With no prefix, a field named index is a marker only beside names that are plainly rows'.
    private bool TakesMarker() => Last.Plan.Kind != PlanKind.Json && (Last.End > 0 || Others.HasBracketedName);

    /// <returns>Where the name ends up if the segment is no key of this list or dictionary.</returns>
    private Arrival? RefuseKey(ReadOnlySpan<byte> segment, Token token, bool isLast)
    {
        var isBareName = token.Style == TokenStyle.Dotted && Last.End == 0;
        if (Last.Plan.Kind != PlanKind.List)
            return isBareName && !CanBeKey(segment) ? Unbound(0) : null;
        if (isBareName)
            return Unbound(0);
        if (token.Style == TokenStyle.Bracketed && segment.Contains((byte)'['))
            return Arrival.Malformed;

        // Ids.Count and what dirname posts are no rows, unless a marker says so.
        var isWord = isLast && token.Style == TokenStyle.Dotted && !PathScanner.IsDigits(segment);
        if (!isWord || !IsPlacing)
            return null;
        if (!Others.IsComplete)
            return Arrival.Later;
        return Others.IsMarked(Last.Node, segment) ? null : Unbound(Last.End);
    }

    // A dictionary with no prefix is offered every name of the form, most of which are not meant for it.
    private bool CanBeKey(ReadOnlySpan<byte> segment) =>
        Last.Plan is not { Kind: PlanKind.Dictionary, Row.Plan.Members: [{ Plan: LeafPlan key }, _] }
        || key.Converter.TryReadBoxed(segment, CultureInfo.InvariantCulture, out _);

    private Arrival? StepToNextRow(Token token, bool isLast, NodeFlags flags)
    {
        Steps.KeepNoMore();
        if (isLast && Last.Plan.Row!.PostedPlan.TakesValues)
            Steps.PushKeylessRow(token.End, flags);
        else if (_columns is not null)
            Steps.PushRow(_columns.KeyOfRow(Steps.Name), token.End, flags | NodeFlags.Column);
        else
            return Arrival.Unbound;
        return null;
    }

    private TextRange KeyOf(ReadOnlySpan<byte> name, Token token)
    {
        // Where a quote with a backslash ends can depend on the rest of the name.
        if (token.IsQuoted && name.Slice(token.Start, token.Length).Contains((byte)'\\'))
            Steps.KeepNoMore();
        return token.Style == TokenStyle.Escaped ? _fields.Store(Content(name, token)) : new(Steps.Name.Start + token.Start, token.Length);
    }

    private Arrival Inside(int at) => IsMalformedFrom(at) ? Arrival.Malformed : Arrival.Inside;

    private Arrival Unbound(int at) => IsMalformedFrom(at) && !Steps.IsAtRoot ? Arrival.Malformed : Arrival.Unbound;

    private bool IsMalformedFrom(int at)
    {
        var depthBefore = at == 0 ? 0 : Last.Depth;
        tree.Setup.Limits.Depth.Check(depthBefore + PathScanner.Count(_fields[Steps.Name], at, out var isMalformed));
        return isMalformed;
    }

    private static bool IsEmptyBrackets(Token token) => token is { Style: TokenStyle.Bracketed, Length: 0 };

    private static NodeFlags JsonFlags(ReadOnlySpan<byte> segment, Token token, bool looksLikeMarker)
    {
        if (looksLikeMarker)
            return NodeFlags.JsonMarker;

        var isPosition = !token.IsQuoted && (segment.IsEmpty || PathScanner.IsDigits(segment));
        return isPosition ? NodeFlags.JsonRow : NodeFlags.JsonProperty;
    }

    private static ReadOnlySpan<byte> Content(ReadOnlySpan<byte> name, Token token)
    {
        var text = name.Slice(token.Start, token.Length);
        return token.Style == TokenStyle.Escaped ? Encoding.UTF8.GetBytes(PathText.Unescape(text.ToText())) : text;
    }
}
