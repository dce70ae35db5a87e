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
        RowNumber = "text-body-secondary",
        Buttons = "d-flex gap-2",
        Button = "btn btn-outline-secondary btn-sm",
        Choices = "d-flex flex-wrap column-gap-4",
        ChoiceGroup = "fs-6 text-body-secondary",
        Text = "form-control-plaintext",
        TextLabel = "form-label",
        Fields = "row row-cols-1 row-cols-md-3",
        Table = "table table-sm table-borderless my-1",
        TableHead = "d-none d-md-table-row align-bottom small",
        TableRow = "border-top",
        TableLine = "d-block d-md-table-row align-baseline",
        Cell = "d-block d-md-table-cell",
        CellLabel = "d-block d-md-none small",
        ButtonsCell = "d-block d-md-table-cell",
        TableButtons = "d-flex flex-wrap flex-md-nowrap gap-2 justify-content-md-end",
        ChoiceHeading = "w-25",
        Beneath = "d-block d-md-table-cell ps-4",
        InnerFieldset = "",
        InnerLegend = "w-auto me-2 mb-0 pt-1 fs-6",
        CheckboxInFields = "pt-md-4 mt-md-3",
    };

    /// <summary>A row's number, if the editor's commands include <c>number</c>.</summary>
    public string RowNumber { get; init; } = "fp-number";

    /// <summary>Around a label, its control and its message.</summary>
    public string Field { get; init; } = "fp-field";

    /// <summary>A label, other than a checkbox's.</summary>
    public string Label { get; init; } = "";

    /// <summary>An input or textarea.</summary>
    public string Input { get; init; } = "";

    /// <summary>A select, for choices, an enum or a nullable <c>bool</c>.</summary>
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

    /// <summary>Around an object, a list, a group or a set of checkboxes.</summary>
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

    /// <summary>Around the checkboxes of a list of choices.</summary>
    public string Choices { get; init; } = "fp-choices";

    /// <summary>The legend of a group among them.</summary>
    public string ChoiceGroup { get; init; } = "";

    /// <summary>A value that is shown as text.</summary>
    public string Text { get; init; } = "fp-text";

    /// <summary>What such a value is called.</summary>
    public string TextLabel { get; init; } = "fp-text-label";

    /// <summary>In the table layout, around fields that stand side by side.</summary>
    public string Fields { get; init; } = "fp-fields";

    /// <summary>A list's table.</summary>
    public string Table { get; init; } = "fp-table";

    /// <summary>The <c>tr</c> of its head.</summary>
    public string TableHead { get; init; } = "";

    /// <summary>The <c>tbody</c> around one of the list's rows.</summary>
    public string TableRow { get; init; } = "";

    /// <summary>Each <c>tr</c> in that.</summary>
    public string TableLine { get; init; } = "";

    /// <summary>A cell with a field.</summary>
    public string Cell { get; init; } = "";

    /// <summary>A cell's label and description, which are <c>hidden</c> unless this shows them on a narrow screen.</summary>
    public string CellLabel { get; init; } = "fp-cell-label";

    /// <summary>The cell with a row's buttons.</summary>
    public string ButtonsCell { get; init; } = "fp-buttons-cell";

    /// <summary>Around the buttons in that cell.</summary>
    public string TableButtons { get; init; } = "fp-buttons";

    /// <summary>The cell beneath a row, which has the row's own lists.</summary>
    public string Beneath { get; init; } = "fp-beneath";

    /// <summary>The <c>th</c> of a column of choices, which needs room.</summary>
    public string ChoiceHeading { get; init; } = "fp-choice-heading";

    /// <summary>Around a list beneath a row.</summary>
    public string InnerFieldset { get; init; } = "fp-inner";

    /// <summary>Its title, which shares a line with its Add button.</summary>
    public string InnerLegend { get; init; } = "";

    /// <summary>Around a checkbox and its label, among fields that stand side by side.</summary>
    public string CheckboxInFields { get; init; } = "fp-fields-check";
}
