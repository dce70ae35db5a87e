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
        var texts = new List<(string Key, object? Raw, string? Attempted, ModelValidationState State)>();
        var errors = new List<(string Key, ModelError Error)>();
        foreach (var (key, entry) in modelState)
        {
            errors.AddRange(entry.Errors.Where(error => !IsMark(error)).Select(error => (key, error)));
            var state = entry.Errors.Count > 0 ? ModelValidationState.Valid : entry.ValidationState;
            if (key is not "")
                texts.Add((key, entry.RawValue, entry.AttemptedValue, state));
        }

        modelState.Clear();
        foreach (var (key, raw, attempted, state) in texts)
        {
            modelState.SetModelValue(key, raw, attempted);
            modelState[key]!.ValidationState = state;
        }

        StateRows.Restore(modelState, errors);
    }

    private static bool IsMark(ModelError error) => error.Exception is TooManyModelErrorsException;
}
