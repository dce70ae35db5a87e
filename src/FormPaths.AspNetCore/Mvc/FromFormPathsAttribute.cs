using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Binds a parameter or property with FormPaths when <see cref="FormPathsOptions.BindByDefault"/> is off, or in an <c>[ApiController]</c>.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class FromFormPathsAttribute : Attribute, IBindingSourceMetadata, IModelNameProvider
{
    /// <summary>The prefix that every name must have. Without it, the parameter's name is a prefix if the form uses it as one.</summary>
    public string? Name { get; set; }

    /// <summary>Greedy, so that MVC leaves every value provider in reach, as it does for a parameter with no attribute.</summary>
    internal static BindingSource Source { get; } = new(BindingSource.Custom.Id, "FormPaths", isGreedy: true, isFromRequest: true);

    BindingSource IBindingSourceMetadata.BindingSource => Source;
}
