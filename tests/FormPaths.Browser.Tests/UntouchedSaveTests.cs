using System.Text.Json;
using FormPaths.Catalogue;

namespace FormPaths.Browser.Tests;

[Collection(nameof(Site))]
public class UntouchedSaveTests(Site site)
{
    /// <summary>PAGES in the environment asks for a longer run.</summary>
    private static readonly int PagesPerCulture = int.TryParse(Environment.GetEnvironmentVariable("PAGES"), out var pages) ? pages : 2;

    public static IEnumerable<object[]> Pages =>
        Site.Cultures.SelectMany(_ => new[] { Front.Views, Front.Components }, (culture, front) => new object[] { culture, front });

    /// <summary>A page has 120 drawn fields, and every other page is refused once before it is saved.</summary>
    [Theory, MemberData(nameof(Pages))]
    public async Task Any_value_in_any_control_stays_as_it_is_stored(string culture, Front front)
    {
        var sheets = Draws.Sheets.Samples(Site.Cultures.Length * PagesPerCulture).Chunk(PagesPerCulture);
        var faults = new List<string>();
        foreach (var (number, sheet) in sheets.ElementAt(Array.IndexOf(Site.Cultures, culture)).Index())
        {
            if (culture is "ar-SA" or "fa-IR")
                Draws.AvoidMvcWeeks(sheet);

            var desk = new Desk<Sheet>("Sheet", sheet) { Front = front, Refusals = number % 2 };
            var before = Describe(sheet).ToList();
            await using var visit = await site.OpenAsync(desk, culture: culture);
            for (var tries = desk.Refusals + 1; tries > 0; tries--)
                await visit.SubmitAsync(() => visit.Page.ClickAsync("#save"));

            var found = from pair in before.Zip(Describe(sheet))
                        where pair.First != pair.Second
                        select $"{pair.First} became {pair.Second.Value}";
            var errors = desk.Errors.Select(error => $"{error} {before.Find(field => error.Split(':')[0] == field.Name)}");
            faults.AddRange(found.Concat(errors).Concat(desk.Changes).Select(fault => $"page {number}, {sheet.Method}: {fault}"));
            if (desk is { Saves: not 1, Errors: [] })
                faults.Add($"page {number} ended with {await visit.Page.InnerTextAsync("body")}");
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static IEnumerable<(string Name, string Value, string Control)> Describe(Sheet sheet) =>
        from owner in sheet.Rows.Select((row, at) => (Prefix: $"Rows[{at}].", Cells: row)).Prepend((Prefix: "", Cells: sheet))
        from control in owner.Cells.Controls
        let value = typeof(Cells).GetProperty(control.Member)!.GetValue(owner.Cells)
        select (owner.Prefix + control.Member, JsonSerializer.Serialize(value), $"{control}");
}
