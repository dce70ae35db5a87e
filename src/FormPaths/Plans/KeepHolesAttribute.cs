namespace FormPaths;

/// <summary>Makes a list's posted numbers its positions. Each hole holds the default value, and counts toward <c>MaxRows</c>.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter | AttributeTargets.Class)]
public sealed class KeepHolesAttribute : Attribute;
