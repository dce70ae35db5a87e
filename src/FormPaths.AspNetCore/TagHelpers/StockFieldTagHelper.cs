using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>
/// Inside <c>fp-form</c>, gives MVC's <c>asp-for</c> controls what <c>fp-field</c> ones have: companions, ARIA, focus, and a note
/// on a forgotten file.
/// </summary>
[HtmlTargetElement("input", Attributes = "asp-for", TagStructure = TagStructure.WithoutEndTag)]
[HtmlTargetElement("select", Attributes = "asp-for")]
[HtmlTargetElement("textarea", Attributes = "asp-for")]
public sealed class StockFieldTagHelper : FormPathsTagHelper
{
    private ViewState? _state;
    private StockControl? _control;

    /// <summary>After the application's own helpers, which may disable the control or add options to it.</summary>
    public override int Order => 10_000;

    /// <inheritdoc/>
    public override void Init(TagHelperContext context)
    {
        _state = ViewState.Find(ViewContext);
        if (_state is null || !(_state.Places.IsActive || _state.Forms.Has(TagElement.Authored(context, "form"))))
            return;

        _state.Stock = _control = new(_state, context);
        DirectWriting.Start(_state);
    }

    /// <inheritdoc/>
    public override Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        _state?.Stock = null;
        if (_control is not null && context.TagName.Equals("select", StringComparison.OrdinalIgnoreCase))
            return _control.CompleteSelectAsync(output);
        if (_control is { HasFile: true })
            return _control.CompleteFileAsync(output);

        Process(context, output);
        return Task.CompletedTask;
    }

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (context.TagName.Equals("textarea", StringComparison.OrdinalIgnoreCase))
            _control?.CompleteTextArea(output);
        else
            _control?.CompleteInput(output);
    }
}
