using System.Text.Json.Nodes;

namespace FormPaths.Expressions.Tests;

public sealed class VariantTests : IDisposable
{
    private static readonly string[] Tags = ["", ":es", ":es:formal", ":es-MX", ":f", ":formal:beta", ":beta"];

    private readonly DirectoryInfo _outside = Directory.CreateTempSubdirectory("formpaths-");
    private readonly string _folder;

    public VariantTests()
    {
        _folder = _outside.CreateSubdirectory("texts").FullName;
        File.WriteAllText(Path.Combine(_outside.FullName, "secret.json"), "{}");
        foreach (var tag in Tags)
            File.WriteAllText(Path.Combine(_folder, $"page{tag.Replace(':', '.')}.json"), $$"""{ ".title": "T{{tag}}" }""");
    }

    [Theory]
    [InlineData("", "T")]
    [InlineData("lang=de", "T")]
    [InlineData("lang=ES", "T:es")]
    [InlineData("lang=est", "T")]
    [InlineData("lang=es-AR&form=formal", "T:es:formal")]
    [InlineData("lang=es-MX&form=formal", "T:es-MX")]
    [InlineData("lang=es&gender=f", "T:es")]
    [InlineData("gender=f&form=formal&stage=beta", "T:f")]
    [InlineData("form=formal&stage=beta", "T:formal:beta")]
    [InlineData("form=formal", "T")]
    [InlineData("lang=../secret", "T")]
    public async Task The_best_key_and_the_best_file_win(string context, string expected)
    {
        var values = Describe.Fields(context).ToDictionary();
        var options = new ComputedDocumentOptions { Variants = { ["stage"] = values.Remove("stage", out var stage) ? stage : "live" }, InitialData = values };
        var keyed = new ComputedDocument(new(Tags.Select(tag => KeyValuePair.Create($".title{tag}", (JsonNode?)$"T{tag}"))), options);
        Assert.Equal((expected, expected), (await keyed.GetAsync("title"), await (await ComputedDocument.LoadAsync(_folder, "page", options)).GetAsync("title")));
    }

    [Fact]
    public async Task Setting_the_language_changes_the_variant()
    {
        var document = new ComputedDocument(new() { ["title"] = "Hello", [".title:es"] = "Hola", [".only:es"] = "Solo" });
        Assert.Equal(("Hello", false), (await document.GetAsync("title"), await document.HasAsync("only")));
        document.Set("lang", "es");
        Assert.Equal(("Hola", true), (await document.GetAsync("title"), await document.HasAsync("only")));
    }

    [Theory]
    [InlineData("../secret")]
    [InlineData("..\\secret")]
    [InlineData("page:es")]
    [InlineData("*")]
    public Task A_name_cannot_leave_the_folder(string name) => Assert.ThrowsAsync<ArgumentException>(() => ComputedDocument.LoadAsync(_folder, name));

    [Fact]
    public async Task A_link_is_not_followed()
    {
        File.CreateSymbolicLink(Path.Combine(_folder, "link.json"), Path.Combine(_outside.FullName, "secret.json"));
        await Assert.ThrowsAsync<FileNotFoundException>(() => ComputedDocument.LoadAsync(_folder, "link"));
    }

    [Theory]
    [InlineData("[]")]
    [InlineData("{ \"a\": ")]
    [InlineData("{ \"a\": 1, \"a\": 2 }")]
    [InlineData("{ \"a\": \"é\" }")]
    public async Task A_bad_file_is_refused_by_name(string content)
    {
        await File.WriteAllTextAsync(Path.Combine(_folder, "bad.json"), content, System.Text.Encoding.Latin1);
        Assert.Contains("bad.json", (await Assert.ThrowsAsync<FormatException>(() => ComputedDocument.LoadAsync(_folder, "bad"))).Message);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public async Task A_file_may_have_a_byte_order_mark_and_comments(string encoding)
    {
        await File.WriteAllTextAsync(Path.Combine(_folder, "Saved.JSON"), "// A note\r\n{ \"a\": \"é\", }", System.Text.Encoding.GetEncoding(encoding));
        Assert.Equal("é", await (await ComputedDocument.LoadAsync(_folder, "saved")).GetAsync("a"));
    }

    public void Dispose() => _outside.Delete(recursive: true);
}
