using System.ComponentModel.DataAnnotations;
using System.Diagnostics;
using FormPaths.AspNetCore;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;

namespace FormPaths.Load;

public class Batch
{
    [Required] public string? Mark { get; set; }
    public IFormFile? Plan { get; set; }
    public List<Item> Items { get; set; } = [];
}

public class Item
{
    public string? Text { get; set; }
    public int Count { get; set; }
    [ScaffoldColumn(false)] public Item? Next { get; set; }
}

public class BatchController : Controller
{
    [HttpPost("/mvc")]
    public string Save(Batch batch) => Server.Echo(batch, ModelState.IsValid) + ModelState["Items[0].Count"]?.AttemptedValue;
}

/// <summary>Kestrel on loopback, in a process of its own whose heap is capped.</summary>
public sealed class Server : IDisposable
{
    /// <summary>The mark of every post that must not reach a handler.</summary>
    public const string Refused = "refused";

    public static readonly TimeSpan UploadLifetime = TimeSpan.FromSeconds(10);

    private static int _wronglyHandled;

    private readonly Process _process;

    public Server(string keys)
    {
        _process = Process.Start(new ProcessStartInfo("dotnet", [typeof(Server).Assembly.Location, "--serve", keys])
        {
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x10000000" },
        })!;
        Address = new(_process.StandardOutput.ReadLine()!);
    }

    public Uri Address { get; }

    public static async Task RunAsync(string keys)
    {
        var builder = WebApplication.CreateBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.SetMinimumLevel(LogLevel.Error).AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        var uploads = Directory.CreateDirectory(Path.Combine(keys, "uploads"));
        builder.Services.AddMvc();
        builder.Services.AddFormPaths(options =>
        {
            options.KeepUploads = true;
            options.Uploads = new() { Folder = uploads.FullName, Lifetime = UploadLifetime };
        });
        builder.Services.AddDataProtection().SetApplicationName("load").PersistKeysToFileSystem(new(keys));

        var app = builder.Build();
        app.MapRazorPages();
        app.MapControllers();
        app.MapPost("/minimal", (Form<Batch> form) => Echo(form.Model, form.IsValid) + (form.IsValid ? form.Model.Items[0].Count : form.Fields["items[0].count"])).DisableAntiforgery();
        app.MapGet("/state", () => new State(
            GC.GetTotalMemory(forceFullCollection: true) >> 20, Environment.WorkingSet >> 20, uploads.GetFiles().Length, _wronglyHandled));
        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        await app.WaitForShutdownAsync();
    }

    public static string Echo(Batch batch, bool isValid)
    {
        if (batch.Mark is null or Refused)
            Interlocked.Increment(ref _wronglyHandled);
        return $"{isValid} {batch.Mark} {string.Join(',', batch.Items.Select(item => item.Text))} ";
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }

    public sealed record State(long HeapMegabytes, long ResidentMegabytes, int KeptFiles, int WronglyHandled);
}
