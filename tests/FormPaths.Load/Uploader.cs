using System.Net;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace FormPaths.Load;

/// <summary>Goes through a page as a browser would: a failed save with a file, refreshes, and a save. Any wrong answer throws.</summary>
public sealed class Uploader(HttpClient client, Random random)
{
    private const string Page = "/live";

    private readonly HtmlParser _parser = new();
    private List<KeyValuePair<string, string>> _fields = [];

    public int Refreshes { get; private set; }

    public int Saved { get; private set; }

    /// <summary>Files that only the sweep can remove.</summary>
    public int Abandoned { get; private set; }

    public async Task RunAsync(string mark)
    {
        var content = string.Concat(Enumerable.Repeat(mark, random.Next(1, 20_000)));
        Read(await client.GetStringAsync(Page));
        _fields.AddRange([new("batch.items.index", "7"), new("batch.items[7].text", mark)]);
        await FailToSaveAsync(content);
        for (var left = random.Next(1, 6); left > 0; left--)
            await RefreshAsync(mark);

        if (random.Next(4) == 0)
            Abandoned++;
        else
            await SaveAsync(mark, content);
    }

    private async Task FailToSaveAsync(string content)
    {
        using var body = new MultipartFormDataContent { { new StringContent(content), "\"batch.plan\"", "plan.txt" } };
        foreach (var (name, value) in _fields)
            body.Add(new StringContent(value), $"\"{name}\"");
        Read(await PostAsync(body));
    }

    private async Task RefreshAsync(string mark)
    {
        using var body = new FormUrlEncodedContent([.. _fields, new("__Command", "refresh:")]) { Headers = { { "FormPaths-Live", "1" } } };
        Read(await PostAsync(body));
        if (!_fields.Contains(new("batch.items[0].text", mark)) || !_fields.Exists(field => field.Key == "__Upload"))
            throw new InvalidOperationException($"{mark} lost its row or file in a refresh.");
        Refreshes++;
    }

    private async Task SaveAsync(string mark, string content)
    {
        using var body = new FormUrlEncodedContent([.. _fields.Where(field => field.Key != "batch.mark"), new("batch.mark", mark)]);
        if (await PostAsync(body) != $"True {mark} {mark} {content}")
            throw new InvalidOperationException($"{mark} was not saved with its own file.");
        Saved++;
    }

    private async Task<string> PostAsync(HttpContent body)
    {
        using var response = await client.PostAsync(Page, body);
        return response.StatusCode == HttpStatusCode.OK
            ? await response.Content.ReadAsStringAsync()
            : throw new InvalidOperationException($"The page answered {response.StatusCode}.");
    }

    private void Read(string page) => _fields =
    [
        .. from input in _parser.ParseDocument(page).QuerySelectorAll("input").OfType<IHtmlInputElement>()
           where input.Name is not null && input.Type != "file"
           select KeyValuePair.Create(input.Name!, input.Value),
    ];
}
