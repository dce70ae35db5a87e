using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FormPaths.Load;

/// <summary>One connection's traffic: sound posts, with live pages, broken and oversized ones mixed in. Any wrong answer throws.</summary>
public sealed class Visitor(Uri server, int number) : IDisposable
{
    private const string UrlEncoded = "application/x-www-form-urlencoded";

    private static readonly (string Option, byte[] Body)[] Oversized =
    [
        ("MaxFields", Refused(string.Concat(Enumerable.Repeat("&x=", 100_000)))),
        ("MaxRows", Refused(string.Concat(Enumerable.Range(0, 20_001).Select(row => $"&items[{row}].text=")))),
        ("MaxObjects", Refused(string.Concat(Enumerable.Range(0, 5_000).Select(row => $"&items[{row}]{string.Concat(Enumerable.Repeat(".next", 20))}.text=")))),
        ("MaxDepth", Refused($"&items[0]{string.Concat(Enumerable.Repeat(".next", 30))}.text=")),
        ("MaxNameLength", Refused($"&{new string('n', 2_049)}=")),
        ("ValueLengthLimit", Refused($"&items[0].text={new string('v', (4 << 20) + 1)}")),
    ];

    private readonly HttpClient _client = new(new SocketsHttpHandler { MaxConnectionsPerServer = 1 }) { BaseAddress = server };
    private readonly Random _random = new(number);

    public Uploader Uploader => field ??= new(_client, _random);

    public int Posts { get; private set; }

    public int Broken { get; private set; }

    public List<TimeSpan> Refusals { get; } = [];

    public async Task RunAsync(int posts)
    {
        for (var end = Posts + posts; Posts < end; Posts++)
        {
            var path = _random.Next(2) == 0 ? "/minimal" : "/mvc";
            await PostAsync(path, $"v{number}p{Posts}");
            if (_random.Next(40) == 0)
                await Uploader.RunAsync($"v{number}u{Posts}");
            if (_random.Next(50) == 0)
                await BreakOffAsync(path, Broken++ % 4);
            if (_random.Next(300) == 0)
                await GoPastLimitAsync(path, Oversized[(number + Refusals.Count) % Oversized.Length]);
        }
    }

    public void Dispose() => _client.Dispose();

    private static byte[] Refused(string rest) => Encoding.UTF8.GetBytes($"mark={Server.Refused}{rest}");

    private async Task PostAsync(string path, string mark)
    {
        var texts = Enumerable.Range(0, _random.Next(1, 40)).Select(row => $"{mark}é{row}").ToList();
        var (isValid, fields) = (_random.Next(5) > 0, texts.Select((text, row) => KeyValuePair.Create($"items[{row * 2}].text", text)).ToList());
        fields.AddRange([new("mark", mark), new("items[0].count", isValid ? $"{Posts}" : mark)]);

        using var multipart = new MultipartFormDataContent();
        var isMultipart = _random.Next(10) == 0;
        foreach (var (name, value) in isMultipart ? fields : [])
            multipart.Add(new StringContent(value), $"\"{name}\"");
        using var response = await _client.PostAsync(path, isMultipart ? multipart : new FormUrlEncodedContent(fields));
        if (await response.Content.ReadAsStringAsync() is var answer && answer != $"{isValid} {mark} {string.Join(',', texts)} {fields[^1].Value}")
            throw new InvalidOperationException($"{mark} got {response.StatusCode}: {answer}");
    }

    private async Task GoPastLimitAsync(string path, (string Option, byte[] Body) post)
    {
        var start = Stopwatch.GetTimestamp();
        using var response = await _client.PostAsync(path, new ByteArrayContent(post.Body) { Headers = { ContentType = new(UrlEncoded) } });
        var answer = await response.Content.ReadAsStringAsync();
        Refusals.Add(Stopwatch.GetElapsedTime(start));
        if (response.StatusCode != HttpStatusCode.BadRequest || !answer.Contains(post.Option))
            throw new InvalidOperationException($"A post past {post.Option} got {response.StatusCode}: {answer}");
    }

    // Each would be a sound, shorter form if it were taken as whole.
    private async Task BreakOffAsync(string path, int way)
    {
        const string fields = $"mark={Server.Refused}&items[0].count=1";
        const string section = $"--B\r\nContent-Disposition: form-data; name=\"mark\"\r\n\r\n{Server.Refused}\r\n--B\r\n";
        var rest = way switch
        {
            0 or 1 => $"Content-Type: {UrlEncoded}\r\nContent-Length: 500\r\n\r\n{fields}",
            2 => $"Content-Type: {UrlEncoded}\r\nTransfer-Encoding: chunked\r\n\r\n{fields.Length:x}\r\n{fields}\r\n",
            _ => $"Content-Type: multipart/form-data; boundary=B\r\nContent-Length: {section.Length}\r\n\r\n{section}",
        };

        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(server.Host, server.Port);
        await socket.SendAsync(Encoding.UTF8.GetBytes($"POST {path} HTTP/1.1\r\nHost: {server.Authority}\r\n{rest}"));
        await (way == 3 ? socket.ReceiveAsync(new byte[1]) : Task.Delay(5));
        if (way == 0)
            socket.LingerState = new(enable: true, seconds: 0);
        else
            socket.Shutdown(SocketShutdown.Send);
    }
}
