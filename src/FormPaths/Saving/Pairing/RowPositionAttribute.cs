namespace FormPaths;

/// <summary>
/// Has <c>TryApplyTo</c> store each row's position, counted from zero, in this member.
/// It may stand on the view model or the target.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class RowPositionAttribute : Attribute;
