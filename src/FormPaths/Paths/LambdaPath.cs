using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;

namespace FormPaths;

/// <summary>Reads the path that a lambda follows.</summary>
internal static class LambdaPath
{
    public static PathSegment[] Read(LambdaExpression lambda)
    {
        ArgumentNullException.ThrowIfNull(lambda);
        var segments = new Stack<PathSegment>();
        for (var node = lambda.Body; node != lambda.Parameters[0];)
        {
            (node, var segment) = node switch
            {
                UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.TypeAs } cast => (cast.Operand, default(PathSegment?)),
                MemberExpression { Expression: { } owner, Member.Name: "Value" } when Nullable.GetUnderlyingType(owner.Type) is not null => (owner, null),
                MemberExpression { Expression: { } owner } member when IsStep(owner.Type, member.Member) => (owner, Name(member.Member)),
                BinaryExpression { NodeType: ExpressionType.ArrayIndex } row => (row.Left, Key(row.Right, lambda)),
                MethodCallExpression { Object: { } owner, Method: { IsSpecialName: true, Name: ['g', 'e', 't', '_', ..] }, Arguments: [var key] } =>
                    (owner, Key(key, lambda)),
                _ => throw NoPath(lambda),
            };
            if (segment is { } step)
                segments.Push(step);
        }

        return [.. segments];
    }

    private static bool IsStep(Type owner, MemberInfo member) =>
        member is PropertyInfo { GetMethod.IsPublic: true } or FieldInfo { IsPublic: true } && HasMembers(owner);

    private static PathSegment Name(MemberInfo member) => JsonNamingPolicy.CamelCase.ConvertName(member.Name);

    // No path leads to a list's Count or a date's Year, so reading one would give a default in silence.
    private static bool HasMembers(Type type) =>
        !type.IsAssignableTo(typeof(System.Collections.IEnumerable)) && (type.IsGenericType || type.Assembly != typeof(object).Assembly);

    private static PathSegment Key(Expression key, LambdaExpression lambda) => Evaluate(key, lambda) switch
    {
        int index and >= 0 => index,
        string name => name,
        { } other => PathSegment.ForKey(other),
        null => throw NoPath(lambda),
    };

    // A captured variable is a field of a constant, which needs no compiler.
    private static object? Evaluate(Expression value, LambdaExpression lambda)
    {
        try
        {
            return value switch
            {
                ConstantExpression constant => constant.Value,
                MemberExpression { Member: FieldInfo field, Expression: ConstantExpression closure } => field.GetValue(closure.Value),
                _ => Expression.Lambda<Func<object?>>(Expression.Convert(value, typeof(object))).Compile(preferInterpretation: true)(),
            };
        }
        catch (InvalidOperationException dependsOnRoot)
        {
            throw NoPath(lambda, dependsOnRoot);
        }
    }

    private static ArgumentException NoPath(LambdaExpression lambda, Exception? cause = null) =>
        new($"'{lambda}' is no path. Use only public members, and indexes or keys that do not depend on the lambda's parameter.", cause);
}
