using System.Diagnostics;
using BenchmarkDotNet.Attributes;

namespace FormPaths.Benchmarks;

/// <summary>The first post of five rows to a new process, which has started and answered one GET.</summary>
public class FirstRequest
{
    public const string Switch = "--first-request";

    private Process _server = null!;

    [Params("ours/minimal", "peers/minimal", "peers/fast", "ours/mvc", "peers/mvc")]
    public string Endpoint { get; set; } = "";

    /// <summary>The new process's side.</summary>
    public static async Task ServeAsync(string endpoint)
    {
        var (app, post) = (endpoint.StartsWith("ours", StringComparison.Ordinal) ? Apps.Ours : Apps.Peers, Posts.UrlEncoded(Posts.Fields(5)));
        await app.SendAsync("/ping");
        Console.WriteLine("ready");
        Console.ReadLine();
        await app.SendAsync(endpoint[endpoint.IndexOf('/')..], post);
        Console.WriteLine("done");
    }

    [IterationSetup]
    public void Start()
    {
        _server = Process.Start(new ProcessStartInfo("dotnet", [typeof(FirstRequest).Assembly.Location, Switch, Endpoint]) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        Expect("ready");
    }

    [Benchmark]
    public void Post()
    {
        _server.StandardInput.WriteLine();
        Expect("done");
    }

    [IterationCleanup]
    public void Stop()
    {
        _server.WaitForExit();
        _server.Dispose();
    }

    private void Expect(string line)
    {
        if (_server.StandardOutput.ReadLine() != line)
            throw new InvalidOperationException($"The server for {Endpoint} failed.");
    }
}
