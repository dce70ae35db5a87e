using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Moves the ModelState entries of a list's rows to other positions.</summary>
internal static class StateRows
{
    /// <param name="modelState">The entries.</param>
    /// <param name="list">The list's key.</param>
    /// <param name="newPosition">Null for a row that is gone.</param>
    /// <param name="errorsOfPost">If given, any other error was added after the change, and stays if its position is still there.</param>
    /// <param name="count">How many rows the list has now.</param>
    public static void Renumber(
        ModelStateDictionary modelState, string list, Func<int, int?> newPosition, HashSet<ModelError>? errorsOfPost, int count)
    {
        var texts = new List<(string Key, object? Raw, string? Attempted, ModelValidationState State)>();
        var errors = new List<(string Key, ModelError Error)>();
        foreach (var (key, entry) in modelState.FindKeysWithPrefix(list).ToList())
        {
            if (!TrySplit(key, list.Length, out var old, out var rest) || newPosition(old) == old)
                continue;

            var moved = newPosition(old) is { } position ? PathText.Join(key[..list.Length], position) + rest : null;
            var stay = errorsOfPost is null || old >= count ? [] : entry.Errors.Except(errorsOfPost).ToList();
            errors.AddRange(stay.Select(error => (key, error)));
            if (moved is not null)
            {
                errors.AddRange(entry.Errors.Except(stay).Select(error => (moved, error)));
                var validity = stay.Count > 0 ? ModelValidationState.Valid : entry.ValidationState;
                texts.Add((moved, entry.RawValue, entry.AttemptedValue, validity));
            }

            modelState.Remove(key);
        }

        foreach (var (key, raw, attempted, state) in texts)
        {
            modelState.SetModelValue(key, raw, attempted);
            if (modelState[key] is { ValidationState: not ModelValidationState.Invalid } entry)
                entry.ValidationState = state;
        }

        Restore(modelState, errors);
    }

    /// <summary>Adds errors that were counted before, so that the limit must not turn one of them away.</summary>
    public static void Restore(ModelStateDictionary modelState, List<(string Key, ModelError Error)> errors)
    {
        var most = modelState.MaxAllowedErrors;
        modelState.MaxAllowedErrors = int.MaxValue;
        foreach (var (key, error) in errors)
        {
            // A form knows its errors by their instances.
            modelState.TryAddModelError(key, "");
            modelState[key]!.Errors[^1] = error;
        }

        modelState.MaxAllowedErrors = most;
    }

    private static bool TrySplit(string key, int start, out int position, out string rest)
    {
        (position, rest) = (0, "");
        if (key.Length == start || PathScanner.Next(key.AsSpan(), start) is not { Style: TokenStyle.Bracketed } token)
            return false;

        rest = key[token.End..];
        return PathSegment.TryReadIndex(key.AsSpan(token.Start, token.Length), out position);
    }
}
