using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using PolyType.Abstractions;

namespace FormPaths;

internal delegate object Construct(ReadOnlySpan<object?> arguments);

/// <summary>A constructor's parameter, and the member that it fills. An optional one may fill none.</summary>
internal sealed record Parameter(int Position, Member? Member, ParameterInfo? Info, object? Default, bool IsNonNullable)
{
    public AttributeList Attributes { get; } = new(Info?.GetCustomAttributes(inherit: true) ?? []);

    /// <summary>Whether it has attributes other than the compiler's.</summary>
    public bool HasAnnotations =>
        Attributes.All<object>().Any(attribute => attribute.GetType().Namespace?.StartsWith("System.Runtime.", StringComparison.Ordinal) != true);
}

/// <summary>How an object is made. A null argument stands for the default of its type.</summary>
internal sealed record Construction(Parameter[] Parameters, Construct Create)
{
    public object CreateWithDefaults() => Create([.. Parameters.Select(parameter => parameter.Default)]);
}

/// <summary>Picks the constructor: a public parameterless one if there is one, and else PolyType's choice.</summary>
internal sealed class ConstructionReader<T>(ObjectShape owner) : TypeShapeVisitor
{
    private delegate void SetArgument<TState>(ref TState state, object? value);

    [UnconditionalSuppressMessage(Trimming.Category, "IL2090", Justification = "A generated shape looks its constructor up by reflection, which keeps the others.")]
    public Construction? Read(IObjectTypeShape<T>? source)
    {
        if (typeof(T).IsAbstract)
            return null;

        var chosen = ConstructorOf(source);
        if (chosen is { IsPublic: true, Parameters: [] } && source!.GetDefaultConstructor() is { } create)
            return new([], _ => create()!);
        if (typeof(T).GetConstructor(Type.EmptyTypes) is { } parameterless)
            return new([], Reflect(parameterless));

        var construction = chosen is { IsPublic: true } ? (Construction?)chosen.Accept(this) : null;
        return construction ?? (typeof(T).IsValueType ? new([], _ => default(T)!) : null);
    }

    public override object? VisitConstructor<TDeclaring, TState>(IConstructorShape<TDeclaring, TState> constructorShape, object? state = null)
    {
        var shapes = constructorShape.Parameters.Where(parameter => parameter.Kind == ParameterKind.MethodParameter).ToArray();
        var parameters = shapes.Select(Describe).ToArray();

        // A parameter that is not one of the object's own values, such as a stream's path, must not come from a form.
        if (parameters.Any(parameter => parameter.Member is null && !shapes[parameter.Position].HasDefaultValue))
            return null;

        // Generated code would overwrite the initializer of a required member.
        if (constructorShape.Parameters.Any(parameter => parameter is { Kind: ParameterKind.MemberInitializer, IsRequired: true })
            && constructorShape.MethodBase is ConstructorInfo info)
        {
            return new Construction(parameters, Reflect(info));
        }

        var setters = shapes.Select(parameter => (SetArgument<TState>)parameter.Accept(this)!).ToArray();
        var createState = constructorShape.GetArgumentStateConstructor();
        var create = constructorShape.GetParameterizedConstructor();
        return new Construction(parameters, arguments =>
        {
            var argumentState = createState();
            for (var position = 0; position < setters.Length; position++)
                setters[position](ref argumentState, arguments[position]);
            return create(ref argumentState)!;
        });
    }

    public override object? VisitParameter<TState, TValue>(IParameterShape<TState, TValue> parameterShape, object? state = null)
    {
        var set = parameterShape.GetSetter();
        return new SetArgument<TState>((ref arguments, value) => set(ref arguments, value is null ? default! : (TValue)value));
    }

    // PolyType reads the members on the way, and may refuse them. MemberReader then does without it too.
    private static IConstructorShape? ConstructorOf(IObjectTypeShape<T>? source)
    {
        try
        {
            return source?.Constructor;
        }
        catch (Exception refusal) when (Trimming.CanReflect && refusal is not OutOfMemoryException)
        {
            return null;
        }
    }

    private static Construct Reflect(ConstructorInfo constructor)
    {
        var invoker = ConstructorInvoker.Create(constructor);
        return arguments => invoker.Invoke(arguments.ToArray().AsSpan());
    }

    private Parameter Describe(IParameterShape parameter, int position)
    {
        var name = parameter.ParameterInfo?.Name ?? parameter.Name;
        var type = parameter.ParameterInfo?.ParameterType is { IsByRef: false } declared ? declared : parameter.ParameterType.Type;
        var member = owner.Members
            .Where(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(member => member.Name == name)
            .FirstOrDefault(member => member.DeclaredType.IsAssignableTo(type));
        var isNonNullable = parameter is { IsNonNullable: true, HasDefaultValue: false } && !type.IsValueType;
        return new(position, member, parameter.ParameterInfo, parameter.HasDefaultValue ? parameter.DefaultValue : null, isNonNullable);
    }
}
