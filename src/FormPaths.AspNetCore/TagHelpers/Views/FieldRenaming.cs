using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace FormPaths.AspNetCore;

/// <summary>Lets MVC's generator write one element as ever, and then gives it its posted name.</summary>
internal readonly struct FieldRenaming : IDisposable
{
    private readonly ViewState? _state;
    private readonly Place? _place;
    private readonly string? _movedKey;
    private readonly CultureInfo? _replacedCulture;

    public FieldRenaming(ViewContext view, ModelExplorer? explorer, string? expression)
    {
        View = view;
        var state = explorer is null ? null : ViewState.Find(view);
        var isOurs = state is not (null or { Places.IsActive: false, Stock: null });
        if (!isOurs || state!.Places.OfExpression(expression ?? "") is not { Name.Length: > 0 } place)
        {
            _movedKey = FindMovedKey(explorer, expression);
            if (_movedKey is not null)
                View = WithEntry(_movedKey, view.ViewData.TemplateInfo.GetFullHtmlFieldName(expression));
            return;
        }

        // A control that stands outside its form gets companions, but keeps the name that MVC gives it.
        if (!state.Places.IsActive)
            place = place with { Name = view.ViewData.TemplateInfo.GetFullHtmlFieldName(expression) };

        (_state, _place) = (state, place);
        if (view.ViewData.ModelState.Count > 0 && !IsKey(view.ViewData.TemplateInfo.HtmlFieldPrefix, expression))
            View = WithEntry(place.Key, view.ViewData.TemplateInfo.GetFullHtmlFieldName(expression));

        // MVC throws on a date that the calendar does not reach, such as a new row's default one.
        if (LeafFormat.IsBeyondCalendar(place.Value, CultureInfo.CurrentCulture))
            (_replacedCulture, CultureInfo.CurrentCulture) = (CultureInfo.CurrentCulture, CultureInfo.InvariantCulture);
    }

    public ViewContext View { get; }

    /// <summary>Whether FormPaths' helper will follow MVC's on this element, and write its companions.</summary>
    public bool IsFollowed => _place is not null && _state!.Stock is { IsNamedByAuthor: false };

    private bool IsAsInRows => _state!.Places.IsActive && View == _state.View;

    /// <summary>MVC works a member's rules out anew for every row. Null if it must be left to do so.</summary>
    public KeyValuePair<string, string>[]? TakeSharedRules(ModelExplorer explorer)
    {
        var isFirstOfName = _place is { IsInRow: true } && View.ClientValidationEnabled && !View.FormContext.RenderedField(_place.Key);
        if (!isFirstOfName || !IsAsInRows || _state!.Rules.SameOnEveryRow(explorer, _place!) is not { } rules)
            return null;

        View.FormContext.RenderedField(_place!.Key, true);
        return rules;
    }

    public TagBuilder Finish(TagBuilder tag, string? format = null, KeyValuePair<string, string>[]? sharedRules = null)
    {
        if (_place is null || tag is null)
            return tag!;

        if (tag.Attributes.ContainsKey("name"))
            tag.Attributes["name"] = _place.Name;
        if (sharedRules is null && _state!.Places.IsActive)
            ClientRules.SpellSiblings(tag.Attributes!, _place);
        foreach (var (name, text) in sharedRules ?? [])
            tag.MergeAttribute(name, text);
        _state!.Stock?.Note(_place, format);
        return tag;
    }

    public TagBuilder FinishMessage(TagBuilder tag, string? expression)
    {
        if (tag is null)
            return tag!;

        if (_place is not null && tag.Attributes.ContainsKey("data-valmsg-for"))
            tag.Attributes["data-valmsg-for"] = _place.Name;
        if (View.ViewData.ModelState.ErrorCount == 0)
            return tag;

        var name = View.ViewData.TemplateInfo.GetFullHtmlFieldName(expression);
        if (View.ViewData.ModelState[name] is not { Errors.Count: > 0 })
            return tag;

        // A message with an error gets the id that its control points to.
        ShownErrors.Of(View.HttpContext).Add(_place?.Key ?? _movedKey ?? name);
        if (_place is not null)
            tag.MergeAttribute("id", FieldMessage.IdFor(_state!.IdOf(_place)));
        return tag;
    }

    public void Dispose()
    {
        if (_replacedCulture is not null)
            CultureInfo.CurrentCulture = _replacedCulture;
    }

    // Compared in parts, since joining them for every control and message costs a page more than the comparison.
    private bool IsKey(string prefix, ReadOnlySpan<char> expression) =>
        _place!.Key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
        && _place.Key.AsSpan(prefix.Length).TrimStart('.').Equals(expression, StringComparison.OrdinalIgnoreCase);

    private string? FindMovedKey(ModelExplorer? explorer, string? expression)
    {
        if (View.ViewData.ModelState.Count == 0 || View.HttpContext.Features.Get<BoundForms>() is null)
            return null;

        return new ReusedKeys(View, View.ViewData.TemplateInfo.GetFullHtmlFieldName(expression), explorer).FindKey();
    }

    // MVC looks for an entry under the name that it renders: a renamed member's name in code, or a row's posted key.
    private ViewContext WithEntry(string key, string name)
    {
        var (original, modelState) = (View.ViewData, new ModelStateDictionary());
        if (original.ModelState[key] is { } entry && Location.FitsModelState(name))
            PostedModelState.Copy(entry, modelState, name);

        // A handler from before FormPaths adds its own errors under the posted key too.
        if (_movedKey is not null && original.ModelState[name] is { Errors.Count: > 0 } added)
        {
            var forms = FormsByPrefix.Of(View.HttpContext, original.ModelState)!.Above(name).ToList();
            foreach (var error in added.Errors.Where(error => !forms.Exists(form => form.IsOfPost(error))))
                PostedModelState.Add(modelState, name, error);
        }

        var data = new ViewDataDictionary(MvcHost.Of(View.HttpContext.RequestServices).Metadata, modelState);
        data.TemplateInfo.HtmlFieldPrefix = original.TemplateInfo.HtmlFieldPrefix;
        if (_movedKey is null)
            return new(View, View.View, data, View.Writer);

        data.ModelExplorer = original.ModelExplorer;
        foreach (var item in original)
            data.Add(item);
        return new(View, View.View, data, View.Writer);
    }
}
