using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using FormPaths.AspNetCore.Tests.Applications;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Views and clients that were written for stock MVC.</summary>
public class ExistingPageTests
{
    private const string Invalid = "is not valid for Age.";

    [Theory]
    [InlineData("k1", "k2", false)]
    [InlineData("1", "0", false)]
    [InlineData("1", "2", true)]
    public async Task A_row_shows_its_own_text_and_message_by_key_and_by_position(string first, string second, bool addsFormPathsFirst)
    {
        using var app = addsFormPathsFirst ? new TestApp(_ => { }, beforeMvc: services => services.AddFormPaths()) : new TestApp();
        var post = $"Code=a&Guests.index={first}&Guests.index={second}&Guests[{first}].Age=x&Guests[{second}].Age=007";
        var page = new HtmlParser().ParseDocument(await app.PostAsync("/existing-page/by-key", post));

        foreach (var kind in new[] { "named", "keyed", "local", "looped", "partial" })
            Assert.Equal([$"{kind} x The value 'x' {Invalid}", $"{kind} 007 "], page.QuerySelectorAll($".{kind}").Select(Shown));
        Assert.Single(page.QuerySelectorAll("li"));
    }

    [Fact]
    public async Task An_error_on_a_member_that_was_not_posted_stays_off_the_row_whose_key_is_its_position()
    {
        using var app = new TestApp();
        var post = "Options.index=1&Options.index=2&Options[1].Name=a&Options[2].IsShown=true";
        var page = new HtmlParser().ParseDocument(await app.PostAsync("/existing-page/options", post));
        Assert.Equal(["", "The Name field is required."], page.QuerySelectorAll("span").Select(message => message.TextContent));
    }

    [Fact]
    public async Task An_error_that_a_handler_adds_under_a_posted_key_is_shown_there()
    {
        using var app = new TestApp();
        var page = new HtmlParser().ParseDocument(await app.PostAsync("/existing-page/by-key?blames=k", "Code=a&Guests.index=k&Guests[k].Age=5"));
        Assert.Equal("keyed 5 Blamed.", Shown(page.QuerySelector(".keyed")!));
    }

    [Fact]
    public async Task A_generator_that_is_added_if_absent_is_used_and_wrapped()
    {
        using var app = new TestApp(_ => { }, beforeMvc: services => services.AddFormPaths().TryAddSingleton<IHtmlGenerator, Marking>());
        var page = new HtmlParser().ParseDocument(await app.PostAsync("/existing-page/named", "name=a"));
        Assert.Equal(["name", "oldPrice"], page.QuerySelectorAll("input[data-marked]").Select(input => input.GetAttribute("name")));
    }

    [Fact]
    public async Task An_error_that_validation_names_otherwise_is_shown_at_its_field()
    {
        using var app = Customisation.Start(["names per member"], withFormPaths: true);
        var page = new HtmlParser().ParseDocument(await app.PostAsync("/existing-page/named", "name="));
        Assert.Equal("The the Name field is required.", page.QuerySelector("[data-valmsg-for=name]")!.TextContent);
        Assert.Single(page.QuerySelectorAll("*"), element => element.ChildElementCount == 0 && element.TextContent.Contains("required"));
    }

    [Theory]
    [InlineData("Paid=501", "Code Paid")]
    [InlineData("paid=501", "code paid")]
    [InlineData("other=1", "Code")]
    [InlineData("Code=a&Contact.Extension=1&guests[4].age=0", "Contact.Email guests[4].age")]
    [InlineData("booking[contact][extension]=1", "booking[code] booking[contact][email]")]
    public async Task An_automatic_400_spells_what_was_left_out_as_the_client_spells(string post, string keys)
    {
        using var app = new TestApp();
        var problem = JsonNode.Parse((await app.SendAsync("/drop-in/api", Bodies.UrlEncoded(post))).Text)!;
        Assert.Equal(keys, string.Join(' ', problem["errors"]!.AsObject().Select(error => error.Key).Order(StringComparer.Ordinal)));
    }

    [Fact]
    public async Task An_automatic_400_has_every_attempted_value()
    {
        using var app = new TestApp(services => services.AddFormPaths().Configure<ApiBehaviorOptions>(api =>
            api.InvalidModelStateResponseFactory = context => new OkObjectResult(Outcome.Dump(context.ModelState))));
        var expected = $"code Valid a 'a'\nguests[4].age Invalid x 'x' The value 'x' {Invalid}";
        Assert.Equal(expected, await app.PostAsync("/drop-in/api", "code=a&guests[4].age=x"));
    }

    [Theory]
    [InlineData("legs[3].frm=a", "\"legs[3].frm\" matches no member. The nearest path is \"legs[3].from\"")]
    [InlineData("trip.leg[3].hotel.nam=a", "The nearest path is \"trip.legs[3].hotel.name\"")]
    [InlineData("legs.from=a", "The nearest path is \"legs[0].from\"")]
    [InlineData("trip.title=a&seats=1", "The nearest path is \"trip.seats\"")]
    [InlineData("legs[a\r\nb].frm=a", "\"legs[a\\r\\nb].frm\"")]
    [InlineData("returnUrl=a&submit=b", null)]
    public async Task In_development_a_name_that_nearly_matches_is_logged(string post, string? logged)
    {
        using var development = new TestApp(environment: Environments.Development);
        using var production = new TestApp();
        await development.PostAsync("/drop-in/plain", post);
        await production.PostAsync("/drop-in/plain", post);

        Assert.Empty(production.Warnings);
        Assert.Equal(logged is null ? 0 : 1, development.Warnings.Count);
        Assert.All(development.Warnings, line => Assert.Contains(logged!, line));
    }

    private static string Shown(IElement row) =>
        $"{row.ClassName} {row.QuerySelector("input")!.GetAttribute("value")} {row.QuerySelector("span")!.TextContent}";

    [Route("/existing-page")]
    public class ExistingPageController : Controller
    {
        [HttpPost("by-key")]
        public IActionResult ByKey(Booking booking, string? blames)
        {
            if (blames is not null)
                ModelState.AddModelError($"Guests[{blames}].Age", "Blamed.");
            return View("/Views/Existing/ByKey.cshtml", booking);
        }

        [HttpPost("options")]
        public IActionResult Options(ProductForm product) => View("/Views/Existing/Options.cshtml", product);

        [HttpPost("named")]
        public IActionResult Named(ProductForm product) => View("/Views/Existing/Named.cshtml", product);
    }

    private sealed class Marking(
        IAntiforgery antiforgery, IOptions<MvcViewOptions> options,
        IModelMetadataProvider metadata, IUrlHelperFactory urls,
        HtmlEncoder encoder, ValidationHtmlAttributeProvider rules)
        : DefaultHtmlGenerator(antiforgery, options, metadata, urls, encoder, rules)
    {
        public override TagBuilder GenerateTextBox(
            ViewContext viewContext, ModelExplorer modelExplorer, string expression,
            object value, string format, object htmlAttributes)
        {
            var tag = base.GenerateTextBox(viewContext, modelExplorer, expression, value, format, htmlAttributes);
            tag.Attributes["data-marked"] = "";
            return tag;
        }
    }
}
