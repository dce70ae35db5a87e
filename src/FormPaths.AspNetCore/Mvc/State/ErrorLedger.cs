using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>
/// Tells apart the errors that ModelState has for one form: those about its text, those that validation found, and the rest, which
/// are the application's. Only the first two can be taken back.
/// </summary>
internal sealed class ErrorLedger(ModelStateDictionary modelState, string prefix)
{
    private HashSet<ModelError>? _ofInput;
    private HashSet<ModelError>? _ofRules;
    private ModelError[] _earlier = [];

    /// <summary>From the end of binding until it is known that validation has ended.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>All errors so far came from binding.</summary>
    /// <param name="earlier">But for these, which were there before it began.</param>
    public void Open(ModelError[] earlier)
    {
        (IsOpen, _earlier) = (true, earlier);
        if (modelState.ErrorCount > 0)
            _ofInput = [.. All().Except(earlier)];
    }

    /// <summary>All errors since then came from validation.</summary>
    public void NoteRules()
    {
        if (IsOpen && modelState.ErrorCount > 0)
            _ofRules = [.. All().Except(_ofInput ?? []).Except(_earlier)];
    }

    public void Close()
    {
        NoteRules();
        IsOpen = false;
    }

    /// <summary>Ends without knowing when validation did, by taking for its own what a second run has found too.</summary>
    public void CloseBy(ModelStateDictionary secondRun)
    {
        IsOpen = false;
        foreach (var (key, found) in secondRun)
        {
            var same = modelState[key]?.Errors.Where(error => found.Errors.Any(each => each.ErrorMessage == error.ErrorMessage));
            (_ofRules ??= []).UnionWith(same ?? []);
        }
    }

    public bool IsOfRules(ModelError error) => _ofRules?.Contains(error) == true;

    public void NoteInput(ModelError error) => (_ofInput ??= []).Add(error);

    /// <summary>Runs validation, and notes what it adds.</summary>
    public void Record(Action validate)
    {
        var before = modelState.ErrorCount > 0 ? All().ToHashSet() : [];
        validate();
        _ofRules = modelState.ErrorCount > 0 ? [.. All().Except(before)] : null;
    }

    /// <param name="isOwn">Whether a key is this form's, which a form with no prefix cannot tell by its start.</param>
    public void RemoveRules(Func<string, bool> isOwn)
    {
        if (_ofRules is not { Count: > 0 } rules)
            return;

        foreach (var (key, entry) in modelState.FindKeysWithPrefix(prefix).Where(each => each.Value.Errors.Any(rules.Contains)).ToList())
        {
            if (isOwn(key))
                Keep(key, entry, error => !rules.Contains(error), keepsText: true);
        }
    }

    /// <summary>Removes the text at a key and under it, with all that was said of that text.</summary>
    public void Forget(string start)
    {
        bool IsLasting(ModelError error) => _ofInput?.Contains(error) != true && _ofRules?.Contains(error) != true;
        foreach (var (key, entry) in modelState.FindKeysWithPrefix(start).ToList())
            Keep(key, entry, IsLasting, keepsText: false);
    }

    public void Withdraw(string key, string message)
    {
        if (modelState[key] is { } entry)
            Keep(key, entry, error => error.ErrorMessage != message || _ofInput?.Contains(error) != true, keepsText: true);
    }

    private IEnumerable<ModelError> All() => modelState.FindKeysWithPrefix(prefix).SelectMany(entry => entry.Value.Errors);

    // ModelState counts its errors, and takes them off that count only with their whole entry.
    private void Keep(string key, ModelStateEntry entry, Func<ModelError, bool> stays, bool keepsText)
    {
        var (raw, attempted) = (entry.RawValue, entry.AttemptedValue);
        var errors = entry.Errors.Where(stays).Select(error => (key, error)).ToList();
        modelState.Remove(key);
        if (keepsText && (raw ?? attempted) is not null)
        {
            modelState.SetModelValue(key, raw, attempted);
            modelState[key]!.ValidationState = ModelValidationState.Valid;
        }

        StateRows.Restore(modelState, errors);
    }
}
