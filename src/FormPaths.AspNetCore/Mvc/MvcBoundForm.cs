using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>A form under MVC. Its errors are read from ModelState, because validators and the handler add theirs there.</summary>
internal sealed class MvcBoundForm(FormTree tree, ModelStateDictionary modelState) : BoundForm(tree)
{
    public override bool IsValid => Tree.Command is null && (!MayHaveErrors || (Errors.Count == 0 && !modelState.HasReachedMaxErrors));

    public override bool MayHaveErrors => modelState.ErrorCount > 0 || Tree.Command is not null;

    public override IReadOnlyList<FormError> Errors => MayHaveErrors
        ? [.. from entry in modelState
              where entry.Value.Errors.Count > 0
              let place = Locate(entry.Key)
              where place is not null
              from error in entry.Value.Errors
              select ToError(place, error.ErrorMessage is "" ? Tree.Messages.Refused : error.ErrorMessage)]
        : [];

    /// <summary>The place that a ModelState key stands for, or null if it belongs to another model.</summary>
    public Location? Locate(string key)
    {
        var (root, prefix) = (Location.Of(KeptTree, 0), Tree.Setup.Prefix.KeyName);
        if (!ModelStateDictionary.StartsWithPrefix(prefix, key))
            return null;

        var isOthers = prefix is "" && key is not "" && PathScanner.Next(key.AsSpan(), 0) is { Style: TokenStyle.Dotted } first
            && root.Plan?.FindMember(PathText.Content(key, first)) is null;
        return isOthers ? null : root.Follow(key[prefix.Length..].TrimStart('.'));
    }

    /// <summary>An error about a name that led nowhere has that name, which no key can give back.</summary>
    public FormError ToError(Location place, string message) =>
        (Tree.Errors.All.FirstOrDefault(error => error.Message == message && error.Location.Path == place.Path).Location ?? place).ToError(message);

    protected override void AddError(Location place, string message) => modelState.TryAddModelError(place.Key, message);
}
