using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

internal delegate Task<IHtmlContent> RenderRow(RowScope row);

/// <summary>Writes a list: its rows with their markers, and the templates from which the script makes more.</summary>
internal sealed partial class RowWriter(RenderState state, ViewContext view)
{
    [GeneratedRegex(@"<(/?)(tr|li)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RowTag { get; }

    public ListScope Describe(Place list, int? count = null) => new(list, count ?? RowSource.Of(list, view).Count, state.Texts.RowOf(state.LabelOf(list)));

    /// <param name="container">The element that holds the rows.</param>
    /// <param name="list">The list.</param>
    /// <param name="markup">The same for every list that <paramref name="render"/> renders alike.</param>
    /// <param name="render">Renders one row.</param>
    public async Task<ListScope> WriteAsync(TagHelperOutput container, Place list, string markup, RenderRow render)
    {
        var (rows, id) = (RowSource.Of(list, view), list.Key is "" ? "z" : state.IdOf(list));
        var (scope, isOutermost) = (Describe(list, rows.Count), state.Templates is null);
        var templates = state.Templates ??= new(id);
        state.ListErrors.Note(list, view.ModelState);

        container.Content.Clear();
        foreach (var (position, value) in rows)
            container.Content.AppendHtml(await RenderAsync(new(scope, position.ToString(CultureInfo.InvariantCulture), value, position, state.Row), render));

        if (templates.TryStart(markup, out var templateId))
        {
            var (standIn, key) = templates.Stand(list);
            foreach (var (subtype, value) in RowSource.New(list))
            {
                // Clones would share a generated value. The script can renew a GUID; for anything else the server adds the row.
                var generated = (standIn.Row(key, value).Plan as ObjectPlan)?.GeneratedMembers.Select(member => member.Member!.GetBoxed(value!)).ToList() ?? [];
                if (generated.TrueForAll(each => each is Guid or DateTime or DateTimeOffset or TimeOnly))
                    templates.Add(templateId, subtype, generated.OfType<Guid>(), await RenderAsync(new(scope with { Place = standIn, StandsFor = list }, key, value, 0, state.Row), render));
            }
        }

        // A list that is itself a row must hold everything that goes when it is removed.
        (container.Attributes.ContainsName("data-fp-row") ? container.PostContent : container.PostElement).AppendHidden(ReservedNames.List, list.Name);
        container.TagMode = TagMode.StartTagAndEndTag;
        container.Attributes.Add("data-fp-rows", list.Name);
        container.Attributes.Add("data-fp-id", id);
        container.Attributes.Add("data-fp-label", scope.RowLabel);
        container.Attributes.Add("data-fp-new", templateId);
        container.Suggest("data-fp-min", list.Slot.Bounds.Min > 0 ? list.Slot.Bounds.Min.ToString(CultureInfo.InvariantCulture) : null);
        container.Suggest("data-fp-max", list.Slot.Bounds.Max < int.MaxValue ? list.Slot.Bounds.Max.ToString(CultureInfo.InvariantCulture) : null);
        if (isOutermost)
        {
            container.PostElement.AppendHtml(templates.Html);
            state.Templates = null;
        }

        return scope;
    }

    public async Task<IHtmlContent> RenderAsync(RowScope row, RenderRow render)
    {
        var outer = state.Row;
        state.Row = row;
        using var naming = new NamingScope(state, view, row.Place);
        var html = await render(row);
        state.Row = outer;
        return row.IsMarked ? html : MarkAfterwards(row, Markup.ToHtml(html, state.Encoder).Trim());
    }

    /// <summary>Makes an element the row's outermost one.</summary>
    public static void Mark(TagHelperOutput element, RowScope row)
    {
        row.IsMarked = true;
        element.Attributes.Add("data-fp-row", row.Key);
        element.PostContent.AppendHidden(PathText.Join(row.List.Place.Name, ReservedNames.Marker), row.Key);
        if (row.Place is { Slot.Plan: ObjectPlan plan, Value: { } value } && plan.SubtypeOf(value) is { } subtype)
            element.PostContent.AppendHidden(PathText.Join(row.Place.Name, ReservedNames.Type), subtype.Name);
    }

    // With no fp-row, a single tr or li is the row, and anything else is wrapped in a div.
    private static IHtmlContent MarkAfterwards(RowScope row, string html)
    {
        var element = Markup.Element("div");
        Mark(element, row);
        if (RowTag.Match(html) is not { Success: true, Index: 0 } first)
        {
            element.Content.AppendHtml(html);
            return element;
        }

        var depth = 0;
        var end = RowTag.Matches(html).FirstOrDefault(tag => (depth += tag.Groups[1].Length == 0 ? 1 : -1) == 0);
        if (end is null || html.IndexOf('>', end.Index) != html.Length - 1)
            throw new InvalidOperationException($"A row of '{row.List.Place.Name}' is not one closed element. Put fp-row on an element that holds all of it.");

        return new HtmlContentBuilder().AppendHtml(first.Value).AppendHtml(" data-fp-row=\"").Append(row.Key).AppendHtml("\"")
            .AppendHtml(html[first.Length..end.Index]).AppendHtml(element.PostContent).AppendHtml(html[end.Index..]);
    }
}
