using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore.Tests;

public sealed class EditorTests : IDisposable
{
    private readonly TestApp _app = TestApp.With(options => (options.RejectUnbound, options.NamingPolicy) = (true, JsonNamingPolicy.KebabCaseLower));

    [Theory]
    [MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public async Task Every_model_comes_back_equal_from_an_untouched_editor_or_hidden_form(int position)
    {
        foreach (var (view, culture) in from view in new[] { "EditorForm", "TableForm", "HiddenForm" } from culture in new[] { "en-US", "de-DE", "th-TH" } select (view, culture))
        {
            var browser = await new Browser(_app.Client, culture).OpenAsync($"/editor/{view}/{position}");
            await browser.SubmitAsync();
            Assert.Equal(Describe.Fully(Models.All[position]), browser.Page.Body!.TextContent);
        }
    }

    [Theory]
    [MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public async Task Every_command_of_every_editor_works_and_every_control_has_a_name(int position)
    {
        await AssertCommandsAndNamesAsync($"/editor/EditorForm/{position}");
        await AssertCommandsAndNamesAsync($"/editor/TableForm/{position}");
    }

    private async Task AssertCommandsAndNamesAsync(string path)
    {
        var browser = await new Browser(_app.Client).OpenAsync(path);
        var commands = browser.Page.QuerySelectorAll("[name=__Command]").Select(button => button.GetAttribute("value")!).ToList();

        // A hole in a list of leaves is shown as a blank row, so removing one there changes no count.
        foreach (var command in commands.Where(command => !command.StartsWith("remove:slots", StringComparison.Ordinal)))
        {
            await browser.OpenAsync(path);
            var before = browser.Page.QuerySelectorAll("[data-fp-row]").Length;
            await browser.PressAsync(command);

            var change = Math.Sign(browser.Page.QuerySelectorAll("[data-fp-row]").Length - before);
            Assert.Equal((command, command.StartsWith("add", StringComparison.Ordinal) ? 1 : command.StartsWith("remove", StringComparison.Ordinal) ? -1 : 0), (command, change));
            Assert.Empty(browser.Page.QuerySelectorAll(".field-validation-error, .validation-summary-errors"));
        }

        Assert.All(browser.Page.QuerySelectorAll("input:not([type=hidden], [hidden]), select, textarea"), control =>
            Assert.True(control.HasAttribute("aria-label") || browser.Page.QuerySelectorAll("label").Any(label => label.GetAttribute("for") == control.Id), control.OuterHtml));
    }

    [Fact]
    public async Task Attributes_choose_the_controls_and_what_must_not_show_does_not()
    {
        var browser = await new Browser(_app.Client).OpenAsync("/editor/account/EditorForm");
        var controls = browser.Page.QuerySelectorAll("[id][name]").Select(control => $"{control.GetAttribute("name")}:{control.GetAttribute("type") ?? control.LocalName}");
        Assert.Equal(["id:hidden", "rating:range", "password:password", "about:textarea", "born:date", "count:number", "agreed:select", "email:email"], controls);
        Assert.Equal(("E-mail", "Where to write", "you@"), (browser.Find("[for=Email]").TextContent, browser.Find("#Email-description").TextContent, browser.Input("email").Placeholder));
        Assert.DoesNotContain("secret", browser.Page.Body!.InnerHtml);

        await browser.OpenAsync("/editor/account/HiddenForm");
        Assert.DoesNotContain("secret", browser.Page.Body!.InnerHtml);
    }

    [Fact]
    public async Task A_null_member_is_made_once_something_is_typed_in_it()
    {
        var browser = await new Browser(_app.Client).OpenAsync("/editor/EditorForm/0");
        browser.Input("legs[1].hotel.name").Value = "Inn";
        await browser.SubmitAsync();
        Assert.Contains("\"hotel\":{\"name\":\"Inn\"", browser.Page.Body!.TextContent);
    }

    [Fact]
    public async Task Classes_are_set_once_for_bootstrap()
    {
        using var app = TestApp.With(options => options.EditorClasses = EditorClasses.Bootstrap);
        var browser = await new Browser(app.Client).OpenAsync("/editor/EditorForm/1");
        browser.Input("code").Value = "";
        await browser.SubmitAsync();
        Assert.Equal("form-control input-validation-error is-invalid", browser.Input("code").ClassName);
        Assert.Equal("form-select", browser.Page.QuerySelector<IHtmlSelectElement>("select")!.ClassName);
    }

    public void Dispose() => _app.Dispose();

    public class Account
    {
        [Display(Name = "E-mail", Description = "Where to write", Prompt = "you@", Order = 20_000), EmailAddress] public string? Email { get; set; }
        [HiddenInput] public int Id { get; set; }
        [UIHint("Stars")] public int Rating { get; set; }
        [DataType(DataType.Password)] public string Password { get; set; } = "secret";
        [DataType(DataType.MultilineText)] public string? About { get; set; }
        [DataType(DataType.Date)] public DateTime Born { get; set; }
        public int Count { get; set; }
        public bool? Agreed { get; set; }
        [ScaffoldColumn(false)] public string? Unlisted { get; set; }
        [BindNever] public string Role { get; set; } = "secret";
        [FromRoute] public string Tenant { get; set; } = "secret";
        public string Computed => Role;
        public Action? Callback { get; set; }
    }

    [Route("/editor")]
    public class EditorController : Controller
    {
        [HttpGet("account/{view}")]
        public IActionResult Account(string view) => View(view, new Account());

        [HttpGet("{view}/{position}")]
        public IActionResult Show(string view, int position) => View(view, Models.All[position]);

        [HttpPost("{view}/{position}")]
        public async Task<IActionResult> Save(string view, int position, [FromServices] ParameterBinder binder)
        {
            var metadata = MetadataProvider.GetMetadataForType(Models.All[position].GetType());
            var values = await CompositeValueProvider.CreateAsync(ControllerContext);
            var result = await binder.BindModelAsync(ControllerContext, ModelBinderFactory.CreateBinder(new() { Metadata = metadata }), values, new() { Name = "model" }, metadata, null);
            return ModelState.IsValid ? Content(System.Net.WebUtility.HtmlEncode(Describe.Fully(result.Model))) : View(view, result.Model);
        }
    }
}
