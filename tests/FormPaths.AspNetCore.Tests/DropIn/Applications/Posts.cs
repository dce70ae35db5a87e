using System.Reflection;
using CsCheck;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace FormPaths.AspNetCore.Tests.Applications;

/// <summary>
/// Draws a post for any model, naming members that bind and members that do not. It leaves out what docs/mvc.md lists as different:
/// holes, and the texts that FormPaths reads otherwise.
/// </summary>
public sealed class Posts(PCG random, bool hasMistakes, bool hasFiles)
{
    private const int Deepest = 3;

    private static readonly Dictionary<Type, (string[] Good, string[] Bad)> Texts = new()
    {
        [typeof(string)] = (["Ada", "Bo", " Cy ", "Zoë"], ["", " ", "much too long a text"]),
        [typeof(bool)] = (["true", "false", "True"], ["", "maybe"]),
        [typeof(int)] = (["1", "2", " 7", "-3"], ["", "x", "99999999999"]),
        [typeof(long)] = (["1", "2"], ["", "x"]),
        [typeof(decimal)] = (["0", "12"], ["901", "", "lots"]),
        [typeof(double)] = (["3", "1e2"], ["", "x"]),
        [typeof(DateTime)] = (["2024-03-04", "2024-03-04T10:00:00Z", "3/4/2024"], ["", "soon"]),
        [typeof(DateTimeOffset)] = (["2024-03-04T10:00:00+02:00"], ["", "soon"]),
        [typeof(DateOnly)] = (["2024-03-04"], ["", "2024-02-30"]),
        [typeof(TimeOnly)] = (["09:30"], ["", "25:00"]),
        [typeof(TimeSpan)] = (["01:30:00", "1.02:00:00"], ["", "long"]),
        [typeof(Guid)] = (["0f8fad5b-d9cb-469f-a165-70867728950e"], ["", "x"]),
        [typeof(DayOfWeek)] = (["Monday", "2", "friday"], ["", "9", "someday"]),
        [typeof(FileShare)] = (["Read", "Read, Delete", "3"], ["", "64", "x"]),
        [typeof(Priority)] = (["!", "."], ["", "?", "High"]),
        [typeof(Sku)] = (["S1", "none"], ["", "x"]),
        [typeof(Uri)] = (["/a?b"], [""]),
        [typeof(byte[])] = (["AQID"], ["*"]),
    };

    private readonly List<string> _fields = [];

    public string For(Type model, string prefix)
    {
        AddMembers(model, prefix, depth: 0, hasMistakes);
        _fields.Add("Unrelated=1");
        return string.Join('&', _fields);
    }

    private static Type? Argument(Type type, Type definition, int index) => type.GetInterfaces().Append(type)
        .FirstOrDefault(each => each.IsGenericType && each.GetGenericTypeDefinition() == definition)?.GenericTypeArguments[index];

    private bool OneIn(uint count) => random.Next(count) == 0;

    private T Pick<T>(params T[] choices) => choices[random.Next((uint)choices.Length)];

    private void AddMembers(Type type, string name, int depth, bool mayFail)
    {
        var members = type.GetProperties(BindingFlags.Public | BindingFlags.Instance).DistinctBy(member => member.Name);
        foreach (var member in members.Where(_ => depth < Deepest && !OneIn(3)).DistinctBy(NameOf))
        {
            var own = Pick(NameOf(member), NameOf(member), NameOf(member).ToLowerInvariant());
            Add(member.PropertyType, name is "" ? own : $"{name}.{own}", depth + 1, mayFail && member.Name != nameof(Customer.Fax));
        }
    }

    private static string NameOf(PropertyInfo member) =>
        member.GetCustomAttributes().OfType<Microsoft.AspNetCore.Mvc.ModelBinding.IModelNameProvider>().FirstOrDefault()?.Name ?? member.Name;

    private void Add(Type type, string name, int depth, bool mayFail)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (Texts.TryGetValue(type, out var texts))
            _fields.Add($"{name}={Pick(mayFail && OneIn(5) ? texts.Bad : texts.Good)}");
        else if (type == typeof(IFormFile))
            _fields.Add($"{name}={(hasFiles ? Pick("@a.png", "@b.png", "null", "") : "undefined")}");
        else if (Argument(type, typeof(IDictionary<,>), 1) is { } value)
            AddEntries(Argument(type, typeof(IDictionary<,>), 0)!, value, name, depth);
        else if (Argument(type, typeof(IEnumerable<>), 0) is { } row)
            AddRows(row, name, depth);
        else if (type.Namespace == typeof(Posts).Namespace || type.IsValueType)
            AddMembers(type, name, depth, mayFail || (hasMistakes && name.EndsWith(']')));
        else if (type == typeof(SelectListItem))
            _fields.Add($"{name}.Text=echoed");
        else
            _fields.Add(Pick($"{name}=1", $"{name}.Echo=1"));
    }

    private void AddRows(Type row, string name, int depth)
    {
        var isLeaf = Texts.ContainsKey(row);
        var style = row == typeof(IFormFile) ? "repeated" : Pick("indexed", "marked", isLeaf ? "repeated" : "blank");
        if (style == "blank" && Argument(row, typeof(IEnumerable<>), 0) is null)
        {
            _fields.Add($"{name}=");
            return;
        }

        for (var position = 0; position < random.Next(4); position++)
        {
            var before = _fields.Count;
            Add(row, style == "repeated" ? name : $"{name}[{position}]", depth, mayFail: false);
            if (row != typeof(IFormFile) && _fields.Skip(before).All(IsNoFile))
            {
                _fields.RemoveRange(before, _fields.Count - before);
                return;
            }

            if (style == "marked")
                _fields.Add($"{name}.index={position}");
        }
    }

    private static bool IsNoFile(string field) =>
        field.Contains(nameof(ProductOption.Swatch), StringComparison.OrdinalIgnoreCase) && !field.Contains('@');

    private void AddEntries(Type key, Type value, string name, int depth)
    {
        var arePairs = OneIn(2);
        for (var position = 0; position < random.Next(3); position++)
        {
            var (text, before) = (key == typeof(int) ? $"{position + 10}" : $"k{position}", _fields.Count);
            Add(value, arePairs ? $"{name}[{position}].Value" : $"{name}[{text}]", depth, mayFail: false);
            if (_fields.Count == before)
                return;
            if (arePairs)
                _fields.Add($"{name}[{position}].Key={text}");
        }
    }
}
