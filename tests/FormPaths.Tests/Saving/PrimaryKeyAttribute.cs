namespace Microsoft.EntityFrameworkCore;

/// <summary>Stands in for EF Core's attribute, which the library knows by name alone.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class PrimaryKeyAttribute(string propertyName, params string[] additionalPropertyNames) : Attribute
{
    public IReadOnlyList<string> PropertyNames { get; } = [propertyName, .. additionalPropertyNames];
}
