namespace FormPaths;

/// <summary>Where a name ended up.</summary>
internal enum Arrival
{
    /// <summary>At the last step.</summary>
    Value,

    /// <summary>At the marker of the list in the last step.</summary>
    Marker,

    /// <summary>At the <c>$type</c> of the object in the last step.</summary>
    Type,

    /// <summary>Somewhere under the last step, whose insides are not the binder's to know.</summary>
    Inside,

    /// <summary>At a segment such as <c>.key</c>, whose meaning depends on fields still to come.</summary>
    Later,
    Unbound,
    Malformed,
}
