using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Loads pages and submits their forms as a browser without scripts does.</summary>
public sealed class Browser(HttpClient client, string culture = "en-US")
{
    private string _path = "/";

    public string Culture { get; set; } = culture;

    public IHtmlDocument Page { get; private set; } = null!;

    public IEnumerable<string> Names => Page.QuerySelectorAll("input[name], select[name], textarea[name]").Select(control => control.GetAttribute("name")!);

    public async Task<Browser> OpenAsync(string path)
    {
        await LoadAsync(new(HttpMethod.Get, _path = path));
        return this;
    }

    public IElement Find(string selector) => Page.QuerySelector(selector) ?? throw new InvalidOperationException($"No {selector} in {Page.Body!.InnerHtml}");

    public IHtmlInputElement Input(string name) => Page.QuerySelectorAll<IHtmlInputElement>("input").FirstOrDefault(input => input.Name == name)
        ?? throw new InvalidOperationException($"No input {name} in {Page.Body!.InnerHtml}");

    public IHtmlInputElement Checkbox(string name, string value) => (IHtmlInputElement)Find($"[type=checkbox][name='{name}'][value='{value}']");

    public IHtmlSelectElement Select(string name) => (IHtmlSelectElement)Find($"select[name='{name}']");

    public string[] Options(string name) => [.. Select(name).Options.Select(option => option.Text)];

    /// <summary>Adds fields, written as <c>a=1&amp;b=2</c>, that the page did not have. They come before its own.</summary>
    public void Forge(string fields)
    {
        foreach (var (name, value) in Describe.Fields(fields))
        {
            var input = Page.CreateElement<IHtmlInputElement>();
            (input.Type, input.Name, input.Value) = ("hidden", name, value);
            Find("form[method=post]").Prepend(input);
        }
    }

    public string MessageFor(string name) => Page.QuerySelectorAll("[data-valmsg-for]").Single(message => message.GetAttribute("data-valmsg-for") == name).TextContent;

    public Task PressAsync(string command) => SubmitAsync(Page.QuerySelectorAll("[name=__Command]").First(button => button.GetAttribute("value") == command));

    public Task SubmitAsync(IElement? button = null)
    {
        var form = Page.QuerySelector<IHtmlFormElement>("form[method=post]")!;
        var fields = form.QuerySelectorAll("input[name], select[name], textarea[name], button[name]").Where(control => !control.HasAttribute("disabled")).SelectMany(control =>
            ValuesOf(control, button).Select(value => KeyValuePair.Create(control.GetAttribute("name")!, value)));
        return LoadAsync(new(HttpMethod.Post, button?.GetAttribute("formaction") ?? form.GetAttribute("action") ?? _path) { Content = new FormUrlEncodedContent(fields) });
    }

    private static IEnumerable<string> ValuesOf(IElement control, IElement? pressed) => control switch
    {
        IHtmlInputElement { Type: "checkbox" or "radio" } box => box.IsChecked ? [box.GetAttribute("value") ?? "on"] : [],
        IHtmlButtonElement or IHtmlInputElement { Type: "submit" } => control == pressed ? [control.GetAttribute("value") ?? ""] : [],
        IHtmlInputElement { Type: "hidden" } hidden => [hidden.Value.ReplaceLineEndings("\r\n")],
        IHtmlInputElement input => [input.Value.ReplaceLineEndings("")],
        IHtmlTextAreaElement area => [area.Value.ReplaceLineEndings("\r\n")],
        IHtmlSelectElement { IsMultiple: true } select => select.Options.Where(option => option.IsSelected).Select(option => option.Value),
        IHtmlSelectElement select => [(select.Options.LastOrDefault(option => option.IsSelected) ?? select.Options[0]).Value],
        _ => [],
    };

    private async Task LoadAsync(HttpRequestMessage request)
    {
        request.Headers.Add("Accept-Language", Culture);
        using var response = await client.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, $"{response.StatusCode} {text}");
        _path = response.RequestMessage!.RequestUri!.PathAndQuery;
        Page = await new HtmlParser().ParseDocumentAsync(text);
    }
}
