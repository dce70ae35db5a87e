using System.Collections;
using System.Dynamic;

namespace FormPaths;

/// <summary>Tells the collections that are nothing but their rows and a comparer from those with more state.</summary>
internal static class StockCollections
{
    private static readonly string[] Namespaces =
        ["System.Collections.Generic", "System.Collections.Concurrent", "System.Collections.Immutable", "System.Collections.Frozen"];

    /// <summary>Whether a new one with the same rows is as good. A query that has yet to run counts, and becomes a list.</summary>
    public static bool IsStock(object value) =>
        value is ExpandoObject || IsQuery(value) || IsStockType(value.GetType());

    public static bool IsQuery(object value) => value is IQueryable or (IEnumerable and IEnumerator);

    /// <summary>Whether it must and can be copied field by field.</summary>
    public static bool NeedsFields(object collection) => Trimming.CanReflect && !IsStock(collection);

    /// <summary>Gives a collection that was made anew what its class adds to the framework's collection that it derives from.</summary>
    public static object WithStateOf(object original, object rebuilt)
    {
        if (ReferenceEquals(original, rebuilt) || original.GetType() != rebuilt.GetType() || Sharing.IsFrameworks(original.GetType()))
            return rebuilt;

        var fields = TypeFields.Of(original.GetType()).ToLookup(field => Sharing.IsFrameworks(field.Info.DeclaringType!));
        var hasFrameworksRows = fields[true].Any();
        foreach (var (field, _) in fields[false].Where(field => hasFrameworksRows && !field.IsEvent))
            field.SetValue(rebuilt, field.GetValue(original));

        return rebuilt;
    }

    private static bool IsStockType(Type type) => type.IsSZArray || IsStockClass(type);

    private static bool IsStockClass(Type type) =>
        type is { IsValueType: false, IsNested: false } && type.IsAssignableTo(typeof(IEnumerable)) && Namespaces.Contains(type.Namespace);
}
