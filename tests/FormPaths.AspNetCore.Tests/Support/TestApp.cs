using System.Collections.Concurrent;
using System.Net;
using System.Reflection;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Testing.Handlers;
using Microsoft.AspNetCore.TestHost;

namespace FormPaths.AspNetCore.Tests;

public sealed record Answer(HttpStatusCode Status, string Text);

/// <summary>A real application with this project's controllers, views and pages.</summary>
public sealed class TestApp : IDisposable, ILoggerProvider, ILogger
{
    private readonly WebApplication _app;

    /// <param name="services">Runs after MVC is added. Without it the application adds FormPaths with its defaults.</param>
    /// <param name="pipeline">Adds middleware and endpoints.</param>
    /// <param name="beforeMvc">Runs before MVC is added.</param>
    /// <param name="environment">Its name.</param>
    /// <param name="mapsEndpoints">False for an application that calls <c>UseMvc</c>.</param>
    public TestApp(
        Action<IServiceCollection>? services = null, Action<WebApplication>? pipeline = null,
        Action<IServiceCollection>? beforeMvc = null, string environment = "Production", bool mapsEndpoints = true)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { EnvironmentName = environment });
        beforeMvc?.Invoke(builder.Services);
        builder.WebHost.UseTestServer();
        builder.Logging.ClearProviders().AddProvider(this);
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.AddMvc().ConfigureApplicationPartManager(parts =>
        {
            var assembly = typeof(TestApp).Assembly;
            parts.ApplicationParts.Clear();
            parts.ApplicationParts.Add(new AssemblyPart(assembly));
            parts.ApplicationParts.Add(new CompiledRazorAssemblyPart(assembly));
            parts.FeatureProviders.Add(new NestedControllers());
        });
        (services ?? (all => all.AddFormPaths()))(builder.Services);

        _app = builder.Build();
        _app.UseRequestLocalization("en-US", "de-DE", "fr-FR", "th-TH");
        _app.UseAntiforgery();
        pipeline?.Invoke(_app);
        if (mapsEndpoints)
        {
            _app.MapControllers();
            _app.MapRazorPages();
        }

        _app.Start();
        Client = new(new CookieContainerHandler { InnerHandler = Server.CreateHandler() }) { BaseAddress = new("http://localhost") };
    }

    public HttpClient Client { get; }

    public TestServer Server => _app.GetTestServer();

    /// <summary>The fields by which an FpForm's post is known.</summary>
    public string MarkOf(string formName, Type model) =>
        $"_handler={formName}&__FpForm={_app.Services.GetDataProtector("FormPaths.FpForm", formName).Protect($"{model}")}";

    public ConcurrentQueue<string> Warnings { get; } = [];

    public HttpClient NewRedirectedClient() =>
        new(new RedirectHandler { InnerHandler = new CookieContainerHandler { InnerHandler = Server.CreateHandler() } }) { BaseAddress = Client.BaseAddress };

    public static TestApp With(Action<FormPathsOptions> options, Action<WebApplication>? pipeline = null) => new(services => services.AddFormPaths(options), pipeline);

    public async Task<Answer> SendAsync(string path, HttpContent? body, string culture = "en-US", HttpMethod? method = null)
    {
        using var request = new HttpRequestMessage(method ?? (body is null ? HttpMethod.Get : HttpMethod.Post), path) { Content = body, Headers = { { "Accept-Language", culture } } };
        using var response = await Client.SendAsync(request);
        return new(response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    /// <summary>Posts fields written as <c>a=1&amp;b=2</c>, and expects a 200.</summary>
    public async Task<string> PostAsync(string path, string fields, string culture = "en-US")
    {
        var answer = await SendAsync(path, Bodies.UrlEncoded(fields), culture);
        Assert.True(answer.Status == HttpStatusCode.OK, answer.ToString());
        return answer.Text;
    }

    public void Dispose()
    {
        Client.Dispose();
        ((IDisposable)_app).Dispose();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => categoryName == "FormPaths" ? this : Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Warnings.Enqueue(formatter(state, exception));

    // A controller reads best beside the tests that use it.
    private sealed class NestedControllers : ControllerFeatureProvider
    {
        protected override bool IsController(TypeInfo typeInfo) => typeInfo is { IsNestedPublic: true, IsAbstract: false } && typeInfo.IsSubclassOf(typeof(ControllerBase));
    }
}
