namespace FormPaths.Browser.Tests;

[Collection(nameof(Sample))]
public class PageTests(Sample sample)
{
    [Theory]
    [InlineData("en-US", 1100)]
    [InlineData("de-DE", 360)]
    public async Task Every_page_is_accessible_fits_its_screen_and_loads_nothing_from_elsewhere(string culture, int width)
    {
        await using var visit = await sample.OpenAsync("/", culture: culture, width: width);
        var hosts = new HashSet<string>();
        visit.Page.Request += (_, request) => hosts.Add(new Uri(request.Url).Host);
        string[] orders = ["/", "/Orders/Edit/1", "/Orders/Edit/2", "/Orders/Table/2", "/Catalogue"];
        foreach (var path in orders.Concat(["/conference", "/Schemaless", "/guests", "/Compare"]))
        {
            await visit.Page.GotoAsync(path);
            if (path is "/Orders/Edit/1")
                await visit.Page.Locator("[name='order.parts[1].quantity']").FillAsync($"{width / 2}");
            if (path is not "/")
                await visit.SubmitAsync(() => visit.Page.Locator("button.primary").ClickAsync());

            await visit.AssertFitsAsync(path, width);
            await visit.AssertAccessibleAsync();
        }

        Assert.Equal([sample.ClientOptions.BaseAddress.Host], hosts);
    }
}
