using System.Reflection;
using System.Runtime.ExceptionServices;

namespace FormPaths.Expressions;

/// <summary>Stands for a value that is not there, which differs from null.</summary>
internal sealed class Missing
{
    public static Missing Value { get; } = new();
}

/// <summary>How an <see cref="Evaluator"/> sees its data. This one sees it through the toolkit.</summary>
internal class DataReader(object? root, ExpressionOptions options)
{
    public object? Root { get; } = JsonValues.Unwrap(root);

    /// <summary>The child as it is stored, under the segment's proper spelling, or <see cref="Missing"/>.</summary>
    public virtual object? Child(object? owner, ref PathSegment segment)
    {
        if (Walker.Open(ref owner, options.Paths) is not { } container || !container.TryGet(owner!, segment, options.Paths, out var child))
            return Missing.Value;

        segment = container.Spell(owner!, segment, options.Paths);
        return child;
    }

    public virtual IEnumerable<(PathSegment Segment, object? Value)> Children(object? owner) =>
        Walker.Open(ref owner, options.Paths)?.Children(owner!, options.Paths) ?? [];

    public virtual bool IsList(object? value) => Walker.Open(ref value, options.Paths)?.IsList == true;

    /// <summary>What a veto is shown. It runs nothing.</summary>
    public virtual object? Peek(object? stored) => JsonValues.Unwrap(stored);

    /// <summary>What a stored child stands for.</summary>
    public virtual ValueTask<object?> ResolveAsync(object? stored) =>
        new(options.CallsDelegates && stored is Delegate function && ParametersOf(function) is [] ? Invoke(function, []) : JsonValues.Unwrap(stored));

    /// <summary>A resolved value as a helper or the caller gets it.</summary>
    /// <remarks>A container stays the data's own, unless Allow refuses a part of it.</remarks>
    public virtual ValueTask<object?> ExportAsync(object? value, FormPath path) => new(Veto.Visible(value, path, options.Paths));

    public virtual Func<IReadOnlyList<object?>, ValueTask<object?>>? FindResolver(string name) => null;

    public object? Invoke(Delegate function, IReadOnlyList<object?> arguments)
    {
        var parameters = ParametersOf(function);
        if (parameters.Length != arguments.Count)
            throw new ExpressionException($"A delegate in the data takes {parameters.Length} arguments, not {arguments.Count}.");

        try
        {
            var coercion = new Coercion(options.Paths);
            var values = parameters.Zip(arguments, (parameter, argument) => coercion.To(parameter.ParameterType, argument, FormPath.Root));
            return JsonValues.Unwrap(function.DynamicInvoke([.. values]));
        }
        catch (TargetInvocationException wrapper) when (wrapper.InnerException is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
            throw;
        }
    }

    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(Trimming.Category, "IL2075", Justification = "A delegate's Invoke is always kept.")]
    private static ParameterInfo[] ParametersOf(Delegate function) => function.GetType().GetMethod("Invoke")!.GetParameters();
}
