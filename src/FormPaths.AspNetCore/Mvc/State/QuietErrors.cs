using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Takes back the errors that a command's page should not show yet, and leaves their text.</summary>
internal static class QuietErrors
{
    /// <summary>Nobody has submitted the handler's other parameters yet, so only what the forms themselves found stays.</summary>
    public static void OfOtherParameters(ModelStateDictionary modelState, BoundForms? forms)
    {
        var errors = forms?.All.SelectMany(form => form.Tree.Errors.All) ?? [];
        var kept = errors.Select(error => error.Location.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        KeepOnly(modelState, kept.Contains);
    }

    /// <summary>For the moment before the page is drawn, so that the handler's own errors wait too.</summary>
    public static void OfUntouchedFields(ModelStateDictionary modelState)
    {
        var forms = MvcBoundForm.Of(modelState).Where(form => form.Tree.Command is { RunsRules: true }).ToList();
        if (forms is [])
            return;

        forms.ForEach(form => form.FollowedTree());
        KeepOnly(modelState, key => forms.Exists(form => IsTouched(form, key)));
    }

    private static bool IsTouched(MvcBoundForm form, string key) =>
        form.Locate(key) is { } place ? form.Tree.Touched!.Covers(place) : form.Tree.Touched!.Covers(key);

    private static void KeepOnly(ModelStateDictionary modelState, Func<string, bool> stays)
    {
        foreach (var (key, entry) in modelState.Where(entry => entry.Value!.Errors.Count > 0 && !stays(entry.Key)).ToList())
        {
            var (raw, attempted) = (entry!.RawValue, entry.AttemptedValue);
            modelState.Remove(key);
            if ((raw ?? attempted) is null)
                continue;

            modelState.SetModelValue(key, raw, attempted);
            modelState.MarkFieldSkipped(key);
        }
    }
}
