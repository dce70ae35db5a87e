using Microsoft.AspNetCore.DataProtection;

namespace FormPaths.AspNetCore.Tests.Live;

public sealed class KeptUploadTests : IDisposable
{
    private const string Valid = "title=a&owner=b";
    private const string Lost = "The file is no longer kept. Choose it again.";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("formpaths-");
    private readonly UploadOptions _options;
    private readonly Claims _claims;

    public KeptUploadTests()
    {
        _options = new() { Folder = _folder.FullName };
        _claims = new(_options);
    }

    private int Stored => _folder.GetFiles().Length;

    [Theory, MemberData(nameof(Claims.Hosts), MemberType = typeof(Claims))]
    public async Task Files_come_back_with_their_rows_and_bind_on_the_next_post(string host)
    {
        var page = await _claims.ShowAsync(
            host, "title=&owner=b&cover=@<c>.png&photos=@p.png&photos=@q.png&expenses[4].purpose=a&expenses[9].purpose=b&expenses[9].receipt=@r.pdf");
        Assert.Equal(["Keep <c>.png", "Keep p.png", "Keep q.png", "Keep r.pdf"], page.QuerySelectorAll("label.fp-kept").Select(label => label.TextContent));
        Assert.Equal(("The Title field is required.", null), (Claims.Messages(page), page.QuerySelector("[name=cover][required]")));
        Assert.All(_folder.GetFiles(), file => Assert.Matches("^[0-9a-f-]+$", file.Name));

        const string Rest = "&cover=&photos=&expenses[0].purpose=a&expenses[0].receipt=&expenses[1].purpose=b&expenses[1].receipt=";
        page = await _claims.ShowAsync(host, $"{Valid}{Rest}{Claims.KeptOn(page)}&__Command=up:expenses[1]");
        Assert.Equal(4, Stored);
        Assert.Equal("saved <c>.png:7:<C>.PNG p.png:5:P.PNG q.png:5:Q.PNG r.pdf:5:R.PDF -", await _claims.PostAsync(host, Valid + Rest + Claims.KeptOn(page)));
        await UntilAsync(() => Stored == 0);
    }

    [Fact]
    public async Task A_new_file_replaces_a_single_one_and_joins_a_list_and_an_unticked_one_goes()
    {
        var page = await _claims.ShowAsync("mvc", "title=&cover=@c.png&photos=@p.png&photos=@q.png");
        page.QuerySelector("#Photos-kept-0")!.RemoveAttribute("checked");
        Assert.Equal("saved d:1:D s:1:S q.png:5:Q.PNG", await _claims.PostAsync("mvc", $"{Valid}&cover=@d&photos=@s{Claims.KeptOn(page)}"));
    }

    [Fact]
    public async Task A_page_s_own_file_properties_are_kept_too()
    {
        var kept = Claims.KeptOn(await _claims.ShowAsync("photo", "Title=&Photo=@a&More=@b&More=@c"));
        var forged = await _claims.ShowAsync("photo", "Title=a&Photo=&__Upload=x|Photo&More=@new&__Upload=x|More");
        Assert.Equal([Lost, Lost], forged.QuerySelectorAll(".field-validation-error").Select(message => message.TextContent));
        Assert.Equal("saved a:1:A b:1:B c:1:C", await _claims.PostAsync("photo", $"Title=a&Photo={kept}"));
    }

    [Theory]
    [InlineData("mvc", Valid + "&cover=@c.png")]
    [InlineData("mvc", "title=&cover=@bad.exe")]
    [InlineData("minimal", "title=&cover=@bad.exe")]
    [InlineData("mvc", "title=&stray=@c.png&owner=@d.png")]
    [InlineData("mvc", "expenses[0].receipt=@c.png&__Command=remove:expenses[0]")]
    [InlineData("json", "title=&cover=@c.png")]
    public async Task Nothing_is_stored_unless_it_bound_without_error_and_is_shown_again(string host, string post)
    {
        await _claims.PostAsync(host, post);
        Assert.Equal(0, Stored);
    }

    [Fact]
    public async Task A_copy_of_a_row_gets_no_file_and_a_token_counts_once()
    {
        var kept = Claims.KeptOn(await _claims.ShowAsync("mvc", "title=&expenses[0].purpose=a&expenses[0].receipt=@r"));
        const string Row = Valid + "&expenses[0].purpose=a&expenses[0].receipt=";
        Assert.Equal(kept, Claims.KeptOn(await _claims.ShowAsync("mvc", $"{Row}{kept}&__Command=duplicate:expenses[0]")));

        var twice = await _claims.ShowAsync("mvc", $"{Row}{kept}&expenses[1].purpose=b{kept.Replace("[0]", "[1]")}");
        Assert.Equal((Lost, kept), (Claims.Messages(twice), Claims.KeptOn(twice)));
    }

    [Theory, MemberData(nameof(Claims.Hosts), MemberType = typeof(Claims))]
    public async Task A_forged_or_foreign_token_asks_for_the_file_again(string host)
    {
        _claims.User = "ada";
        var kept = Claims.KeptOn(await _claims.ShowAsync(host, "title=&cover=@c.png"));
        string[] spoilt = [kept.Remove(30, 1), "&__Upload=../../etc|cover", kept.Replace("|cover", "|photos"), kept.Replace("|cover", "|expenses[0].receipt")];
        foreach (var token in spoilt)
            Assert.Contains(Lost, Claims.Messages(await _claims.ShowAsync(host, Valid + token)));

        _claims.User = "bo";
        Assert.Equal(Lost, Claims.Messages(await _claims.ShowAsync(host, $"{Valid}{kept}&__Command=refresh:")));
        Assert.Equal("saved new:3:NEW", await _claims.PostAsync(host, $"{Valid}&cover=@new{kept}"));
        _claims.User = "ada";
        Assert.Equal("saved c.png:5:C.PNG", await _claims.PostAsync(host, Valid + kept));
    }

    [Fact]
    public async Task A_token_serves_no_member_of_the_same_name_in_another_type()
    {
        var kept = Claims.KeptOn(await _claims.ShowAsync("mvc", "title=&cover=@c.png"));
        Assert.Equal($"- {Lost}", await _claims.App.PostAsync("/album", kept[1..]));
    }

    [Fact]
    public async Task A_file_kept_by_one_instance_is_saved_by_another_that_shares_its_folder_and_keys()
    {
        var keys = _folder.CreateSubdirectory("keys");
        Claims Instance() => new(_options, Claims.SharingKeys(DataProtectionProvider.Create(keys))) { User = "ada" };
        string kept;
        using (var first = Instance())
            kept = Claims.KeptOn(await first.ShowAsync("mvc", "title=&cover=@c.png"));

        using var second = Instance();
        _claims.User = "ada";
        Assert.Equal(Lost, Claims.Messages(await _claims.ShowAsync("mvc", Valid + kept)));
        second.User = null;
        Assert.Equal(Lost, Claims.Messages(await second.ShowAsync("mvc", Valid + kept)));
        second.User = "ada";
        Assert.Equal("saved c.png:5:C.PNG", await second.PostAsync("minimal", Valid + kept));
    }

    [Fact]
    public async Task An_expired_file_is_asked_for_again_and_swept_and_other_files_stay()
    {
        var clock = new Clock();
        using var claims = new Claims(_options with { Lifetime = TimeSpan.FromSeconds(0.4) }, services => services.AddSingleton<TimeProvider>(clock));
        await File.WriteAllTextAsync(Path.Combine(_folder.FullName, "notes.txt"), "");
        var kept = Claims.KeptOn(await claims.ShowAsync("mvc", "title=&cover=@c.png"));
        clock.Now += TimeSpan.FromSeconds(0.399);
        Assert.Equal(kept, Claims.KeptOn(await claims.ShowAsync("mvc", $"title={kept}")));

        clock.Now += TimeSpan.FromSeconds(0.001);
        Assert.Equal(Lost, Claims.Messages(await claims.ShowAsync("mvc", Valid + kept)));
        await UntilAsync(() => Stored == 1);
        Assert.Equal("notes.txt", _folder.GetFiles()[0].Name);
    }

    [Theory]
    [InlineData(3, 99, 99, "yes yes no yes")]
    [InlineData(4, 10, 99, "yes yes yes yes")]
    [InlineData(4, 9, 99, "yes yes no yes")]
    [InlineData(4, 99, 13, "yes yes yes yes")]
    [InlineData(4, 99, 12, "yes yes yes no")]
    public async Task Past_a_cap_the_file_is_asked_for_again(int file, int visitor, int total, string expected)
    {
        using var claims = new Claims(_options with { MaxFileBytes = file, MaxVisitorBytes = visitor, MaxTotalBytes = total });
        var outcomes = new List<string>();
        foreach (var (user, name) in new[] { ("ada", "abc"), ("ada", "def"), ("ada", "ghij"), ("bo", "klm") })
        {
            claims.User = user;
            var page = await claims.ShowAsync("mvc", $"title=&owner=b&cover=@{name}");
            outcomes.Add(Claims.KeptOn(page) is "" ? "no" : "yes");
            Assert.Equal(outcomes[^1] == "no", Claims.Messages(page).Contains($"Choose {name} again"));
        }

        Assert.Equal(expected, string.Join(' ', outcomes));
    }

    [Fact]
    public async Task Posts_at_once_cannot_go_past_a_cap_together()
    {
        using var claims = new Claims(_options with { MaxTotalBytes = 9 }) { User = "ada" };
        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => claims.PostAsync("mvc", "title=&cover=@abc")));
        Assert.Equal(3, Stored);
    }

    [Fact]
    public async Task A_store_of_the_application_s_is_used_and_its_failure_loses_no_request()
    {
        var store = new MemoryStore();
        using var claims = new Claims(new(), services => services.AddSingleton<IUploadStore>(store));
        var kept = Claims.KeptOn(await claims.ShowAsync("mvc", "title=&cover=@c.png"));
        store.IsDown = true;
        Assert.Equal(Lost, Claims.Messages(await claims.ShowAsync("mvc", Valid + kept)));
        Assert.Contains("Choose d again", Claims.Messages(await claims.ShowAsync("mvc", "title=&cover=@d")));
        Assert.Contains(claims.App.Warnings, warning => warning.Contains("store of kept uploads failed"));

        store.IsDown = false;
        Assert.Equal("saved c.png:5:C.PNG", await claims.PostAsync("mvc", Valid + kept));
    }

    [Fact]
    public async Task The_default_folder_is_private_and_ends_with_the_application()
    {
        static string[] Folders() => Directory.GetDirectories(Path.GetTempPath(), "formpaths-uploads-*");
        var name = $"{Guid.NewGuid():N}";
        string own;
        using (var claims = new Claims(new()))
        {
            await claims.PostAsync("mvc", $"title=&cover=@{name}");
            own = Folders().OrderByDescending(Directory.GetCreationTimeUtc)
                .First(folder => Directory.GetFiles(folder).Any(file => name.Equals(File.ReadAllText(file), StringComparison.OrdinalIgnoreCase)));
            if (!OperatingSystem.IsWindows())
                Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(own));
        }

        Assert.False(Directory.Exists(own));
    }

    [Fact]
    public async Task With_the_option_off_nothing_is_kept_and_a_token_is_an_error()
    {
        using var claims = new Claims();
        Assert.Contains("Choose c.png again", Claims.Messages(await claims.ShowAsync("mvc", "title=&cover=@c.png")));
        Assert.Equal(Lost, Claims.Messages(await claims.ShowAsync("mvc", $"{Valid}&__Upload=x|cover")));
    }

    public void Dispose()
    {
        _claims.Dispose();
        _folder.Delete(recursive: true);
    }

    private static async Task UntilAsync(Func<bool> condition)
    {
        for (var tries = 0; tries < 300 && !condition(); tries++)
            await Task.Delay(50);
        Assert.True(condition());
    }

    public record Album(IFormFile? Cover);

    public class AlbumController : Controller
    {
        [HttpPost("/album")]
        public string Save(Album album) => $"{Claim.Describe(album.Cover)} {HttpContext.FormOf(album).Errors.Single().Message}";
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds() + 3600);

        public override DateTimeOffset GetUtcNow() => Now;
    }

    /// <summary>Its streams cannot seek, as a remote store's cannot.</summary>
    private sealed class MemoryStore : IUploadStore
    {
        private readonly System.Collections.Concurrent.ConcurrentDictionary<string, byte[]> _files = [];

        public bool IsDown { get; set; }

        private IDictionary<string, byte[]> Files => IsDown ? throw new IOException("Down.") : _files;

        public async Task SaveAsync(string name, Stream content, CancellationToken cancellationToken)
        {
            using var copy = new MemoryStream();
            await content.CopyToAsync(copy, cancellationToken);
            Files[name] = copy.ToArray();
        }

        public Task<Stream?> OpenAsync(string name, CancellationToken cancellationToken) =>
            Task.FromResult(Files.TryGetValue(name, out var bytes) ? System.IO.Pipelines.PipeReader.Create(new System.Buffers.ReadOnlySequence<byte>(bytes)).AsStream() : null);

        public Task DeleteAsync(string name, CancellationToken cancellationToken) => Task.FromResult(Files.Remove(name));

        public IAsyncEnumerable<(string Name, long Length)> ListAsync(CancellationToken cancellationToken) =>
            Files.Select(file => (file.Key, file.Value.LongLength)).ToAsyncEnumerable();
    }
}
