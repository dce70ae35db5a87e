using System.Net;
using Microsoft.AspNetCore.Components.Forms.Mapping;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Forms that were written for the framework's mapper.</summary>
public sealed class EditFormTests : IDisposable
{
    private const string Holes = "_handler=trip&Trip.Legs[0].From=a&Trip.Legs[5].From=b";

    private readonly TestApp _app;
    private readonly ComponentPages _pages;

    public EditFormTests() => _app = ComponentPages.Showing<TripEditForm>(out _pages);

    [Theory]
    [InlineData(Holes, "valid {legs:[{from:a},{from:b}]} {}")]
    [InlineData("_handler=trip&Trip.Title=t&other.Title=o&Act=go", "valid {title:t} {} go")]
    [InlineData("_handler=named&other.Legs[3].From=o", "valid {} {legs:[{from:o}]}")]
    [InlineData("_handler=named&other.Legs[3].Nights=x", "invalid {} {legs:[{}]}")]
    [InlineData("_handler=[inner]trip&Trip.Legs[3].From=i", "inner {legs:[{from:i}]}")]
    [InlineData("_handler=trip&Trip.Legs.index=0&Trip.Legs[0].From=a&Trip.Legs[1].From=b", "invalid {legs:[{from:a},{from:b}]} {}")]
    public async Task A_parameter_is_filled_by_its_form_s_name_and_scope(string post, string expected)
    {
        await _app.PostAsync("/component/page", post);
        Assert.Equal([expected], _pages.Seen);
    }

    [Fact]
    public async Task A_parse_error_is_shown_once_on_its_row_with_its_text()
    {
        var page = await ComponentPages.ParseAsync(await _app.PostAsync("/component/page", $"{Holes}&Trip.Legs[5].Nights=<many>"));
        Assert.Equal(["", "The value '<many>' is not valid for Nights."], page.QuerySelectorAll(".leg").Select(leg => leg.TextContent.Trim()));
        Assert.Single(page.QuerySelectorAll("li.validation-message"));
        Assert.Equal("<many>", page.QuerySelector("[name='Trip.Legs[1].Nights']")!.GetAttribute("value"));
    }

    [Theory]
    [InlineData("&__Command=add:Trip.Legs", "invalid {legs:[{from:a},{from:b},{}]} {}")]
    [InlineData("&__Command=remove:Trip.Legs[0]", "invalid {legs:[{from:b}]} {}")]
    [InlineData("&__Command=refresh:", "invalid {legs:[{from:a},{from:b}]} {}")]
    public async Task A_command_never_reaches_the_valid_handler(string more, string expected)
    {
        await _app.PostAsync("/component/page", Holes + more);
        Assert.Equal([expected], _pages.Seen);
    }

    [Fact]
    public async Task The_mark_of_another_form_or_a_forged_one_is_refused()
    {
        foreach (var mark in new[] { "__FpForm=Trip", _app.MarkOf("other", typeof(Trip)).Split('&')[1] })
            Assert.Equal(HttpStatusCode.BadRequest, (await _app.SendAsync("/component/page", Bodies.UrlEncoded($"{Holes}&{mark}"))).Status);

        Assert.Empty(_pages.Seen);
    }

    [Fact]
    public async Task A_limit_that_the_application_gave_the_framework_s_mapper_holds()
    {
        using var app = ComponentPages.Showing<TripEditForm>(out _, all => all.AddFormPaths().AddRazorComponents(own => own.MaxFormMappingCollectionSize = 1));
        Assert.Contains("MaxFormMappingCollectionSize", (await app.SendAsync("/component/page", Bodies.UrlEncoded(Holes))).Text);
    }

    [Fact]
    public async Task The_application_s_own_mapper_still_decides()
    {
        using var app = ComponentPages.Showing<MappedPage<Hotel>>(out var pages, all => all.AddScoped<IFormValueMapper, OwnMapper>().AddFormPaths());
        await app.PostAsync("/component/page", "_handler=mapped&Model.Name=posted");
        Assert.StartsWith("{name:own}", Assert.Single(pages.Seen));
    }

    [Fact]
    public async Task The_framework_s_inputs_survive_a_save_in_german()
    {
        await _app.PostAsync("/component/page", "_handler=trip&Trip.Legs[0].Fare=1.500&Trip.Legs[0].Booked=True", "de-DE");
        Assert.Equal(["valid {legs:[{fare:1.500,booked:true}]} {}"], _pages.Seen);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Either_may_be_registered_first(bool isFirst)
    {
        var pages = new ComponentPages { ByName = { ["page"] = typeof(TripEditForm) } };
        using var app = new TestApp(
            services => _ = isFirst ? pages.AddTo(services) : pages.AddTo(services).AddFormPaths(),
            ComponentPages.Map,
            beforeMvc: services => _ = isFirst ? services.AddFormPaths() : services);
        await app.PostAsync("/component/page", Holes);
        Assert.Equal(["valid {legs:[{from:a},{from:b}]} {}"], pages.Seen);
    }

    [Fact]
    public async Task Without_binding_by_default_the_framework_s_mapper_is_left_alone()
    {
        using var app = ComponentPages.Showing<TripEditForm>(out var pages, all => all.AddFormPaths(options => options.BindByDefault = false));
        await app.PostAsync("/component/page", Holes);
        Assert.Equal(["valid {legs:[{from:a}]} {}"], pages.Seen);
    }

    [Theory]
    [InlineData(2000, HttpStatusCode.OK)]
    [InlineData(2001, HttpStatusCode.BadRequest)]
    public async Task The_limits_are_those_of_FormPaths(int rows, HttpStatusCode status)
    {
        using var app = ComponentPages.Showing<MappedPage<Trip>>(out var pages, all => all.AddFormPaths(options => options.MaxRows = 2000));
        var fields = Bodies.Rows(rows).Replace("legs", "Model.Legs");
        var answer = await app.SendAsync("/component/page", Bodies.UrlEncoded($"_handler=mapped&{fields}"));
        Assert.Equal((status, status != HttpStatusCode.OK), (answer.Status, answer.Text.Contains("MaxRows")));
        Assert.Equal(status == HttpStatusCode.OK ? 1 : 0, pages.Seen.Count);
    }

    [Fact]
    public async Task Choices_throw_because_nothing_would_check_them()
    {
        using var app = ComponentPages.Showing<MappedPage<Stored.LoanForm>>(out _);
        var failure = await Assert.ThrowsAsync<InvalidOperationException>(() => app.PostAsync("/component/page", "_handler=mapped&Model.Reader=a"));
        Assert.Contains("Put it in an FpForm", failure.Message);
    }

    public void Dispose() => _app.Dispose();

    private sealed class OwnMapper : IFormValueMapper
    {
        public bool CanMap(Type valueType, string scopeName, string? formName) => true;

        public void Map(FormValueMappingContext context) => context.SetResult(new Hotel { Name = "own" });
    }
}
