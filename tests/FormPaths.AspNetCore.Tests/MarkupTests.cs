using System.ComponentModel.DataAnnotations;
using System.Net;
using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;
using Microsoft.Extensions.Options;
using HtmlEncoder = System.Text.Encodings.Web.HtmlEncoder;

namespace FormPaths.AspNetCore.Tests;

public sealed class MarkupTests : IDisposable
{
    private const string Hostile = "\"><script>";

    private readonly TestApp _app = new(pipeline: app => app.MapPost("/party", (Form<Party> form) =>
    {
        form.Model.Guests.RemoveAt(0);
        return form.ToView("PartyRows", StatusCodes.Status422UnprocessableEntity);
    }).DisableAntiforgery());

    [Theory]
    [InlineData("misspelt partial", "Did you mean fp-partial?")]
    [InlineData("blank row", "Write the row inside the element")]
    [InlineData("control beside the row", "Put fp-row on an element that holds all of it")]
    [InlineData("object in an input", "Name one of its members")]
    [InlineData("list in a text box", "use fp-rows, checkboxes, a select")]
    [InlineData("file in a query", "Make it method=\"post\"")]
    [InlineData("path without its start", "Did you mean 'venue.street'?")]
    public async Task Markup_that_would_lose_data_throws_and_names_the_remedy(string mistake, string remedy)
    {
        var thrown = await Assert.ThrowsAsync<InvalidOperationException>(() => _app.SendAsync($"/markup/Mistake?which={mistake}", null));
        Assert.Contains(remedy, thrown.Message);
    }

    [Fact]
    public async Task A_plain_file_input_makes_the_form_multipart_whatever_its_attributes_hold() =>
        Assert.Equal("multipart/form-data", (await OpenAsync(_app, "Party")).Find("form").GetAttribute("enctype"));

    /// <summary>A long list has a buffer of its own, which its form reads and writes in its place.</summary>
    [Theory, InlineData("plain"), InlineData("choice"), InlineData("template")]
    public async Task A_form_knows_what_is_in_a_long_list(string beside)
    {
        var browser = await OpenAsync(_app, $"LongList?which={beside}");
        Assert.Equal(["h1", .. Enumerable.Repeat("li", 200), "h2"], browser.Page.QuerySelectorAll("h1, li, h2").Select(each => each.LocalName));
        Assert.Equal("multipart/form-data", browser.Find("form").GetAttribute("enctype"));
        Assert.Equal("row", browser.Find("[data-fp-default]").GetAttribute("value"));
    }

    [Fact]
    public async Task The_first_radio_button_of_a_path_has_the_client_rules()
    {
        var buttons = (await OpenAsync(_app, "Party")).Page.QuerySelectorAll("[type=radio]");
        Assert.Equal([true, false], buttons.Select(button => button.HasAttribute("data-val-required")));
    }

    [Fact]
    public async Task Every_template_has_its_client_rules()
    {
        var templates = (await OpenAsync(_app, "Party")).Page.QuerySelectorAll("template");
        Assert.Equal([true, true], templates.Select(template => template.OuterHtml.Contains("data-val-required=\"The Name")));
    }

    [Fact]
    public async Task A_rule_of_the_application_s_is_asked_for_each_row()
    {
        var browser = await OpenAsync(_app, "Party");
        Assert.Equal("Guests[0]", browser.Input("guests[0].age").GetAttribute("data-val-prefix"));
        Assert.Equal("Guests[1]", browser.Input("guests[1].age").GetAttribute("data-val-prefix"));
        Assert.True(browser.Input("cooks[0].age").HasAttribute("data-val-prefix"));
    }

    [Fact]
    public async Task A_control_of_another_form_does_not_take_its_row_s_marker_along() =>
        Assert.False((await OpenAsync(_app, "Party")).Input("cooks.index").HasAttribute("form"));

    [Fact]
    public async Task Companions_are_disabled_with_a_control_that_a_later_helper_disables() =>
        Assert.True((await OpenAsync(_app, "Party")).Find("[type=hidden][name=hasMusic]").HasAttribute("disabled"));

    [Fact]
    public async Task A_time_input_keeps_its_format_and_carries_the_rest()
    {
        var browser = await OpenAsync(_app, "Party");
        Assert.Equal("19:30", browser.Input("start").Value);
        Assert.StartsWith("19:30|2026-03-04T19:30:15", browser.Input("__Exact").Value);
    }

    [Fact]
    public async Task Text_stays_text_inside_a_helper_that_asks_for_unencoded_content() =>
        Assert.Equal(Hostile, (await OpenAsync(_app, "Party")).Input("guests[0].name").Value);

    [Theory, InlineData(true), InlineData(false)]
    public async Task The_application_s_generator_is_used_in_whatever_order_it_was_added(bool isAddedFirst)
    {
        using var app = new TestApp(services =>
        {
            if (isAddedFirst)
                services.AddSingleton<IHtmlGenerator, MarkingGenerator>().AddFormPaths();
            else
                services.AddFormPaths().AddSingleton<IHtmlGenerator, MarkingGenerator>();
        });
        var browser = await OpenAsync(app, "Party");
        Assert.Equal("Mill Lane", browser.Input("venue.street").Value);
        Assert.Equal("marked", browser.Input("venue.town").ClassName);
        Assert.Equal("marked", browser.Input("guests[1].name").ClassName);
    }

    [Fact]
    public async Task A_template_gets_a_label_and_a_message_and_a_hidden_field_s_error_is_shown_by_the_form()
    {
        var browser = await OpenAsync(_app, "Editor");
        browser.Input("venue.stars").SetAttribute("value", "9");
        browser.Input("version").Value = "old";
        await browser.SubmitAsync();

        Assert.Equal("Stars", browser.Find("label[for=Venue_Stars]").TextContent);
        Assert.Equal("The field Stars must be between 0 and 5.", browser.MessageFor("venue.stars"));
        Assert.Equal("The value 'old' is not valid for Version.", browser.Find("form > .fp-errors[role=alert]").TextContent);
    }

    [Fact]
    public async Task A_view_from_a_minimal_api_has_its_status_and_follows_a_removed_row()
    {
        var post = Bodies.UrlEncoded("guests[0].name=Al&guests[0].age=1&guests[1].name=Bo&guests[1].age=old");
        var answer = await _app.SendAsync("/party", post);
        var inputs = new HtmlParser().ParseDocument(answer.Text).QuerySelectorAll("li > input:not([type=hidden])");
        Assert.Equal(HttpStatusCode.UnprocessableEntity, answer.Status);
        Assert.Equal(["Bo", "old"], inputs.Select(input => input.GetAttribute("value")));
        Assert.Equal([false, true], inputs.Select(input => input.HasAttribute("aria-invalid")));
    }

    public void Dispose() => _app.Dispose();

    private static Task<Browser> OpenAsync(TestApp app, string view) => new Browser(app.Client).OpenAsync($"/markup/{view}");

    public class Party
    {
        public int Version { get; set; }

        public bool IsFormal { get; set; }

        public bool HasMusic { get; set; }

        public DateTime Start { get; set; } = new(2026, 3, 4, 19, 30, 15);

        public IFormFile? Photo { get; set; }

        public Venue Venue { get; set; } = new();

        public List<string> Songs { get; set; } = [];

        public List<Guest> Guests { get; set; } = [];

        public List<Guest> Cooks { get; set; } = [];
    }

    public class Venue
    {
        public string? Street { get; set; }

        public string? Town { get; set; }

        [UIHint("Stars"), Range(0, 5)]
        public int Stars { get; set; }
    }

    public class Guest
    {
        [Required]
        public string? Name { get; set; }

        [TellsPrefix]
        public int? Age { get; set; }
    }

    [Route("/markup/{view}")]
    public class MarkupController : Controller
    {
        [HttpGet]
        public IActionResult Show(string view, string? which)
        {
            ViewData["case"] = which;
            return View(view, new Party { Venue = { Street = "Mill Lane" }, Guests = [new() { Name = Hostile }, new()], Cooks = [new()] });
        }

        [HttpPost]
        public IActionResult Save(string view, Party party) => View(view, party);
    }

    [AttributeUsage(AttributeTargets.Property)]
    private sealed class TellsPrefixAttribute : ValidationAttribute, IClientModelValidator
    {
        public override bool IsValid(object? value) => true;

        public void AddValidation(ClientModelValidationContext context) =>
            context.Attributes["data-val-prefix"] = ((ViewContext)context.ActionContext).ViewData.TemplateInfo.HtmlFieldPrefix;
    }

    private sealed class MarkingGenerator(
        IAntiforgery antiforgery,
        IOptions<MvcViewOptions> options,
        IModelMetadataProvider metadata,
        IUrlHelperFactory urls,
        HtmlEncoder encoder,
        ValidationHtmlAttributeProvider rules) : DefaultHtmlGenerator(antiforgery, options, metadata, urls, encoder, rules)
    {
        public override TagBuilder GenerateTextBox(
            ViewContext viewContext, ModelExplorer modelExplorer, string expression, object value, string format, object htmlAttributes)
        {
            var tag = base.GenerateTextBox(viewContext, modelExplorer, expression, value, format, htmlAttributes);
            tag.AddCssClass("marked");
            return tag;
        }
    }
}

[HtmlTargetElement(Attributes = "locked")]
public sealed class LockedTagHelper : TagHelper
{
    public override int Order => 1;

    public override void Process(TagHelperContext context, TagHelperOutput output) => output.Attributes.SetAttribute("disabled", "disabled");
}

/// <summary>As a Markdown helper might, it renders its content with no encoder, and leaves the encoding for later.</summary>
public sealed class UnencodedTagHelper : TagHelper
{
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output) =>
        output.Content.SetHtmlContent(await output.GetChildContentAsync(NullHtmlEncoder.Default));
}
