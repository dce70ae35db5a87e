using System.Diagnostics;
using System.Net;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Filters;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Code that reads the request itself finds it as it would without FormPaths.</summary>
public class RequestFormTests
{
    [Theory]
    [InlineData("/request-form/cast")]
    [InlineData("/minimal")]
    public async Task The_form_is_a_form_collection_before_and_after_antiforgery(string path)
    {
        using var app = new TestApp(pipeline: app =>
        {
            app.MapGet("/token", (HttpContext context, IAntiforgery antiforgery) => antiforgery.GetAndStoreTokens(context).RequestToken);
            app.MapPost("/minimal", async (Form<Trip> form, HttpRequest request) => $"{form.Model.Title} {await CastAsync(request)}");
        });
        var token = await app.Client.GetStringAsync("/token");
        Assert.Equal("a 9 9", await app.PostAsync(path, $"title=a&puzzle=9&__RequestVerificationToken={token}"));
    }

    [Fact]
    public async Task A_completion_callback_can_read_the_form()
    {
        var seen = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var app = new TestApp(pipeline: app => app.Use((context, next) =>
        {
            context.Response.OnCompleted(() => Task.FromResult(seen.TrySetResult(TitleOf(context))));
            return next(context);
        }));
        await app.PostAsync("/request-form/plain", "title=a");
        Assert.Equal("a", await seen.Task.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task Telemetry_can_read_the_form_after_every_callback()
    {
        using var app = new TestApp();
        var observer = new EndObserver();
        using var subscription = app.Server.Services.GetRequiredService<DiagnosticListener>().Subscribe(observer);
        await app.PostAsync("/request-form/plain", "title=a");
        Assert.Equal("a", await observer.Seen.Task.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_innermost_form_limits_replace_all_others(bool usesEndpoints)
    {
        using var app = new TestApp(
            services => services.AddFormPaths().Configure<FormOptions>(form => form.ValueCountLimit = 2)
                .Configure<MvcOptions>(mvc => mvc.EnableEndpointRouting = usesEndpoints),
            usesEndpoints ? null : app => app.UseMvc(),
            mapsEndpoints: usesEndpoints);
        Assert.Equal("3", await app.PostAsync("/limited/inherited", Bodies.Rows(3)));
        Assert.Equal(HttpStatusCode.BadRequest, (await app.SendAsync("/limited/inherited", Bodies.UrlEncoded(Bodies.Rows(4)))).Status);
        Assert.Equal("2000", await app.PostAsync("/limited/own", Bodies.Rows(2000)));
        Assert.Contains("ValueLengthLimit", (await app.SendAsync("/limited/own", Bodies.UrlEncoded("title=too long a text"))).Text);
    }

    [Fact]
    public async Task Parameters_gathered_by_as_parameters_are_not_unbound()
    {
        using var app = TestApp.With(options => options.RejectUnbound = true, app => app
            .MapPost("/", ([AsParameters] Gathered all, [FromForm(Name = "p")] int page) => $"{Outcome.Of(all.Trip)} {all.Note} {page}")
            .DisableAntiforgery());
        Assert.Equal("{title:a} n 2", await app.PostAsync("/", "title=a&note=n&p=2"));
    }

    [Theory]
    [InlineData("/request-form/query?seats=7,250", "{seats:[0]} ! Seats")]
    [InlineData("/request-form/query?seats=7250&legs[0].fare=1,000.5", "{legs:[{fare:1000.5}],seats:[7250]}")]
    public async Task A_query_s_integers_have_no_groups(string path, string expected)
    {
        using var app = new TestApp();
        Assert.Equal(expected, (await app.SendAsync(path, null)).Text);
    }

    private static async Task<string> CastAsync(HttpRequest request) =>
        $"{((FormCollection)await request.ReadFormAsync())["puzzle"]} {((FormCollection)request.Form)["puzzle"]}";

    private static string TitleOf(HttpContext context) =>
        Record.Exception(() => context.Request.Form)?.Message ?? context.Request.Form["title"].ToString();

    public record Gathered(Form<Trip> Trip, [FromForm] string Note);

    [Route("/request-form")]
    public class RequestFormController : Controller
    {
        [HttpPost("cast"), Casting, ValidateAntiForgeryToken]
        public async Task<string> Cast(Trip trip) => $"{trip.Title} {await CastAsync(Request)}";

        [HttpPost("plain"), HttpGet("query")]
        public string Plain(Trip trip) => Outcome.Of(trip, ModelState);
    }

    [Route("/limited"), RequestFormLimits(ValueCountLimit = 3)]
    public class LimitedController : Controller
    {
        [HttpPost("inherited")]
        public int Inherited(Trip trip) => HttpContext.FormOf(trip).Model.Legs.Count;

        [HttpPost("own"), RequestFormLimits(ValueLengthLimit = 8)]
        public int Own(Trip trip) => Inherited(trip);
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class CastingAttribute : Attribute, IAsyncAuthorizationFilter
    {
        public Task OnAuthorizationAsync(AuthorizationFilterContext context) => CastAsync(context.HttpContext.Request);
    }

    private sealed class EndObserver : IObserver<KeyValuePair<string, object?>>
    {
        public TaskCompletionSource<string> Seen { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void OnNext(KeyValuePair<string, object?> value)
        {
            if (value is { Key: "Microsoft.AspNetCore.Hosting.HttpRequestIn.Stop", Value: HttpContext context })
                Seen.TrySetResult(TitleOf(context));
        }

        public void OnCompleted()
        {
        }

        public void OnError(Exception error) => Seen.TrySetException(error);
    }
}
