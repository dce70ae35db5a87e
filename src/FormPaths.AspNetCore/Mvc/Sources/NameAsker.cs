using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Asks a value provider that cannot list its fields for each name that the model has, as MVC's binders would.</summary>
/// <param name="provider">The provider.</param>
/// <param name="form">The request's form, if the provider may be reading it. It knows the keys after a hole.</param>
/// <param name="limits">The same as for a form.</param>
/// <param name="listed">The keys that providers before this one had under each name.</param>
internal sealed class NameAsker(IValueProvider provider, FormNames? form, Limits limits, Dictionary<string, HashSet<string>> listed)
{
    private List<(string Name, ValueProviderResult Result)>? _answers;

    // One that rewrites names, as jQuery's does, cannot tell parts[index] from the marker, or a dot in a key from a step.
    private bool RewritesNames => provider is IKeyRewriterValueProvider;

    private int AnswerCount => _answers?.Count ?? 0;

    /// <returns>Null if it had none.</returns>
    public List<(string Name, ValueProviderResult Result)>? Ask(Slot root, Prefix prefix)
    {
        AskInBothSpellings(root, prefix.KeyName, prefix.PostedName, prefix.Segments);
        return _answers;
    }

    private void AskInBothSpellings(Slot slot, string name, string policyName, int depth)
    {
        var before = AnswerCount;
        Ask(slot, name, depth);

        // A provider that translates names may give the same values under both.
        if (AnswerCount == before && !policyName.Equals(name, StringComparison.OrdinalIgnoreCase))
            Ask(slot, policyName, depth);
    }

    private void Ask(Slot slot, string name, int depth)
    {
        var plan = slot.PostedPlan;
        var hasValue = TakesOwnName(plan, name) && Take(name);
        var isWhole = hasValue && plan.Kind != PlanKind.Json && (plan.Row?.PostedPlan ?? plan).TakesValues;
        if (isWhole || plan.Kind is PlanKind.Leaf or PlanKind.File or PlanKind.Unbindable)
            return;
        if (name.Length > 0 && !provider.ContainsPrefix(name))
            return;

        limits.Depth.Check(depth + 1);
        if (plan.Kind == PlanKind.Delegated)
            Add($"{name}.value", new("", CultureInfo.InvariantCulture));
        else if (plan.Row is null)
            AskMembers(slot, plan, name, depth + 1);
        else
            AskRows(plan.Row, name, depth + 1);
    }

    private bool TakesOwnName(Plan plan, string name)
    {
        // Files come from the request itself. Text under their name matters only where there is none.
        if ((plan.Row?.PostedPlan ?? plan).Kind == PlanKind.File)
            return form?.Named(name).Any(field => form.Fields[field].IsFile) == false;
        return name.Length > 0 ? plan.TakesValues || plan.Row is not null : plan.Kind == PlanKind.List;
    }

    private void AskMembers(Slot slot, Plan plan, string name, int depth)
    {
        var typeName = plan is ObjectPlan { Subtypes.Length: > 0 } ? PathText.Join(name, ReservedNames.Type) : null;
        if (typeName is not null && Take(typeName) && ((ObjectPlan)plan).FindSubtype(_answers![^1].Result.FirstValue ?? "") is { } subtype)
            plan = slot.Planner.For(subtype.Shape);

        foreach (var member in plan.Members)
        {
            // Members that answer to one name are given one value.
            if (member.Binds && !HasEarlierNamesake(plan, member))
                AskInBothSpellings(member, PathText.Join(name, member.KeyName), PathText.Join(name, member.PostedName), depth);
        }
    }

    private static bool HasEarlierNamesake(Plan plan, Slot member) =>
        plan is ObjectPlan { BoundMembers: not null } && member is { Namesakes: [var first, ..], KeyName: not "" } && first.Index < member.Index;

    private void AskRows(Slot row, string name, int depth)
    {
        var marker = PathText.Join(name, ReservedNames.Marker);
        var marked = !RewritesNames && Take(marker) ? _answers![^1].Result.Select(key => $"{name}[{key}]") : [];
        var rowNames = ListedRows(name, marker).Concat(marked).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        foreach (var rowName in rowNames)
            AskRow(row, rowName, depth);
        if (provider is not IEnumerableValueProvider)
            AskByCounting(row, name, depth, new(rowNames, StringComparer.OrdinalIgnoreCase));
    }

    // With no keys to go by, MVC counts from zero until a row is missing.
    private void AskByCounting(Slot row, string name, int depth, HashSet<string> asked)
    {
        for (var position = 0; ; position++)
        {
            var rowName = PathText.Join(name, position);
            if (!asked.Contains(rowName) && !AskRow(row, rowName, depth))
                return;
            limits.Rows.Check(position + 1);
        }
    }

    private List<string> ListedRows(string name, string marker)
    {
        var keys = (provider as IEnumerableValueProvider)?.GetKeysFromPrefix(name) ?? form?.KeysUnder(name);
        if (keys is not { Count: > 0 })
            return [];

        var earlier = RewritesNames ? listed.GetValueOrDefault(name) : null;
        listed.TryAdd(name, new(keys.Keys, StringComparer.OrdinalIgnoreCase));
        var rowNames = keys.Where(key => earlier?.Contains(key.Key) != false).Select(key => Respelled(key.Value, name));

        // The marker and a row whose key is "index" are listed as one.
        return [.. rowNames.Select(each => each.Equals(marker, StringComparison.OrdinalIgnoreCase) ? $"{name}[{ReservedNames.Marker}]" : each)];
    }

    // The provider is asked in MVC's spelling, which it may insist on.
    private static string Respelled(string rowName, string list) =>
        rowName.StartsWith(list, StringComparison.OrdinalIgnoreCase) ? list + rowName[list.Length..] : rowName;

    private bool AskRow(Slot row, string name, int depth)
    {
        var before = AnswerCount;
        var isShortEntry = row.Plan.Kind == PlanKind.Entry && !IsPair(row.Plan, name);
        Ask(isShortEntry ? row.Plan.Members[1] : row, name, depth);
        return AnswerCount > before;
    }

    private bool IsPair(Plan entry, string name) =>
        provider.ContainsPrefix($"{name}.Key") || (entry.Members[1].PostedPlan.Kind == PlanKind.Leaf && provider.ContainsPrefix($"{name}.Value"));

    private bool Take(string name)
    {
        var result = provider.GetValue(name);
        if (result.Length > 0)
            Add(name, result);
        return result.Length > 0;
    }

    private void Add(string name, ValueProviderResult result)
    {
        (_answers ??= []).Add((name, result));
        limits.Fields.Check(_answers.Count);
    }
}
