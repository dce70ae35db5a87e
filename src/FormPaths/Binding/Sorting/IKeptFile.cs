namespace FormPaths;

/// <summary>A file that an earlier post brought, and that the host has put back among the fields.</summary>
internal interface IKeptFile
{
    /// <summary>Whether it was uploaded for this member or row. No other may have it.</summary>
    bool IsFor(Slot slot);
}
