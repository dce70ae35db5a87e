using Microsoft.AspNetCore.Mvc.Testing;

namespace FormPaths.Browser.Tests;

/// <summary>The sample on Kestrel over loopback.</summary>
[CollectionDefinition(nameof(Sample))]
public sealed class Sample : WebApplicationFactory<SampleWeb.Texts>, IAsyncLifetime, ICollectionFixture<Sample>
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("formpaths-");
    private readonly Browsers _browsers = new();

    public Task<Visit> OpenAsync(string path, Client client = Client.Chromium, string culture = "en-US", int width = 1100) =>
        _browsers.OpenAsync(ClientOptions.BaseAddress, path, client, culture, width);

    public Task InitializeAsync()
    {
        UseKestrel(0);
        StartServer();
        return Task.CompletedTask;
    }

    async Task IAsyncLifetime.DisposeAsync()
    {
        await _browsers.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder) => builder
        .UseSetting("ConnectionStrings:Orders", $"Data Source={Path.Combine(_folder.FullName, "orders.db")};Pooling=false")
        .ConfigureServices(services => services.AddSingleton<IStartupFilter, EmptyScripts>().AddSingleton<IStartupFilter, ComponentBranch>())
        .ConfigureLogging(logging => logging.ClearProviders());
}
