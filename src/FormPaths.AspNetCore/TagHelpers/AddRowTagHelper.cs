using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;button fp-add&gt;</c>: adds a row at the end of a list.</summary>
[HtmlTargetElement("button", Attributes = "fp-add")]
public sealed class AddRowTagHelper : FormPathsTagHelper
{
    /// <summary>The list's path, as in <c>fp-rows</c>.</summary>
    [HtmlAttributeName("fp-add")]
    public string Path { get; set; } = "";

    /// <summary>The new row's subtype, by its name in <c>[JsonDerivedType]</c>.</summary>
    [HtmlAttributeName("fp-type")]
    public string? Subtype { get; set; }

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var list = ListAt("fp-add", Path);
        var plan = list.Plan.Row!.Plan as ObjectPlan;
        var subtype = Subtype is null ? Array.Find(plan?.Subtypes ?? [], each => each.Shape == plan!.Shape) : plan?.FindSubtype(Subtype);
        if (Subtype is null ? plan is { Construction: null } : subtype is null)
            throw new InvalidOperationException($"fp-add=\"{Path}\" needs an fp-type that [JsonDerivedType] declares: {string.Join(", ", plan?.Subtypes.Select(each => each.Name) ?? [])}.");

        State.MakeAdd(output, await TextOfAsync(output), new RowWriter(State, ViewContext).Describe(list), subtype?.Name);
    }
}
