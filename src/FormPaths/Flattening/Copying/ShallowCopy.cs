using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Copies a container with the storage behind it, so that the copy can be changed. What it holds is shared.</summary>
internal sealed class ShallowCopy
{
    private readonly Dictionary<object, object> _twins = new(ReferenceEqualityComparer.Instance);

    public static object Of(object container)
    {
        var own = Container.Of(container)!;
        if (own is ObjectContainer members && Array.TrueForAll(members.Views, view => view.Member.HasPlainSetter))
            return WithoutSubscribers(container);

        var copy = new ShallowCopy();
        foreach (var part in PartsOf(container, own).OfType<object>())
            copy._twins[part] = part;

        return copy.CopyFields(container);
    }

    private static IEnumerable<object?> PartsOf(object container, Container own) => own switch
    {
        ObjectContainer members => members.Views.Select(view => view.Field?.GetValue(container)),
        DictionaryContainer entries => entries.Shape.Entries(container).SelectMany(entry => new[] { entry.Key, entry.Value }),
        _ => ((RowContainer)own).Rows(container),
    };

    // They listen to the original.
    private static object WithoutSubscribers(object original)
    {
        var twin = TypeFields.CloneOf(original);
        foreach (var (field, isEvent) in TypeFields.Of(original.GetType()))
        {
            if (isEvent)
                field.SetValue(twin, null);
        }

        return twin;
    }

    private static bool IsStorage(object value)
    {
        if (value is JsonNode or Delegate || Sharing.IsShared(value.GetType()) || Sharing.IsHandle(value))
            return false;

        var isInnerPart = value.GetType() is { IsNested: true, IsNestedPublic: false };
        return value is IEnumerable or ValueType || isInnerPart;
    }

    private object CopyFields(object original)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var twin = _twins[original] = WithoutSubscribers(original);
        foreach (var (field, _) in TypeFields.Of(original.GetType()).Where(field => !field.IsEvent))
            field.SetValue(twin, CopyStorage(field.GetValue(original)));

        return twin;
    }

    private object? CopyStorage(object? value)
    {
        if (value is null || !IsStorage(value))
            return value;
        if (_twins.TryGetValue(value, out var twin))
            return twin;
        if (value is Array array)
            return CopyArray(array);

        var stock = StockCollections.IsStock(value) ? Container.Of(value) : null;
        return stock is null ? CopyFields(value) : _twins[value] = stock.Clone(value, new(PathOptions.Default));
    }

    private Array CopyArray(Array original)
    {
        var twin = (Array)(_twins[original] = original.Clone());
        foreach (var cell in ArrayCells.Of(original))
            twin.SetValue(CopyStorage(original.GetValue(cell)), cell);

        return twin;
    }
}
