using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.ApplicationParts;

namespace FormPaths.Benchmarks;

/// <summary>An application whose whole pipeline is called directly, so that no socket or client is in the timing.</summary>
public sealed class DirectApp : IServer
{
    private Func<FeatureCollection, Task> _handle = null!;

    public DirectApp(Action<IServiceCollection> services, Action<WebApplication>? map = null)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { EnvironmentName = Environments.Production });
        builder.Logging.ClearProviders();
        builder.Services.AddSingleton<IServer>(this).AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.AddControllersWithViews().ConfigureApplicationPartManager(parts =>
        {
            parts.ApplicationParts.Clear();
            parts.ApplicationParts.Add(new AssemblyPart(typeof(DirectApp).Assembly));
            parts.ApplicationParts.Add(new CompiledRazorAssemblyPart(typeof(DirectApp).Assembly));
        });
        services(builder.Services);

        var app = builder.Build();
        map?.Invoke(app);
        app.MapControllers();
        app.MapGet("/ping", () => Results.Empty);
        app.Start();
    }

    public IFeatureCollection Features { get; } = new FeatureCollection();

    /// <summary>A GET, or with a body a POST. Anything but a 200 throws, so that a failure is never timed.</summary>
    public async Task SendAsync(string path, Post? post = null)
    {
        var request = new Request { Method = post is null ? "GET" : "POST", Path = path, Scheme = "http", Body = new MemoryStream(post?.Body ?? []) };
        (request.Headers.ContentType, request.Headers.ContentLength, request.Headers.Cookie) = (post?.ContentType, post?.Body.Length, post?.Cookie);
        var (response, features) = (new Response(), new FeatureCollection());
        features.Set<IHttpRequestFeature>(request);
        features.Set<IHttpRequestBodyDetectionFeature>(request);
        features.Set<IHttpResponseFeature>(response);
        features.Set<IHttpResponseBodyFeature>(new StreamResponseBodyFeature(Stream.Null));
        await _handle(features);
        await response.CompleteAsync();
        if (response.StatusCode != StatusCodes.Status200OK)
            throw new InvalidOperationException($"{path} answered {response.StatusCode}.");
    }

    public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken)
        where TContext : notnull
    {
        _handle = features => application.ProcessRequestAsync(application.CreateContext(features));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose()
    {
    }

    private sealed class Request : HttpRequestFeature, IHttpRequestBodyDetectionFeature
    {
        public bool CanHaveBody => Method == "POST";
    }

    private sealed class Response : HttpResponseFeature
    {
        private readonly List<(Func<object, Task> Run, object State)> _afterwards = [];

        public override void OnCompleted(Func<object, Task> callback, object state) => _afterwards.Add((callback, state));

        public async Task CompleteAsync()
        {
            for (var last = _afterwards.Count - 1; last >= 0; last--)
                await _afterwards[last].Run(_afterwards[last].State);
        }
    }
}

public sealed record Post(byte[] Body, string ContentType = "application/x-www-form-urlencoded", string? Cookie = null);
