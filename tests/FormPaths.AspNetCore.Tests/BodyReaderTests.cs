using System.Text;
using System.Text.Json;
using CsCheck;

namespace FormPaths.AspNetCore.Tests;

/// <summary>The same bytes go to an endpoint where FormPaths reads the form, and to one where the framework does.</summary>
public sealed class BodyReaderTests : IDisposable
{
    private static readonly Gen<string> Encoded = Gen.OneOfConst(
        "a", "B", "0", "=", "&", "&", "+", "%20", "%26", "%3d", "%2B", "%25", "%5B", "]", "%C3%A9", "é", "%F0%9F%8E%81", "🎁", "%0D%0A", "%zz", "%4;", "% ", "0123456789abcdefghijklmnopqrstuvwxyz")
        .Array[0, 40].Select(string.Concat);

    private static readonly Gen<string> Plain = Gen.OneOfConst("a", "B", "[0]", " ", "é", "🎁", "--", "--edg", "%41", "+", "&=").Array[1, 6].Select(string.Concat);

    private readonly TestApp _app = new(pipeline: app =>
    {
        app.MapPost("/ours", (Form<Hotel> _, HttpRequest request) => ShowAsync(request)).DisableAntiforgery();
        app.MapPost("/theirs", ShowAsync);
    });

    [Fact]
    public async Task Urlencoded_bytes_give_the_framework_s_fields()
    {
        // The framework keeps an empty name for each empty stretch between ampersands. The URL standard, and FormPaths, skip those.
        foreach (var (text, seed) in Gen.Select(Encoded, Gen.Int).Samples(400))
            await CompareAsync("application/x-www-form-urlencoded", string.Join('&', text.Split('&', StringSplitOptions.RemoveEmptyEntries)), text, new(seed));
    }

    [Fact]
    public async Task Multipart_bytes_give_the_framework_s_fields()
    {
        foreach (var (fields, seed) in Gen.Select(Gen.Select(Plain, Plain, Gen.Int[0, 3]).Array[1, 6], Gen.Int).Samples(150))
        {
            var body = string.Concat(fields.Select(field =>
                $"--edge\r\nContent-Disposition: form-data; name=\"{field.Item1}\"{(field.Item3 == 0 ? "; filename=\"f.txt\"" : "")}\r\n\r\n{(field.Item3 == 1 ? "\uFEFF" : "")}{field.Item2}x\r\n{field.Item1}x\r\n"))
                + "--edge--\r\n";
            await CompareAsync("multipart/form-data; boundary=edge", body, body, new(seed));
        }
    }

    public void Dispose() => _app.Dispose();

    private static async Task<string> ShowAsync(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        var values = form.OrderBy(field => field.Key, StringComparer.Ordinal).Select(field => $"{field.Key}: {string.Join('|', field.Value.ToArray())}");
        return JsonSerializer.Serialize(values.Concat(form.Files.Select(file => $"{file.Name}: {Describe.Fully(file)}")));
    }

    private async Task CompareAsync(string type, string theirs, string ours, Random random)
    {
        var expected = await SendAsync("/theirs", type, Encoding.UTF8.GetBytes(theirs), () => int.MaxValue, hasLength: true);
        foreach (var mark in type.StartsWith("multipart", StringComparison.Ordinal) ? new[] { "" } : ["", "\uFEFF"])
        {
            foreach (var nextRead in new Func<int>[] { () => int.MaxValue, () => 1, () => random.Next(1, 50) })
                Assert.Equal((ours, expected), (ours, await SendAsync("/ours", type, Encoding.UTF8.GetBytes(mark + ours), nextRead, hasLength: random.Next(2) == 0)));
        }
    }

    private async Task<string> SendAsync(string path, string type, byte[] body, Func<int> nextRead, bool hasLength)
    {
        var answer = await _app.Server.SendAsync(context =>
        {
            (context.Request.Method, context.Request.Path, context.Request.ContentType) = ("POST", path, type);
            (context.Request.Body, context.Request.ContentLength) = (new Trickle(body, nextRead), hasLength ? body.Length : null);
        });
        using var text = new StreamReader(answer.Response.Body);
        return await text.ReadToEndAsync();
    }

    private sealed class Trickle(byte[] bytes, Func<int> nextRead) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, nextRead()));
    }
}
