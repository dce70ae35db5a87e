using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>ModelState's limit on errors, past which it drops them without a trace.</summary>
internal static class ErrorLimit
{
    /// <summary>Whether ModelState has turned an error away.</summary>
    public static bool WasPassed(ModelStateDictionary modelState) =>
        modelState.ErrorCount > 0 && modelState[""]?.Errors.Any(IsMark) == true;

    /// <summary>Removes the mark that the limit was passed. Only clearing ModelState lets it make another.</summary>
    public static void Reset(ModelStateDictionary modelState)
    {
        var entries = modelState
            .Select(each => (each.Key, each.Value!.RawValue, each.Value.AttemptedValue, each.Value.ValidationState, each.Value.Errors.Count))
            .ToList();
        var errors = modelState.SelectMany(each => each.Value!.Errors.Where(error => !IsMark(error)).Select(error => (each.Key, error))).ToList();
        modelState.Clear();
        foreach (var (key, raw, attempted, state, errorCount) in entries.Where(each => each.Key is not ""))
        {
            modelState.SetModelValue(key, raw, attempted);
            modelState[key]!.ValidationState = errorCount > 0 ? ModelValidationState.Valid : state;
        }

        StateRows.Restore(modelState, errors);
    }

    private static bool IsMark(ModelError error) => error.Exception is TooManyModelErrorsException;
}
