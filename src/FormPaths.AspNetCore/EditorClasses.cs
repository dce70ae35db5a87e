namespace FormPaths.AspNetCore;

/// <summary>The CSS classes of each part of <c>&lt;fp-editor&gt;</c>. An empty one writes no attribute.</summary>
public sealed record EditorClasses
{
    /// <summary>For Bootstrap 5. Change some of them by <c>with</c>.</summary>
    public static EditorClasses Bootstrap { get; } = new()
    {
        Field = "mb-3",
        Label = "form-label",
        Input = "form-control",
        Select = "form-select",
        CheckboxField = "form-check mb-3",
        Checkbox = "form-check-input",
        CheckboxLabel = "form-check-label",
        Invalid = "is-invalid",
        Message = "d-block text-danger",
        Description = "form-text",
        Fieldset = "mb-3",
        Legend = "fs-5",
        Rows = "",
        Row = "border rounded p-3 mb-2",
        Buttons = "d-flex gap-2",
        Button = "btn btn-outline-secondary btn-sm",
    };

    /// <summary>Around a label, its control and its message.</summary>
    public string Field { get; init; } = "fp-field";

    /// <summary>A label, other than a checkbox's.</summary>
    public string Label { get; init; } = "";

    /// <summary>An input or textarea.</summary>
    public string Input { get; init; } = "";

    /// <summary>A select, for an enum or a nullable <c>bool</c>.</summary>
    public string Select { get; init; } = "";

    /// <summary>Around a checkbox and its label.</summary>
    public string CheckboxField { get; init; } = "fp-check";

    /// <summary>A checkbox's input.</summary>
    public string Checkbox { get; init; } = "";

    /// <summary>The label after a checkbox.</summary>
    public string CheckboxLabel { get; init; } = "";

    /// <summary>Added to a control that has an error, beside MVC's own class.</summary>
    public string Invalid { get; init; } = "";

    /// <summary>An error message, beside MVC's own class.</summary>
    public string Message { get; init; } = "";

    /// <summary>The text of <c>[Display(Description)]</c>.</summary>
    public string Description { get; init; } = "";

    /// <summary>Around an object, a list or a set of flags.</summary>
    public string Fieldset { get; init; } = "";

    /// <summary>A fieldset's title.</summary>
    public string Legend { get; init; } = "";

    /// <summary>Around all rows of a list.</summary>
    public string Rows { get; init; } = "fp-rows";

    /// <summary>Around one row.</summary>
    public string Row { get; init; } = "fp-row";

    /// <summary>Around a row's buttons.</summary>
    public string Buttons { get; init; } = "fp-buttons";

    /// <summary>A button that adds, removes or moves a row.</summary>
    public string Button { get; init; } = "";
}
