namespace FormPaths.Browser.Tests;

/// <summary>The sample's catalogue and the manual's edit page, on a SQLite file of their own.</summary>
public class AdminTests
{
    [Theory]
    [InlineData(Client.Chromium)]
    [InlineData(Client.ChromiumWithoutScripts)]
    public async Task A_new_product_is_ordered_shipped_locked_and_retired(Client client)
    {
        var sample = new Sample();
        await sample.InitializeAsync();
        try
        {
            await using var visit = await sample.OpenAsync("/Catalogue", client);
            await AddProductAsync(visit);
            await OrderAndShipAsync(visit);
            await RetireAsync(visit);
        }
        finally
        {
            await ((IAsyncLifetime)sample).DisposeAsync();
            await sample.DisposeAsync();
        }
    }

    private static Task AddAsync(Visit visit, string list)
    {
        var button = visit.Page.Locator($"[data-fp-add='{list}']");
        return visit.HasScripts ? button.ClickAsync() : visit.SubmitAsync(() => button.ClickAsync());
    }

    private static async Task AddProductAsync(Visit visit)
    {
        await AddAsync(visit, "catalogue.products");
        await visit.Field("Name: Products, row 6").FillAsync("Anchor <b>");
        await visit.SaveAsync();
        await Expect(visit.Field("Name: Products, row 1")).ToHaveValueAsync("Anchor <b>");
    }

    private static async Task OrderAndShipAsync(Visit visit)
    {
        await visit.Page.GotoAsync("/Orders/Table/2");
        await Expect(visit.Field("SKU: Parts, row 1")).ToBeDisabledAsync();
        await visit.Field("Customer").SelectOptionAsync("Harbour Cranes");
        await visit.Field("Fragile").CheckAsync();
        await AddAsync(visit, "sheet.parts");
        await visit.CommandAsync("Up: Parts, row 3");
        await visit.SaveAsync();
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveTextAsync("The SKU field is required.");
        if (visit.HasScripts)
            await visit.AssertAccessibleAsync();

        await visit.Field("SKU: Parts, row 2").FillAsync("ANCHOR-1");
        await visit.SaveAsync();

        await visit.Page.GotoAsync("/Orders/Edit/2");
        await visit.Field("Product").Nth(1).SelectOptionAsync("Anchor <b>");
        await visit.Field("Shipped").Nth(1).CheckAsync();
        await visit.SaveAsync();

        await visit.Page.GotoAsync("/Orders/Table/2");
        await Expect(visit.Field("SKU: Parts, row 2")).ToBeDisabledAsync();
        await Expect(visit.Button("Remove: Parts, row 2")).ToHaveCountAsync(0);
        await Expect(visit.Field("Fragile")).ToBeCheckedAsync();
        Assert.Equal(["PULLEY-6", "ANCHOR-1", "ROPE-12"], await visit.ValuesOfAsync("[name$='.sku']"));
    }

    private static async Task RetireAsync(Visit visit)
    {
        await visit.Page.GotoAsync("/Catalogue");
        await visit.Field("Discontinued: Products, row 1").CheckAsync();
        await visit.SaveAsync();

        await visit.Page.GotoAsync("/Orders/Edit/2");
        await visit.SaveAsync();
        await Expect(visit.Page.Locator(".notice")).ToBeVisibleAsync();
        await Expect(visit.Page.Locator(".history")).ToHaveCountAsync(1);
        await Expect(visit.Page.Locator("option", new() { HasText = "Anchor <b>" })).ToHaveCountAsync(1);
        Assert.Equal(["Harbour Cranes", "Pulley", "Anchor <b>", "Hemp rope"], await visit.Page.Locator("option:checked").AllTextContentsAsync());
    }
}
