using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Logging;

namespace FormPaths.Browser.Tests;

/// <summary>The sample on Kestrel over loopback, and one Chromium for all tests.</summary>
[CollectionDefinition(nameof(Sample))]
public sealed class Sample : WebApplicationFactory<SampleWeb.Texts>, IAsyncLifetime, ICollectionFixture<Sample>
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("formpaths-");
    private IPlaywright _playwright = null!;
    private IBrowser _browser = null!;

    public static string Package(string file, [CallerFilePath] string source = "") => Path.Combine(Path.GetDirectoryName(source)!, "node_modules", file);

    public async Task<Visit> OpenAsync(string path, bool scripts = true, string culture = "en-US", int width = 1100)
    {
        var context = await _browser.NewContextAsync(new()
        {
            BaseURL = ClientOptions.BaseAddress.ToString(),
            JavaScriptEnabled = scripts,
            Locale = culture,
            ViewportSize = new() { Width = width, Height = 800 },
        });
        context.SetDefaultTimeout(15_000);
        var visit = new Visit(await context.NewPageAsync(), scripts);
        await visit.Page.GotoAsync(path);
        return visit;
    }

    public async Task InitializeAsync()
    {
        UseKestrel(0);
        StartServer();

        var chromium = FindOnPath("chromium", "chromium-browser", "google-chrome");
        if (chromium is null && Microsoft.Playwright.Program.Main(["install", "chromium"]) != 0)
            throw new InvalidOperationException("There is no Chromium on PATH, and Playwright could not install its own.");

        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--disable-quic", "--disable-sync"] });
    }

    async Task IAsyncLifetime.DisposeAsync()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
        _folder.Delete(recursive: true);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder) => builder
        .UseSetting("ConnectionStrings:Orders", $"Data Source={Path.Combine(_folder.FullName, "orders.db")};Pooling=false")
        .ConfigureLogging(logging => logging.ClearProviders());

    private static string? FindOnPath(params string[] names) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).SelectMany(folder => names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
}
