using System.Runtime.CompilerServices;

namespace FormPaths.Browser.Tests;

/// <summary>One Chromium and one Firefox, each started when it is first needed.</summary>
public sealed class Browsers : IAsyncDisposable
{
    private IPlaywright? _playwright;
    private IBrowser? _chromium;
    private IBrowser? _firefox;

    public static TheoryData<Client> All => [.. Enum.GetValues<Client>()];

    public static TheoryData<Client> WithScripts => [Client.Chromium, Client.Firefox];

    /// <summary>Every client on views, and Chromium on components.</summary>
    public static TheoryData<Client, Front> OnBothFronts => new()
    {
        { Client.Chromium, Front.Views },
        { Client.ChromiumWithoutScripts, Front.Views },
        { Client.Firefox, Front.Views },
        { Client.FirefoxWithoutScripts, Front.Views },
        { Client.Chromium, Front.Components },
        { Client.ChromiumWithoutScripts, Front.Components },
    };

    /// <summary>The path of a file in an npm package.</summary>
    public static string Package(string file) => Path.GetFullPath(Path.Combine(ThisFolder(), "..", "node_modules", file));

    public async Task<Visit> OpenAsync(Uri site, string path, Client client, string culture, int width = 1100)
    {
        _playwright ??= await Playwright.CreateAsync();
        var browser = client is Client.Firefox or Client.FirefoxWithoutScripts
            ? _firefox ??= await StartFirefoxAsync(_playwright)
            : _chromium ??= await StartChromiumAsync(_playwright);

        var hasScripts = client is Client.Chromium or Client.Firefox;
        var context = await browser.NewContextAsync(new()
        {
            BaseURL = site.ToString(),
            JavaScriptEnabled = hasScripts,
            Locale = culture,
            ViewportSize = new() { Width = width, Height = 800 },
        });
        context.SetDefaultTimeout(15_000);

        // Firefox cannot be told over BiDi to run no scripts, so its scripts are served empty.
        if (client == Client.FirefoxWithoutScripts)
            await context.AddCookiesAsync([new() { Name = EmptyScripts.Cookie, Value = "1", Url = site.ToString() }]);

        var visit = new Visit(await context.NewPageAsync(), hasScripts);
        await visit.SubmitAsync(() => visit.Page.GotoAsync(path));
        return visit;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var browser in new[] { _chromium, _firefox }.OfType<IBrowser>())
            await browser.DisposeAsync();
        _playwright?.Dispose();
    }

    private static string ThisFolder([CallerFilePath] string source = "") => Path.GetDirectoryName(source)!;

    private static Task<IBrowser> StartChromiumAsync(IPlaywright playwright) => playwright.Chromium.LaunchAsync(new()
    {
        ExecutablePath = FindOrInstall("chromium", "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"),
        Args = ["--disable-gpu", "--disable-quic", "--disable-sync"],
    });

    // That channel drives an ordinary Firefox, over WebDriver BiDi.
    private static Task<IBrowser> StartFirefoxAsync(IPlaywright playwright)
    {
        var path = FindOrInstall("firefox", "firefox-esr", "firefox");
        return playwright.Firefox.LaunchAsync(new() { ExecutablePath = path, Channel = path is null ? null : "moz-firefox" });
    }

    /// <returns>Null for Playwright's own build.</returns>
    private static string? FindOrInstall(string browser, params string[] programs)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = folders.SelectMany(folder => programs.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        if (path is null && Microsoft.Playwright.Program.Main(["install", browser]) != 0)
            throw new InvalidOperationException($"There is no {browser} on PATH, and Playwright could not install its own.");
        return path;
    }
}
