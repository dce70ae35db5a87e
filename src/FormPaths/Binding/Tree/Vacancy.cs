namespace FormPaths;

/// <summary>Why a member has no node. The values are negative, since they stand in the cell that would hold one.</summary>
internal enum Vacancy
{
    Unposted = 0,

    /// <summary>It was posted, but counts as if it were not.</summary>
    Dropped = -1,

    /// <summary>It is locked at its stored value.</summary>
    Locked = -2,

    /// <summary>It is locked at its initial value, since nothing is stored for it.</summary>
    Preset = -3,
}
