using Microsoft.AspNetCore.Mvc.Testing;

namespace FormPaths.AspNetCore.Tests;

public class SampleTests(WebApplicationFactory<SampleWeb.Texts> sample) : IClassFixture<WebApplicationFactory<SampleWeb.Texts>>
{
    [Fact]
    public async Task A_spoiled_row_after_a_deleted_one_comes_back_with_its_text_and_error()
    {
        var browser = await new Browser(sample.CreateClient()).OpenAsync("/Orders/Edit");
        foreach (var row in new[] { 0, 1, 2 })
        {
            await browser.PressAsync("add:order.parts");
            browser.Input($"order.parts[{row}].sku").Value = $"S{row}";
        }

        browser.Find("[data-fp-row='1']").Remove();
        browser.Input("order.parts[2].quantity").Value = "a dozen";
        await browser.SubmitAsync();

        Assert.Equal(2, browser.Page.QuerySelectorAll("[data-fp-row]").Length);
        Assert.Equal(("S2", "a dozen"), (browser.Input("order.parts[1].sku").Value, browser.Input("order.parts[1].quantity").Value));
        Assert.Equal("The value 'a dozen' is not valid for Quantity.", browser.MessageFor("order.parts[1].quantity"));
        Assert.Equal("", browser.MessageFor("order.parts[0].quantity"));
    }
}
