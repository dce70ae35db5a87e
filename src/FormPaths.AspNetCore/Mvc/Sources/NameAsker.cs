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

    /// <summary>All providers together. MVC goes into an object that any of them has, and then asks each for its members.</summary>
    public IValueProvider? All { get; init; }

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

        var isThere = name.Length == 0 || provider.ContainsPrefix(name);
        if (!isThere && (plan.Kind == PlanKind.Delegated || All?.ContainsPrefix(name) != true))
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
        // It can say that there are no rows. Beside leaves it is listed as one of them.
        if (row.Plan.Kind is PlanKind.Object or PlanKind.List && row.PostedPlan != Plan.Delegated)
            Take(PathText.Join(name, "Count"));

        var marker = PathText.Join(name, ReservedNames.Marker);
        var marked = !RewritesNames && Take(marker) ? _answers![^1].Result.Select(key => $"{name}[{key}]") : [];
        var rowNames = ListedRows(name).Concat(marked).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        foreach (var rowName in rowNames)
            AskRow(row, rowName, depth);
        AskByCounting(row, name, depth, new(rowNames, StringComparer.OrdinalIgnoreCase));
    }

    // MVC asks for no keys: it counts from zero until a row is missing.
    private void AskByCounting(Slot row, string name, int depth, HashSet<string> asked)
    {
        for (var position = 0; ; position++)
        {
            var rowName = PathText.Join(name, position);
            var isAsked = asked.Contains(rowName) || asked.Contains($"{name}.{position}");
            if (!isAsked && !AskRow(row, rowName, depth))
                return;
            limits.Rows.Check(position + 1);
        }
    }

    private List<string> ListedRows(string name)
    {
        var keys = (provider as IEnumerableValueProvider)?.GetKeysFromPrefix(name);
        if (keys is not { Count: > 0 })
            return RewritesNames || form is null ? [] : [.. form.KeysUnder(name).Select(key => $"{name}[{key}]")];

        var earlier = RewritesNames ? listed.GetValueOrDefault(name) : null;
        listed.TryAdd(name, new(keys.Keys, StringComparer.OrdinalIgnoreCase));
        return [.. keys.Where(key => earlier?.Contains(key.Key) != false).Select(key => RowName(name, key.Key, listedAs: key.Value))];
    }

    // In MVC's spelling, which the provider may insist on. The marker and a row whose key is "index" are listed as one.
    private static string RowName(string list, string key, string listedAs)
    {
        var isBracketed = listedAs.EndsWith(']') || key.Equals(ReservedNames.Marker, StringComparison.OrdinalIgnoreCase);
        return isBracketed ? $"{list}[{key}]" : PathText.Join(list, key);
    }

    private bool AskRow(Slot row, string name, int depth)
    {
        var before = AnswerCount;
        var isShortEntry = row.Plan.Kind == PlanKind.Entry && !IsPair(row.Plan, name);
        Ask(isShortEntry ? row.Plan.Members[1] : row, name, depth);
        return AnswerCount > before;
    }

    private bool IsPair(Plan entry, string name)
    {
        // Where the value has a Key of its own, only a name that goes on past Value shows a pair.
        var value = entry.Members[1].Plan;
        if (value.FindMember("Key") is not null)
            return Array.Exists(value.Members, member => provider.ContainsPrefix($"{name}.Value.{member.KeyName}"));
        return provider.ContainsPrefix($"{name}.Key") || (value.Kind == PlanKind.Leaf && provider.ContainsPrefix($"{name}.Value"));
    }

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
