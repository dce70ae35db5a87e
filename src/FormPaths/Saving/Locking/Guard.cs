namespace FormPaths;

/// <summary>What a lock's rule said of one place in the stored data, and of those under it.</summary>
internal sealed class Guard(LockRule rule, Loaded loaded, FormPath path, Guard? parent)
{
    private Dictionary<string, Guard>? _entries;
    private Dictionary<Plan, Guard>? _blanks;
    private Dictionary<object, Guard>? _rows;

    public Loaded Loaded { get; } = loaded;

    /// <summary>As the rule was given it: in camelCase, at stored positions.</summary>
    public FormPath Path { get; } = path;

    public Guard? Parent { get; } = parent;

    /// <summary>Null unless it is a member that the view model maps.</summary>
    public Pair? Pair { get; init; }

    /// <summary>By the rule, or because something above it is.</summary>
    public bool IsLocked { get; init; }

    /// <summary>As <see cref="Loaded.Parts"/> has them.</summary>
    public Guard[] Parts { get; set; } = [];

    public bool HoldsLock { get; set; }

    public bool HoldsLockedRow { get; set; }

    /// <summary>Whether it is a locked member, or lies in one, so that a page posts nothing at all of it.</summary>
    public bool IsSealed => IsLocked && (Loaded.Slot.Member is not null || Parent?.IsSealed == true);

    public bool IsToken => Pair?.Role == PairRole.Compared;

    public bool IsId => Pair is not null && Parent!.Loaded.Mapping!.Identifies(Pair);

    /// <summary>Whether a row may not be left out.</summary>
    public bool MustStay => IsLocked || HoldsLockedRow;

    /// <summary>A member of the object here. If none of that type is stored, it is a new object's.</summary>
    public Guard? Member(Plan owner, Slot member) => Find(member) ?? Blank(owner).Find(member);

    public Guard? Entry(string key) => (_entries ??= Parts.ToDictionary(part => part.Loaded.Key!)).GetValueOrDefault(key);

    /// <summary>Asks about a new row of this list, a new value of this dictionary, or a new object in this member.</summary>
    public Guard AskAboutNew(Plan plan, string? key = null) => rule.AskAboutNew(this, plan, key);

    /// <summary>The same, asked once, for a page that may show many.</summary>
    public Guard Blank(Plan plan)
    {
        _blanks ??= [];
        return _blanks.TryGetValue(plan, out var known) ? known : _blanks[plan] = AskAboutNew(plan);
    }

    /// <summary>Notes which of the model's rows a guard is for.</summary>
    public void NoteRow(object row, Guard guard) => (_rows ??= new(Identity.Instance))[row] = guard;

    public Guard? RowOf(object? row) => row is null ? null : _rows?.GetValueOrDefault(row);

    // A page and a form may plan one type differently, but they agree on its members' names.
    private Guard? Find(Slot member)
    {
        if (member.Index < Parts.Length && Parts[member.Index].Loaded.Slot.Name == member.Name)
            return Parts[member.Index];
        return Array.Find(Parts, part => part.Loaded.Slot.Name == member.Name);
    }
}
