using System.Collections;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace FormPaths.Tests;

/// <summary>Draws a value of any of the catalogue's types, by reflection and without the library.</summary>
internal sealed class TypedValues(int seed)
{
    private const int Deepest = 5;

    private static readonly Dictionary<Type, object[]> LeafValues = new()
    {
        [typeof(string)] = ["a", "B", "", " ", "17", "007", "x.y", "a]b", "'q'", "*", "$ref()", "é\n山"],
        [typeof(char)] = ['x', ' ', 'é'],
        [typeof(bool)] = [true, false],
        [typeof(byte)] = [(byte)0, (byte)255],
        [typeof(int)] = [0, 1, 17, 42, -3, int.MaxValue],
        [typeof(long)] = [0L, long.MinValue],
        [typeof(ulong)] = [1UL, ulong.MaxValue],
        [typeof(Int128)] = [Int128.One, Int128.MaxValue],
        [typeof(decimal)] = [0m, 1.5m, 100m / 3, decimal.MaxValue, 0.0000000000000000000000000001m],
        [typeof(double)] = [0d, 0.1 + 0.2, 1e21, 1.25e-7, double.MaxValue],
        [typeof(float)] = [0.1f, 3f, 1e20f],
        [typeof(Guid)] = [Guid.Empty, Guid.Parse("0f8fad5b-d9cb-469f-a165-70867728950e")],
        [typeof(DateOnly)] = [DateOnly.MinValue, new DateOnly(2026, 3, 4)],
        [typeof(TimeOnly)] = [TimeOnly.MaxValue, new TimeOnly(9, 30)],
        [typeof(DateTime)] = [DateTime.MaxValue, new DateTime(2026, 3, 4), new DateTime(2026, 3, 4, 0, 0, 0, DateTimeKind.Utc)],
        [typeof(DateTimeOffset)] = [DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(5.5))],
        [typeof(TimeSpan)] = [TimeSpan.FromHours(25.5), TimeSpan.FromTicks(-1)],
        [typeof(Uri)] = [new Uri("https://example.test/a%20b#c"), new Uri("/d", UriKind.Relative)],
        [typeof(Meal)] = [Meal.Breakfast, Meal.Dinner],
        [typeof(Comforts)] = [(Comforts)0, Comforts.Wifi | Comforts.Sauna, (Comforts)64],
        [typeof(Percent)] = [new Percent(0), new Percent(1.125m)],
        [typeof(Colour)] = [new Colour(1), new Colour(0xff8800)],
    };

    private static readonly string[] Json = ["{}", """{"a":[1,null,{"0":true}],"b.c":[]}""", """{"a":"x","n":1.50}"""];

    private readonly Random _random = new(seed);

    public static TheoryData<Type> Types => [.. Models.All.Select(model => model.GetType()).Distinct(), typeof(Depot)];

    public object Next(Type type) => Draw(type, 0)!;

    private static object Convert(Type helper, string method, Type[] types, object rows) => helper.GetMethods()
        .First(each => each.Name == method && each.GetGenericArguments().Length == types.Length
            && each.GetParameters() is [var first, .. var rest]
            && first.ParameterType.Name == "IEnumerable`1" && rest.All(parameter => parameter.IsOptional))
        .MakeGenericMethod(types) is var convert
        ? convert.Invoke(null, [rows, .. convert.GetParameters().Skip(1).Select(_ => (object?)null)])!
        : rows;

    private T Pick<T>(IReadOnlyList<T> values) => values[_random.Next(values.Count)];

    private object? Draw(Type type, int depth)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner)
            return _random.Next(4) == 0 ? null : Draw(inner, depth);
        if (LeafValues.TryGetValue(type, out var leaves))
            return Pick(leaves);
        if (type == typeof(byte[]))
            return new byte[_random.Next(3)];
        if (type == typeof(JsonElement))
            return JsonElement.Parse(Pick(Json));
        if (type.IsAssignableTo(typeof(JsonNode)))
            return JsonNode.Parse(Pick(Json));

        var faces = type.GetInterfaces().Prepend(type).Where(face => face.IsGenericType).ToList();
        if (faces.Find(face => face.GetGenericTypeDefinition() == typeof(IReadOnlyDictionary<,>)) is { } dictionary)
            return DrawDictionary(type, dictionary.GenericTypeArguments, depth);
        if (faces.Find(face => face.GetGenericTypeDefinition() == typeof(IEnumerable<>)) is { } list)
            return DrawList(type, list.GenericTypeArguments[0], depth);

        return DrawObject(type, depth);
    }

    private object? DrawOrNull(Type type, int depth) => !type.IsValueType && (depth > Deepest || _random.Next(6) == 0) ? null : Draw(type, depth);

    private object DrawList(Type type, Type row, int depth)
    {
        var rows = Array.CreateInstance(row, depth >= Deepest ? 0 : _random.Next(4));
        for (var position = 0; position < rows.Length; position++)
            rows.SetValue(type.Name.Contains("Set") ? Draw(row, depth + 1) : DrawOrNull(row, depth + 1), position);

        return type.Name switch
        {
            _ when type.IsAssignableFrom(rows.GetType()) => rows,
            "FrozenSet`1" => Convert(typeof(FrozenSet), "ToFrozenSet", [row], rows),
            "ImmutableList`1" => Convert(typeof(ImmutableList), "ToImmutableList", [row], rows),
            "ImmutableArray`1" => Convert(typeof(ImmutableArray), "ToImmutableArray", [row], rows),
            _ => Activator.CreateInstance(type, [rows])!,
        };
    }

    private object DrawDictionary(Type type, Type[] types, int depth)
    {
        var entries = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(types))!;
        for (var count = depth >= Deepest ? 0 : _random.Next(4); count > 0; count--)
            entries[Draw(types[0], depth)!] = DrawOrNull(types[1], depth + 1);

        return type.Name switch
        {
            _ when type.IsInstanceOfType(entries) => entries,
            "FrozenDictionary`2" => Convert(typeof(FrozenDictionary), "ToFrozenDictionary", types, entries),
            "ImmutableSortedDictionary`2" => Convert(typeof(ImmutableSortedDictionary), "ToImmutableSortedDictionary", types, entries),
            _ when type.GetGenericTypeDefinition() == typeof(ReadOnlyDictionary<,>) => Activator.CreateInstance(type, entries)!,
            _ => type.GetConstructors().First(each => each.GetParameters() is [var only] && only.ParameterType.IsInstanceOfType(entries)).Invoke([entries]),
        };
    }

    private object DrawObject(Type declared, int depth)
    {
        var subtypes = declared.GetCustomAttributes<JsonDerivedTypeAttribute>(inherit: false).Select(subtype => subtype.DerivedType).ToList();
        var type = subtypes is [] ? declared : Pick(subtypes);
        var constructor = type.GetConstructors().MinBy(each => each.GetParameters().Length);
        var made = constructor?.Invoke([.. constructor.GetParameters().Select(parameter => Draw(parameter.ParameterType, depth + 1))])
            ?? Activator.CreateInstance(type)!;
        foreach (var property in type.GetProperties())
        {
            if (property.SetMethod is { IsPublic: true })
                property.SetValue(made, DrawOrNull(property.PropertyType, depth + 1));
            else if (property.GetValue(made) is IList rows)
                ((IList)Draw(property.PropertyType, depth + 1)!).Cast<object?>().ToList().ForEach(row => rows.Add(row));
            else if (property.GetValue(made) is IDictionary entries)
                Copy((IDictionary)Draw(property.PropertyType, depth + 1)!, entries);
        }

        return made;
    }

    private static void Copy(IDictionary from, IDictionary to)
    {
        foreach (DictionaryEntry entry in from)
            to[entry.Key] = entry.Value;
    }
}
