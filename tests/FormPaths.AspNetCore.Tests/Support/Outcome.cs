using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore.Tests;

/// <summary>A handler's answer as one line: the model, then <c>!</c> and the places of any errors.</summary>
public static class Outcome
{
    public static string Of<T>(FormResult<T> form) => Of(form.Model, form.IsValid, form.Errors.Select(error => error.Path.ToString()));

    public static string Of(object? model, ModelStateDictionary state) =>
        Of(model, state.IsValid, state.Where(entry => entry.Value!.Errors.Count > 0).Select(entry => entry.Key));

    /// <summary>Every entry in full.</summary>
    public static string Dump(ModelStateDictionary state) => string.Join('\n', state.Select(entry =>
        $"{entry.Key} {entry.Value!.ValidationState} {Describe.Briefly(entry.Value.RawValue)} '{entry.Value.AttemptedValue}' {string.Join('|', entry.Value.Errors.Select(error => error.ErrorMessage))}".TrimEnd()));

    private static string Of(object? model, bool isValid, IEnumerable<string> places) =>
        Describe.Briefly(model) + (isValid ? "" : " ! " + string.Join(' ', places.Distinct().Order(StringComparer.OrdinalIgnoreCase)));
}
