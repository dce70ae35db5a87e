namespace FormPaths;

/// <summary>
/// Makes an id, or a list of ids, stand for records that the stored object refers to. Saving links and unlinks those records, and
/// never makes, edits or deletes one.
/// </summary>
/// <param name="member">The stored type's reference or collection, such as <c>Customer</c> or <c>Tags</c>.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class LinksAttribute(string member) : Attribute
{
    /// <summary>The stored type's reference or collection.</summary>
    public string Member { get; } = member;
}
