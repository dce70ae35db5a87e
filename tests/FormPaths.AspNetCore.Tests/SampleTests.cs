using Microsoft.AspNetCore.Mvc.Testing;

namespace FormPaths.AspNetCore.Tests;

public class SampleTests(WebApplicationFactory<SampleWeb.Order> sample) : IClassFixture<WebApplicationFactory<SampleWeb.Order>>
{
    [Theory]
    [InlineData("/", "order.")]
    [InlineData("/controller", "")]
    public async Task A_spoiled_row_after_a_deleted_one_comes_back_with_its_text_and_error(string path, string prefix)
    {
        var browser = await new Browser(sample.CreateClient()).OpenAsync(path);
        var sku = browser.Input($"{prefix}parts[2].sku").Value;
        browser.Find("[data-fp-row='1']").Remove();
        browser.Input($"{prefix}parts[2].quantity").Value = "a dozen";
        await browser.SubmitAsync();

        Assert.Equal(2, browser.Page.QuerySelectorAll("[data-fp-row]").Length);
        Assert.Equal(sku, browser.Input($"{prefix}parts[1].sku").Value);
        Assert.Equal("a dozen", browser.Input($"{prefix}parts[1].quantity").GetAttribute("value"));
        Assert.Equal("The value 'a dozen' is not valid for Quantity.", browser.MessageFor($"{prefix}parts[1].quantity"));
        Assert.Equal("", browser.MessageFor($"{prefix}parts[0].quantity"));
    }

    [Fact]
    public async Task The_minimal_api_binds_the_same_model()
    {
        var browser = await new Browser(sample.CreateClient()).OpenAsync("/Minimal");
        browser.Find("[data-fp-row='1']").Remove();
        await browser.SubmitAsync();
        Assert.Equal(["Oslo", "Lyon"], System.Text.Json.Nodes.JsonNode.Parse(browser.Page.Body!.TextContent)!["parts"]!.AsArray().Select(part => (string?)part!["supplier"]!["city"]));
    }
}
