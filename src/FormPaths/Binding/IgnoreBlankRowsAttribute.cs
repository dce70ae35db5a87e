namespace FormPaths;

/// <summary>Drops a list's rows in which every field is blank or still has a new row's value. A row with a stored id is never blank.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter | AttributeTargets.Class)]
public sealed class IgnoreBlankRowsAttribute : Attribute;
