using Deque.AxeCore.Playwright;

namespace FormPaths.Browser.Tests;

/// <summary>One person's tab. Closing it fails the test if a script threw or broke the content security policy.</summary>
public sealed class Visit : IAsyncDisposable
{
    private readonly List<string> _faults = [];
    private bool _hasCrashed;

    public Visit(IPage page, bool hasScripts)
    {
        (Page, HasScripts) = (page, hasScripts);

        // Firefox counts the inline style in MVC's validation summary as an error of the page.
        page.PageError += (_, error) => _faults.AddRange(error.Contains("style-src-attr") ? [] : [error]);
        page.Console += (_, message) => _faults.AddRange(IsAboutScript(message.Text) ? [message.Text] : []);
        page.Response += (_, response) => _hasCrashed |= response.Status >= 500;
        page.Request += (_, request) => Posts += request.Method == "POST" && !request.Headers.ContainsKey("formpaths-live") ? 1 : 0;
    }

    public IPage Page { get; }

    public bool HasScripts { get; }

    /// <summary>Live requests do not count.</summary>
    public int Posts { get; private set; }

    public ILocator Focused => Page.Locator(":focus");

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Rows(string list) => Page.Locator($"[data-fp-rows='{list}'] > [data-fp-row]");

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    /// <summary>Presses a command. With scripts the page stays; without, the page comes back.</summary>
    public async Task CommandAsync(string name)
    {
        var before = Posts;
        await (HasScripts ? Button(name).ClickAsync() : SubmitAsync(() => Button(name).ClickAsync()));
        Assert.Equal(HasScripts ? before : before + 1, Posts);
        await SettleAsync();
    }

    /// <summary>Waits until no refresh is under way.</summary>
    public Task SettleAsync() => Expect(Page.Locator("[data-fp-busy]")).ToHaveCountAsync(0, new() { Timeout = 60_000 });

    public ILocator Named(string name) => Page.Locator($"[name='{name}']:not([type=hidden])");

    /// <summary>As a spreadsheet's clipboard would. False if the browser is left to paste it.</summary>
    public static async Task<bool> PasteAsync(ILocator control, string text)
    {
        await control.FocusAsync();
        return await control.EvaluateAsync<bool>("""
            (control, text) => {
              const event = new Event('paste', { bubbles: true, cancelable: true });
              return !control.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => text } }));
            }
            """, text);
    }

    public Task SaveAsync(string name = "Save") => SubmitAsync(() => Button(name).ClickAsync());

    public async Task SubmitAsync(Func<Task> act)
    {
        var loaded = new TaskCompletionSource();
        void OnLoad(object? sender, IPage page) => loaded.TrySetResult();
        Page.Load += OnLoad;
        await act();
        await loaded.Task.WaitAsync(TimeSpan.FromSeconds(15));
        Page.Load -= OnLoad;
        if (_hasCrashed)
            Assert.Fail(await Page.InnerTextAsync("body"));
    }

    public async Task<string[]> ValuesAsync(string label) =>
        await Task.WhenAll((await Field(label).AllAsync()).Select(input => input.InputValueAsync()));

    public Task<string[]> ValuesOfAsync(string selector) =>
        Page.Locator(selector).EvaluateAllAsync<string[]>("inputs => inputs.map(input => input.value)");

    public async Task AssertAccessibleAsync() =>
        Assert.Empty((await Page.RunAxe()).Violations.Select(violation => $"{violation.Id}: {string.Join(' ', violation.Nodes.Select(node => node.Html))}"));

    /// <summary>With SCREENSHOTS naming a folder, this also saves a picture there.</summary>
    public async Task AssertFitsAsync(string name, int width)
    {
        if (Environment.GetEnvironmentVariable("SCREENSHOTS") is { } folder)
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{width}{name.Replace('/', '-')}.png"), FullPage = true });
        Assert.Equal((name, width), (name, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth")));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.True(_faults.Count == 0, string.Join('\n', _faults));
    }

    private static bool IsAboutScript(string message) => message.Contains("script-src") || message.Contains("formpaths");
}
