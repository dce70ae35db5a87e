using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace FormPaths.AspNetCore;

/// <summary>Has MVC's generator write one element under its posted name, while it keeps MVC's id and finds its ModelState entry.</summary>
internal readonly struct FieldRenaming : IDisposable
{
    private static readonly string[] SiblingAttributes = ["data-val-equalto-other", "data-val-remote-additionalfields"];

    private readonly TemplateInfo? _template;
    private readonly string _prefix = "";
    private readonly Place? _parent;
    private readonly string _stockName = "";

    public FieldRenaming(ViewContext view, ModelExplorer? explorer, string expression)
    {
        (View, Expression) = (view, expression);
        if (explorer is null || RenderState.Find(view.HttpContext) is not { IsActive: true } state
            || RenderState.Follow(state.OfView(view), expression ?? "", out _parent) is not { Name.Length: > 0 } place)
        {
            return;
        }

        (Place, Expression, _template) = (place, place.Name, view.ViewData.TemplateInfo);
        (_prefix, _stockName) = (_template.HtmlFieldPrefix, _template.GetFullHtmlFieldName(expression));
        _template.HtmlFieldPrefix = "";
        if (!place.Name.Equals(place.Key, StringComparison.OrdinalIgnoreCase) && view.ViewData.ModelState.Count > 0)
            View = WithEntryUnderName(view, place, state.Mvc.Metadata);
    }

    public ViewContext View { get; }

    public string Expression { get; }

    /// <summary>Null where the element is left to MVC.</summary>
    public Place? Place { get; }

    public TagBuilder Finish(TagBuilder tag, string idDotReplacement)
    {
        if (Place is null || tag is null)
            return tag!;

        if (tag.Attributes.TryGetValue("id", out var id) && id == TagBuilder.CreateSanitizedId(Place.Name, idDotReplacement))
            tag.Attributes["id"] = TagBuilder.CreateSanitizedId(_stockName, idDotReplacement);

        // The client looks these siblings up by name, as in *.Password.
        foreach (var attribute in SiblingAttributes)
        {
            if (tag.Attributes.TryGetValue(attribute, out var names) && names is not null)
                tag.Attributes[attribute] = string.Join(',', names.Split(',').Select(SpellSibling));
        }

        return tag;
    }

    public void Dispose() => _template?.HtmlFieldPrefix = _prefix;

    private static ViewContext WithEntryUnderName(ViewContext view, Place place, IModelMetadataProvider metadata)
    {
        var modelState = new ModelStateDictionary();
        if (view.ViewData.ModelState.TryGetValue(place.Key, out var entry) && Location.FitsModelState(place.Name))
            PostedModelState.Copy(entry, modelState, place.Name);
        return new(view, view.View, new(metadata, modelState), view.Writer);
    }

    private string SpellSibling(string name) =>
        name is ['*', '.', .. var member] && (_parent! with { Name = "*" }).Step(member, isQuoted: false) is { } sibling ? sibling.Name : name;
}
