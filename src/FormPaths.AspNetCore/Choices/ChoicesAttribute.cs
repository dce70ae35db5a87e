using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>
/// Limits a value, or each value of a list, to the choices of a source. They fill <c>fp-field</c> selects and the editor, and any
/// other posted value is an error before the handler runs.
/// </summary>
/// <typeparam name="T">The source.</typeparam>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class ChoicesAttribute<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] T>
    : Attribute, IChoiceSource
    where T : class, IChoices
{
    Type IChoiceSource.Type => typeof(T);

    IChoices IChoiceSource.Create(IServiceProvider services) => ActivatorUtilities.CreateInstance<T>(services);
}

/// <summary>A <see cref="ChoicesAttribute{T}"/> of any source.</summary>
internal interface IChoiceSource
{
    Type Type { get; }

    IChoices Create(IServiceProvider services);
}
