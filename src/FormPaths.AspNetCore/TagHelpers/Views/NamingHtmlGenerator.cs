using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace FormPaths.AspNetCore;

/// <summary>
/// Wraps the application's generator, so that inside <c>fp-form</c> stock <c>asp-for</c> writes the policy's names. Elsewhere it
/// changes nothing.
/// </summary>
internal sealed class NamingHtmlGenerator(IHtmlGenerator inner) : IHtmlGenerator
{
    public string IdAttributeDotReplacement => inner.IdAttributeDotReplacement;

    public TagBuilder GenerateTextBox(
        ViewContext viewContext, ModelExplorer modelExplorer, string expression, object value, string format, object htmlAttributes)
    {
        using var field = new FieldRenaming(viewContext, modelExplorer, expression);
        var rules = inner.GetType() == typeof(DefaultHtmlGenerator) ? field.TakeSharedRules(modelExplorer) : null;
        var tag = inner.GenerateTextBox(field.View, modelExplorer, expression, value, format, htmlAttributes);
        return field.Finish(tag, format, rules);
    }

    public TagBuilder GenerateTextArea(
        ViewContext viewContext, ModelExplorer modelExplorer, string expression, int rows, int columns, object htmlAttributes)
    {
        using var field = new FieldRenaming(viewContext, modelExplorer, expression);
        return field.Finish(inner.GenerateTextArea(field.View, modelExplorer, expression, rows, columns, htmlAttributes));
    }

    public TagBuilder GeneratePassword(
        ViewContext viewContext, ModelExplorer modelExplorer, string expression, object value, object htmlAttributes)
    {
        using var field = new FieldRenaming(viewContext, modelExplorer, expression);
        return field.Finish(inner.GeneratePassword(field.View, modelExplorer, expression, value, htmlAttributes));
    }

    public TagBuilder GenerateHidden(
        ViewContext viewContext, ModelExplorer modelExplorer, string expression, object value, bool useViewData, object htmlAttributes)
    {
        using var field = new FieldRenaming(viewContext, modelExplorer, expression);
        return field.Finish(inner.GenerateHidden(field.View, modelExplorer, expression, value, useViewData, htmlAttributes));
    }

    public TagBuilder GenerateCheckBox(
        ViewContext viewContext, ModelExplorer modelExplorer, string expression, bool? isChecked, object htmlAttributes)
    {
        using var field = new FieldRenaming(viewContext, modelExplorer, expression);
        return field.Finish(inner.GenerateCheckBox(field.View, modelExplorer, expression, isChecked, htmlAttributes));
    }

    public TagBuilder GenerateHiddenForCheckbox(ViewContext viewContext, ModelExplorer modelExplorer, string expression)
    {
        using var field = new FieldRenaming(viewContext, modelExplorer, expression);
        return field.IsFollowed ? null! : field.Finish(inner.GenerateHiddenForCheckbox(field.View, modelExplorer, expression));
    }

    public TagBuilder GenerateRadioButton(
        ViewContext viewContext, ModelExplorer modelExplorer, string expression, object value, bool? isChecked, object htmlAttributes)
    {
        using var field = new FieldRenaming(viewContext, modelExplorer, expression);
        return field.Finish(inner.GenerateRadioButton(field.View, modelExplorer, expression, value, isChecked, htmlAttributes));
    }

    public TagBuilder GenerateSelect(
        ViewContext viewContext, ModelExplorer modelExplorer, string optionLabel, string expression,
        IEnumerable<SelectListItem> selectList, bool allowMultiple, object htmlAttributes)
    {
        using var field = new FieldRenaming(viewContext, selectList is null ? null : modelExplorer, expression);
        var select = inner.GenerateSelect(field.View, modelExplorer, optionLabel, expression, selectList, allowMultiple, htmlAttributes);
        return field.Finish(select);
    }

    public TagBuilder GenerateSelect(
        ViewContext viewContext, ModelExplorer modelExplorer, string optionLabel, string expression,
        IEnumerable<SelectListItem> selectList, ICollection<string> currentValues, bool allowMultiple, object htmlAttributes)
    {
        using var field = new FieldRenaming(viewContext, selectList is null ? null : modelExplorer, expression);
        var select = inner.GenerateSelect(
            field.View, modelExplorer, optionLabel, expression, selectList, currentValues, allowMultiple, htmlAttributes);
        return field.Finish(select);
    }

    public TagBuilder GenerateValidationMessage(
        ViewContext viewContext, ModelExplorer modelExplorer, string expression, string message, string tag, object htmlAttributes)
    {
        using var field = new FieldRenaming(viewContext, modelExplorer, expression);
        var element = inner.GenerateValidationMessage(field.View, modelExplorer, expression, message, tag, htmlAttributes);
        return field.FinishMessage(element, expression);
    }

    public ICollection<string> GetCurrentValues(ViewContext viewContext, ModelExplorer modelExplorer, string expression, bool allowMultiple)
    {
        using var field = new FieldRenaming(viewContext, modelExplorer, expression);
        return inner.GetCurrentValues(field.View, modelExplorer, expression, allowMultiple);
    }

    public TagBuilder GenerateValidationSummary(
        ViewContext viewContext, bool excludePropertyErrors, string message, string headerTag, object htmlAttributes)
    {
        var summary = inner.GenerateValidationSummary(viewContext, excludePropertyErrors, message, headerTag, htmlAttributes);
        if (summary is null)
            return summary!;

        if (viewContext.ViewData.ModelState.ErrorCount > 0)
        {
            var shown = ShownErrors.Of(viewContext.HttpContext);
            shown.HasSummary |= !excludePropertyErrors;
            shown.Add(viewContext.ViewData.TemplateInfo.HtmlFieldPrefix);
            return summary;
        }

        // A command makes ModelState invalid with no errors, which MVC would show as an empty box under its heading.
        if (!ModelStateWriter.IsHeldInvalid(viewContext.ViewData.ModelState))
            return summary;

        var (invalid, valid) = (HtmlHelper.ValidationSummaryCssClassName, HtmlHelper.ValidationSummaryValidCssClassName);
        summary.Attributes["class"] = summary.Attributes["class"]?.Replace(invalid, valid);
        return viewContext.ClientValidationEnabled ? summary : null!;
    }

    public TagBuilder GenerateLabel(
        ViewContext viewContext, ModelExplorer modelExplorer, string expression, string labelText, object htmlAttributes) =>
        inner.GenerateLabel(viewContext, modelExplorer, expression, labelText, htmlAttributes);

    public TagBuilder GenerateForm(
        ViewContext viewContext, string actionName, string controllerName, object routeValues, string method, object htmlAttributes) =>
        inner.GenerateForm(viewContext, actionName, controllerName, routeValues, method, htmlAttributes);

    public TagBuilder GeneratePageForm(
        ViewContext viewContext, string pageName, string pageHandler, object routeValues, string fragment, string method,
        object htmlAttributes) =>
        inner.GeneratePageForm(viewContext, pageName, pageHandler, routeValues, fragment, method, htmlAttributes);

    public TagBuilder GenerateRouteForm(
        ViewContext viewContext, string routeName, object routeValues, string method, object htmlAttributes) =>
        inner.GenerateRouteForm(viewContext, routeName, routeValues, method, htmlAttributes);

    public TagBuilder GenerateActionLink(
        ViewContext viewContext, string linkText, string actionName, string controllerName, string protocol, string hostname,
        string fragment, object routeValues, object htmlAttributes) =>
        inner.GenerateActionLink(
            viewContext, linkText, actionName, controllerName, protocol, hostname, fragment, routeValues, htmlAttributes);

    public TagBuilder GeneratePageLink(
        ViewContext viewContext, string linkText, string pageName, string pageHandler, string protocol, string hostname,
        string fragment, object routeValues, object htmlAttributes) =>
        inner.GeneratePageLink(viewContext, linkText, pageName, pageHandler, protocol, hostname, fragment, routeValues, htmlAttributes);

    public TagBuilder GenerateRouteLink(
        ViewContext viewContext, string linkText, string routeName, string protocol, string hostName, string fragment,
        object routeValues, object htmlAttributes) =>
        inner.GenerateRouteLink(viewContext, linkText, routeName, protocol, hostName, fragment, routeValues, htmlAttributes);

    public IHtmlContent GenerateGroupsAndOptions(string optionLabel, IEnumerable<SelectListItem> selectList) =>
        inner.GenerateGroupsAndOptions(optionLabel, selectList);

    public IHtmlContent GenerateAntiforgery(ViewContext viewContext) => inner.GenerateAntiforgery(viewContext);

    public string Encode(string value) => inner.Encode(value);

    public string Encode(object value) => inner.Encode(value);

    public string FormatValue(object value, string format) => inner.FormatValue(value, format);
}
