namespace FormPaths.Browser.Tests;

[Collection(nameof(Site))]
public class HtmxTests(Site site)
{
    [Fact]
    public async Task Markup_swapped_in_by_htmx_works_at_once()
    {
        await using var visit = await site.OpenAsync("/guests");
        await Expect(visit.Button("Remove: Guests, row 1")).ToBeDisabledAsync();
        await visit.Button("Add one from the server").ClickAsync();
        await Expect(visit.Button("Remove: Guests, row 2")).ToBeEnabledAsync();
        await visit.Field("Name").Last.FillAsync("Bo");
        await visit.Button("Save").ClickAsync();
        await Expect(visit.Field("Name").First).ToHaveAccessibleDescriptionAsync("Name is required.");

        await visit.CommandAsync("Add guest");
        await visit.Focused.FillAsync("Cy");
        await visit.CommandAsync("Remove: Guests, row 1");
        await visit.Field("Name").Last.PressAsync("Enter");
        await Expect(visit.Page.GetByText("Received: Bo, Cy")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Each_clone_gets_its_own_generated_id_under_a_name_that_binds()
    {
        await using var visit = await site.OpenAsync("/guests");
        await visit.CommandAsync("Add guest");
        await visit.CommandAsync("Add guest");
        Task<string[]> IdsAsync() => visit.Page.Locator("[name$='.Id']").EvaluateAllAsync<string[]>("inputs => inputs.map(input => input.value)");
        var ids = await IdsAsync();
        Assert.Equal(3, ids.Select(Guid.Parse).Distinct().Count());

        await visit.Button("Save").ClickAsync();
        await Expect(visit.Field("Name").First).ToHaveAttributeAsync("aria-invalid", "true");
        Assert.Equal(ids, await IdsAsync());
    }

    [Fact]
    public async Task The_htmx_form_works_without_scripts()
    {
        await using var visit = await site.OpenAsync("/guests", Client.ChromiumWithoutScripts);
        await visit.Field("Name").FillAsync("Ada");
        await visit.CommandAsync("Add guest");
        await visit.Focused.FillAsync("Bo");
        await visit.SaveAsync();
        await Expect(visit.Page.GetByText("Received: Ada, Bo")).ToBeVisibleAsync();
    }
}
