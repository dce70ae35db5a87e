using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>A page whose typed text and errors are in a ModelState: MVC's own, or one that was filled from a form. It needs no MVC services.</summary>
internal abstract class StatePage : PageState
{
    private Dictionary<string, TextOrigin>? _origins;
    private (ModelStateDictionary? State, string? Key, ModelStateEntry? Entry) _lastEntry;
    private (string? Key, string Id) _lastId;

    protected StatePage(HttpContext context, Planner planner, ModelStateDictionary modelState, ShownErrors shown)
        : base(context, planner, shown)
    {
        ModelState = modelState;
        StateForms = [.. MvcBoundForm.Of(modelState)];
        HasCarriedIds = StateForms.Exists(form => form.Tree.CarriedIds is not null);
        AnswersPost = StateForms.Exists(form => form.Tree.Sources.Any(source => source.Kind == SourceKind.Form));
    }

    public override bool HasErrors => ModelState.ErrorCount > 0;

    public override bool HasCarriedIds { get; }

    public override bool AnswersPost { get; }

    protected ModelStateDictionary ModelState { get; set; }

    /// <summary>Those whose text is in <see cref="ModelState"/>.</summary>
    protected List<MvcBoundForm> StateForms { get; }

    /// <summary>What stands for each character that an id may not have.</summary>
    protected string IdReplacement { get; init; } = "_";

    public ModelStateEntry? EntryAt(string key)
    {
        if (ModelState.Count == 0)
            return null;
        if (!ReferenceEquals(_lastEntry.Key, key) || _lastEntry.State != ModelState)
            _lastEntry = (ModelState, key, ModelState[key]);
        return _lastEntry.Entry;
    }

    public override string IdOf(Place place)
    {
        if (!ReferenceEquals(_lastId.Key, place.Key))
            _lastId = (place.Key, Ids.From(place.Key, IdReplacement));
        return _lastId.Id;
    }

    public override string[]? TypedAt(string key) => EntryAt(key)?.RawValue switch
    {
        null => null,
        string text => [text],
        string[] texts => texts,
        Array values => [.. values.Cast<object?>().Select(value => Convert.ToString(value, CultureInfo.CurrentCulture) ?? "")],
        var value => [Convert.ToString(value, CultureInfo.CurrentCulture) ?? ""],
    };

    public override bool WasPosted(string key) => EntryAt(key) is not null;

    public override TextOrigin OriginOf(string key)
    {
        if (_origins is null)
        {
            _origins = new(StringComparer.OrdinalIgnoreCase);
            StateForms.ForEach(form => TextOrigin.Collect(form.Tree, _origins));
        }

        // Text that the handler put there itself is in the request's culture.
        if (!_origins.TryGetValue(key, out var origin))
            return new(CultureOfForeignText(key));
        return EntryAt(key)?.RawValue is string[] || origin.Gave(TypedAt(key)![0]) ? origin : new(CultureInfo.CurrentCulture);
    }

    public override Location? Locate(string key) =>
        StateForms.Select(form => form.Locate(key)).LastOrDefault(place => place is { Node: not FormTree.None });

    public override IReadOnlyList<string> ErrorsAt(Place place)
    {
        if (EntryAt(place.Key) is not { Errors.Count: > 0 } entry)
            return [];

        var messages = MessagesOf(entry);
        if (messages.Count > 0)
            return messages;
        return [WordlessError(place, entry.AttemptedValue)];
    }

    public override IEnumerable<PageError> AllErrors() =>
        from pair in ModelState
        where pair.Value.Errors.Any(error => error.Exception is not TooManyModelErrorsException)
        let messages = MessagesOf(pair.Value)
        select new PageError(pair.Key, messages.Count > 0 ? messages : [Planner.Messages.Refused], FitsSummary: messages.Count > 0);

    /// <summary>For an error that has only an exception.</summary>
    protected virtual string WordlessError(Place place, string? typed) => Planner.Messages.Refused;

    /// <summary>For text that no form of FormPaths' has read.</summary>
    protected virtual CultureInfo CultureOfForeignText(string key) => CultureInfo.CurrentCulture;

    private static List<string> MessagesOf(ModelStateEntry entry) =>
        [.. entry.Errors.Select(error => error.ErrorMessage).Where(message => message is not "")];
}
