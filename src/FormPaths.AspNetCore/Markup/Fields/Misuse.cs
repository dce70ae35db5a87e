namespace FormPaths.AspNetCore;

/// <summary>Stops a control that could not post what its path names.</summary>
internal static class Misuse
{
    /// <param name="field">The field.</param>
    /// <param name="type">The control's type.</param>
    /// <param name="holdsSeveral">Whether the control can post a list.</param>
    public static void Check(PageField field, string type, bool holdsSeveral)
    {
        if (field.Name is "")
            throw new InvalidOperationException("fp-field=\"\" names the view's whole model, which is no field. Give it a member's path.");
        if (Remedy(field, type, holdsSeveral) is { } remedy && !field.Place.HasOwnBinder)
            throw new InvalidOperationException($"A control of type {type} cannot hold '{field.Name}'. {remedy}");
    }

    /// <summary>What is typed into a member that is marked not to bind would be dropped, so its control takes no input.</summary>
    public static void ShowOnlyIfUnbound(Place place, Element control, string? type)
    {
        if (place.Slot is not { Binds: false, Member.CanSet: true } || type == "hidden")
            return;

        type ??= place.Slot.DeclaredType == typeof(bool) ? "checkbox" : "text";
        var obeysReadOnly = type is not ("checkbox" or "radio" or "select" or "range" or "color" or "file");
        control.SuggestFlag(obeysReadOnly ? "readonly" : "disabled");
    }

    private static string? Remedy(PageField field, string type, bool holdsSeveral) => field.Plan.Kind switch
    {
        _ when field.IsFile && type != "file" => "It is a file, so use an input of type file.",
        _ when !field.IsFile && type == "file" && field.Converter is not null => "Make it an IFormFile, or a list of them.",
        PlanKind.Object or PlanKind.Entry => "Name one of its members, or use <fp-editor> or <fp-hidden> for all of them.",
        PlanKind.Dictionary => "Name one of its keys, or use fp-rows or <fp-hidden>.",
        PlanKind.List when field.Plan.Row!.Plan.Kind >= PlanKind.Object => "Use fp-rows, or <fp-hidden>.",
        PlanKind.List when !holdsSeveral => "It is a list, so use fp-rows, checkboxes, a select or <fp-hidden>.",
        _ => null,
    };
}
