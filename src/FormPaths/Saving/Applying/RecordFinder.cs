namespace FormPaths;

/// <summary>Asks the application for linked records, once for each, however many rows and passes name it.</summary>
internal sealed class RecordFinder(Func<Type, object?[], object?> find)
{
    private readonly Dictionary<(Type, object), object?> _found = [];

    public object? Find(Type type, object id)
    {
        if (_found.TryGetValue((type, id), out var known))
            return known;

        var record = find(type, [id]);
        if (record is not null && !type.IsInstanceOfType(record))
            throw new InvalidOperationException($"The finder was asked for a {type.Name} and gave a {record.GetType().Name}.");

        _found[(type, id)] = record;
        return record;
    }
}
