using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Makes fields from a value provider that cannot list them, by asking it for each name that the model has.</summary>
/// <param name="limits">The same as for a form.</param>
/// <param name="filesFrom">The request, if its files come by no other way.</param>
internal sealed class AskedFields(Limits limits, HttpRequest? filesFrom) : IDisposable
{
    private List<CultureInfo>? _cultures;
    private FieldList? _fields;
    private IValueProvider _provider = null!;

    public FieldList Fields => _fields ??= new(limits);

    /// <returns>The indexes of the fields that it gave, or null if it gave none.</returns>
    public IEnumerable<int>? Ask(IValueProvider provider, Slot root, Prefix prefix)
    {
        _provider = provider;
        var start = _fields?.Count ?? 0;
        Ask(root, prefix.KeyName, prefix.Segments);
        if (!prefix.PostedName.Equals(prefix.KeyName, StringComparison.OrdinalIgnoreCase))
            Ask(root, prefix.PostedName, prefix.Segments);
        return _fields?.Count > start ? Enumerable.Range(start, _fields.Count - start) : null;
    }

    public CultureInfo CultureOf(int field) => _cultures![field];

    public void Dispose() => _fields?.Dispose();

    private void Ask(Slot slot, string name, int depth)
    {
        var plan = slot.PostedPlan;
        if (plan.Kind == PlanKind.File || plan.Row?.PostedPlan.Kind == PlanKind.File)
            TakeFiles(name);
        if (name.Length > 0 && (plan.TakesValues || plan.Row?.PostedPlan.TakesValues == true) && Take(name) && plan.Kind != PlanKind.Json)
            return;
        if (plan.Kind is PlanKind.Leaf or PlanKind.File or PlanKind.Unbindable || (name.Length > 0 && !_provider.ContainsPrefix(name)))
            return;

        limits.Depth.Check(depth + 1);
        if (plan.Kind == PlanKind.Delegated)
            Add($"{name}.value", "", CultureInfo.InvariantCulture);
        else if (plan.Row is null)
            AskMembers(slot, plan, name, depth + 1);
        else
            AskRows(plan.Row, name, depth + 1);
    }

    private void AskMembers(Slot slot, Plan plan, string name, int depth)
    {
        if (plan is ObjectPlan { Subtypes.Length: > 0 } type && PathText.Join(name, ReservedNames.Type) is var typeName && Take(typeName))
            plan = type.FindSubtype(_provider.GetValue(typeName).FirstValue ?? "") is { } subtype ? slot.Planner.For(subtype.Shape) : plan;

        foreach (var member in plan.Members)
        {
            if (!member.Binds)
                continue;

            Ask(member, PathText.Join(name, member.KeyName), depth);
            if (!member.PostedName.Equals(member.KeyName, StringComparison.OrdinalIgnoreCase))
                Ask(member, PathText.Join(name, member.PostedName), depth);
        }
    }

    private void AskRows(Slot row, string name, int depth)
    {
        var marker = PathText.Join(name, ReservedNames.Marker);
        Take(marker);
        var names = _provider is IEnumerableValueProvider listing
            ? listing.GetKeysFromPrefix(name).Values.Where(found => !found.Equals(marker, StringComparison.OrdinalIgnoreCase) && !found.EndsWith("[]", StringComparison.Ordinal))
            : _provider.GetValue(marker) is { Length: > 0 } keys
            ? keys.Select(key => $"{name}[{key}]")
            : Enumerable.Range(0, limits.Rows.Value).Select(position => PathText.Join(name, position)).TakeWhile(_provider.ContainsPrefix);
        foreach (var rowName in names)
        {
            var isShortEntry = row.Plan.Kind == PlanKind.Entry && !_provider.ContainsPrefix($"{rowName}.Key");
            Ask(isShortEntry ? row.Plan.Members[1] : row, rowName, depth);
        }
    }

    private bool Take(string name)
    {
        var result = _provider.GetValue(name);
        foreach (var value in result.Values)
            Add(name, value, result.Culture);
        return result.Length > 0;
    }

    private void TakeFiles(string name)
    {
        if (_provider is not FormFileValueProvider || filesFrom is null)
            return;

        foreach (var file in filesFrom.Form.Files.GetFiles(name))
        {
            Fields.AddFile(name, file.FileName, file);
            (_cultures ??= []).Add(CultureInfo.InvariantCulture);
        }
    }

    private void Add(string name, string? value, CultureInfo culture)
    {
        Fields.Add(name, value);
        (_cultures ??= []).Add(culture);
    }
}
