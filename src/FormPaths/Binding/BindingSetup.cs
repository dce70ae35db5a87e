namespace FormPaths;

/// <summary>What a host decides about one model before any field is looked at.</summary>
internal sealed record BindingSetup(Slot Root, Prefix Prefix, Limits Limits)
{
    /// <summary>Which members of the root, or of its rows, may bind.</summary>
    public Func<Slot, bool>? Filter { get; init; } = Root.Filter;

    /// <summary>The handler's other parameters, whose fields are not this model's to report as unbound.</summary>
    public Prefix[] Others { get; init; } = [];

    /// <summary>For a host that cannot list those parameters. All that lies outside the prefix is then someone else's.</summary>
    public bool OwnsOnlyPrefix { get; init; }

    /// <summary>Fields of the host's own, which not even a dictionary with no prefix takes.</summary>
    public string[]? HostFields { get; init; }

    public string AntiforgeryField { get; init; } = ReservedNames.AntiforgeryToken;

    /// <summary>The filter on the members of the object in a slot. A row takes its list's as well as its own.</summary>
    public Func<Slot, bool>? FilterOf(Slot slot, Slot? parent)
    {
        var own = OwnFilterOf(slot);
        var inherited = slot.Role == SlotRole.Row ? OwnFilterOf(parent!) : null;
        return own is null || inherited is null ? own ?? inherited : Both(own, inherited);
    }

    private Func<Slot, bool>? OwnFilterOf(Slot slot) => slot.Role == SlotRole.Root ? Filter : slot.Filter;

    private static Func<Slot, bool> Both(Func<Slot, bool> first, Func<Slot, bool> second) => member => first(member) && second(member);
}
