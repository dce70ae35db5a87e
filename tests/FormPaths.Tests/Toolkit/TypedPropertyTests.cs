using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths.Tests;

/// <summary>The toolkit's laws, over seeded values of every type in the catalogue.</summary>
public class TypedPropertyTests
{
    private const int Samples = 120;

    [Theory, MemberData(nameof(TypedValues.Types), MemberType = typeof(TypedValues))]
    public void A_flat_map_gives_its_value_back_also_after_it_was_stored(Type type)
    {
        foreach (var (number, value) in Values(type).Index())
        {
            var options = new PathOptions { WriteReferences = number % 2 == 0, Separator = number % 3 == 0 ? "__" : "." };
            var map = Nested.Denormalize(value, options);
            var stored = JsonSerializer.Deserialize<Dictionary<string, object?>>(JsonSerializer.Serialize(map))!;
            AssertSame(value, Normalize(type, map.Reverse(), options));
            AssertSame(value, Normalize(type, stored, options));
        }
    }

    [Theory, MemberData(nameof(TypedValues.Types), MemberType = typeof(TypedValues))]
    public void A_diff_applied_gives_the_second_value(Type type)
    {
        foreach (var (before, after) in Values(type).Zip(Values(type, seed: 2)))
        {
            var (difference, original) = (Nested.Diff(before, after), Json(before));
            AssertSame(after, difference.ApplyToCopy(before));
            AssertSame(original, before);
            AssertSame(after, difference.ApplyTo(before));
        }
    }

    [Theory, MemberData(nameof(TypedValues.Types), MemberType = typeof(TypedValues))]
    public void A_copy_is_equal_and_shares_nothing_that_can_change(Type type)
    {
        foreach (var value in Values(type))
        {
            var copy = Nested.Copy(value);
            AssertSame(value, copy);
            Assert.Empty(Nested.Diff(value, copy));
            Assert.Empty(MutableParts(value).Intersect(MutableParts(copy), ReferenceEqualityComparer.Instance));
        }
    }

    [Theory, MemberData(nameof(TypedValues.Types), MemberType = typeof(TypedValues))]
    public void Nothing_that_is_refused_is_read_or_written_in_any_spelling(Type type)
    {
        var (random, tried) = (new Random(3), 0);
        foreach (var (value, other) in Values(type).Zip(Values(type, seed: 2)))
        {
            // A set's rows have no position that would last.
            var places = Nested.Walk(value).Skip(1).Where(place => !$"{place.Path}".Contains("set[") && !$"{place.Path}".Contains("codes[")).ToList();
            if (places is [] || places[random.Next(places.Count)].Path is var refused && refused == "total")
                continue;

            var options = new PathOptions { Allow = step => step.Path != refused };
            AssertNotRead(value, other, refused, options);
            AssertNotWritten(value, other, refused, options);
            tried++;
        }

        Assert.InRange(tried, Samples / 2, Samples);
    }

    [Theory, MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public void Text_is_normalized_as_the_binder_binds_it_holes_and_all(int position)
    {
        var model = Models.All[position];
        var fields = Nested.Denormalize(model)
            .Where(entry => entry.Value is string { Length: > 0 } or int or bool)
            .Where(entry => !entry.Key.StartsWith("slots", StringComparison.Ordinal) && entry.Key != "words.index")
            .Select(entry => KeyValuePair.Create(entry.Key.Replace("[1]", "[42]").Replace("[0]", "[17]"), $"{entry.Value}"))
            .ToList();
        var compare = new Action<List<KeyValuePair<string, string>>>(AssertBindsAlike<object>).Method.GetGenericMethodDefinition();
        compare.MakeGenericMethod(model.GetType()).Invoke(null, BindingFlags.DoNotWrapExceptions, null, [fields], null);
    }

    private static void AssertBindsAlike<T>(List<KeyValuePair<string, string>> fields) =>
        AssertSame(FormBinder.Bind<T>(fields).Model, Nested.Normalize<T>(fields));

    private static void AssertNotRead(object value, object other, FormPath refused, PathOptions options)
    {
        bool IsInside(FormPath path) => path.Segments.Select(step => step.Name).Take(refused.Segments.Length).SequenceEqual(refused.Segments.Select(step => step.Name));

        Assert.All(Spellings(value, refused), path => Assert.False(Nested.Has(value, path, options)));
        Assert.DoesNotContain(Nested.Walk(value, options), place => IsInside(place.Path));
        Assert.DoesNotContain(Nested.Denormalize(value, options).Keys, name => IsInside(name));
        Assert.DoesNotContain(Nested.Select(value, FormPath.Create([.. refused.Segments.Select(_ => PathSegment.Wildcard)]), options), match => IsInside(match.Path));
        Assert.DoesNotContain(Nested.Diff(value, other, options), change => IsInside(change.Path));

        var copy = Nested.Copy(value, options);
        var owner = FormPath.Create([.. refused.Segments[..^1]]);
        if (Container.Of(Nested.Get(value, owner)) is ObjectContainer)
            Assert.True(Nested.Get(copy, refused) is var left && (left is null || Json(left)!.ToJsonString() == DefaultJson(left) || Nested.IsEmpty(copy, refused)), $"{refused}");
        else
            Assert.Equal(Nested.Select(value, owner.Append(PathSegment.Wildcard)).Count - 1, Nested.Select(copy, owner.Append(PathSegment.Wildcard)).Count);
    }

    private static string DefaultJson(object value) =>
        value.GetType().IsValueType && value is not IEnumerable ? Json(Activator.CreateInstance(value.GetType()))!.ToJsonString() : "[]";

    private static void AssertNotWritten(object value, object other, FormPath refused, PathOptions options)
    {
        var above = Enumerable.Range(0, refused.Segments.Length + 1).Select(length => FormPath.Create([.. refused.Segments[..length]]));
        var patches = above.SelectMany(path => Spellings(value, path)).SelectMany(path => new[]
        {
            Patch.Empty.Set(path, Nested.Get(other, path)), Patch.Empty.Set(path, Json(Nested.Get(other, path))), Patch.Empty.Remove(path),
            Patch.Empty.Merge(path, Json(Nested.Get(other, path))), Patch.Empty.Remove(path.Append(PathSegment.Wildcard)),
            Patch.Empty.Reverse(path), Patch.Empty.Shift(path), Patch.Empty.Filter(path, _ => false), Patch.Empty.Update(path, _ => null),
        });

        var before = Json(Nested.Get(value, refused));
        foreach (var (number, patch) in patches.Append(Patch.Empty.Set(Nested.Denormalize(other))).Append(Nested.Diff(value, other)).Index())
        {
            var result = Nested.Copy(value);
            var failure = Record.Exception(() => result = number % 2 == 0 ? patch.ApplyTo(result, options) : patch.ApplyToCopy(result, options));
            Assert.True(failure is null or PathException, $"{failure}");
            Assert.True(Nested.Has(result, refused), $"{refused} is gone after patch {number}");
            AssertSame(before, Nested.Get(result, refused));
        }

        if (Nested.Denormalize(value).ContainsKey($"{refused}"))
            Assert.Throws<PathException>(() => Normalize(value.GetType(), Nested.Denormalize(value), options));
    }

    /// <summary>As it is, with members in capitals, and with numbers as names and names as numbers.</summary>
    private static IEnumerable<FormPath> Spellings(object data, FormPath path)
    {
        var isMember = Nested.Trace(data, path).Select(step => Container.Of(step.Parent) is ObjectContainer).ToList();
        yield return path;
        yield return FormPath.Create([.. path.Segments.Select((step, at) => isMember[at] ? step.Name.ToUpperInvariant() : step)]);
        yield return FormPath.Create([.. path.Segments.Select(step => step.IsIndex ? step.Name : PathSegment.Key(step.Name))]);
    }

    private static HashSet<object> MutableParts(object root)
    {
        var (seen, waiting) = (new HashSet<object>(ReferenceEqualityComparer.Instance), new Stack<object?>([root]));
        while (waiting.TryPop(out var value))
        {
            if (value is null or string or Uri or Colour or JsonElement || value.GetType().IsPrimitive || !seen.Add(value))
                continue;

            var fields = value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
            var parts = value switch
            {
                JsonValue => [],
                IEnumerable rows => rows.Cast<object?>(),
                Vehicle vehicle => fields.Select(field => field.GetValue(value)).Append(vehicle.Name),
                _ => fields.Select(field => field.GetValue(value)),
            };
            parts.ToList().ForEach(waiting.Push);
        }

        seen.RemoveWhere(value => value is Array { Length: 0 } || value.GetType().Namespace is "System.Collections.Immutable" or "System.Collections.Frozen");
        return seen;
    }

    private static IEnumerable<object> Values(Type type, int seed = 1)
    {
        var values = new TypedValues(seed);
        return Enumerable.Range(0, Samples).Select(_ => values.Next(type));
    }

    private static object? Normalize(Type type, IEnumerable<KeyValuePair<string, object?>> map, PathOptions options) =>
        new Func<IEnumerable<KeyValuePair<string, object?>>, PathOptions, object>(Nested.Normalize<object>).Method.GetGenericMethodDefinition()
            .MakeGenericMethod(type).Invoke(null, BindingFlags.DoNotWrapExceptions, null, [map, options], null);

    private static JsonNode? Json(object? value) =>
        value is System.Collections.Immutable.ImmutableArray<Corner> { IsDefault: true } or System.Collections.Immutable.ImmutableArray<Ingredient> { IsDefault: true }
            ? new JsonArray()
            : JsonSerializer.SerializeToNode(value);

    private static void AssertSame(object? expected, object? actual)
    {
        var (first, second) = (Sorted(Json(expected)), Sorted(Json(actual)));
        Assert.True(JsonNode.DeepEquals(first, second), $"Expected {first?.ToJsonString()}\nbut got  {second?.ToJsonString()}");
    }

    private static JsonNode? Sorted(JsonNode? json)
    {
        foreach (var name in new[] { "Set", "Codes" }.Where(name => json is JsonObject && json[name] is JsonArray))
            json![name] = new JsonArray([.. json[name]!.AsArray().Select(row => row?.DeepClone()).OrderBy(row => $"{row}", StringComparer.Ordinal)]);

        return json;
    }
}
