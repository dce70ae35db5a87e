namespace FormPaths;

/// <summary>Drops a list's rows in which every field is blank or still has a new row's value.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter | AttributeTargets.Class)]
public sealed class IgnoreBlankRowsAttribute : Attribute;
