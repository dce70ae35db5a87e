using System.Diagnostics;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using FormPaths.Load;

const int Connections = 64, Rounds = 5, PostsPerRound = 313, MostHeapMegabytes = 100;

if (args is ["--serve", var folder])
{
    await Server.RunAsync(folder);
    return 0;
}

var keys = Directory.CreateTempSubdirectory("formpaths-");
using var server = new Server(keys.FullName);
using var client = new HttpClient();
var farm = await SaveOnAnotherInstanceAsync();

var visitors = Enumerable.Range(0, Connections).Select(number => new Visitor(server.Address, number)).ToList();
var (states, clock) = (new List<Server.State>(), Stopwatch.StartNew());
for (var round = 0; round < Rounds; round++)
{
    await Task.WhenAll(visitors.Select(visitor => visitor.RunAsync(PostsPerRound)));
    states.Add(await GetStateAsync());
}

clock.Stop();
await Task.Delay(Server.UploadLifetime * 2.5);
var filesLeft = (await GetStateAsync()).KeptFiles;
keys.Delete(recursive: true);

var uploaders = visitors.ConvertAll(visitor => visitor.Uploader);
var refusals = visitors.SelectMany(visitor => visitor.Refusals).ToList();
Console.WriteLine($"{visitors.Sum(visitor => visitor.Posts)} posts from {Connections} connections in {clock.Elapsed.TotalSeconds:F0} s, each answered with its own data.");
Console.WriteLine($"{visitors.Sum(visitor => visitor.Broken)} broken off and {refusals.Count} past a limit; {states[^1].WronglyHandled} reached a handler. Slowest refusal: {refusals.Max().TotalMilliseconds:F0} ms.");
Console.WriteLine($"After each round, heap: {string.Join(' ', states.Select(state => state.HeapMegabytes))} MB; resident: {string.Join(' ', states.Select(state => state.ResidentMegabytes))} MB.");
Console.WriteLine($"{uploaders.Sum(each => each.Refreshes)} refreshes; {uploaders.Sum(each => each.Saved)} kept files saved and {uploaders.Sum(each => each.Abandoned)} abandoned.");
Console.WriteLine($"Files in the folder after each round: {string.Join(' ', states.Select(state => state.KeptFiles))}; once expired: {filesLeft}.");
Console.WriteLine($"Rendered by one instance and saved by another: {farm}");

// The pools fill in the first rounds. After that the heap must stay level.
var isLevel = states[^1].HeapMegabytes <= (states[..3].Max(state => state.HeapMegabytes) * 1.2) + 8;
var leavesNothing = isLevel && states.Max(state => state.HeapMegabytes) < MostHeapMegabytes && filesLeft == 0;
var refusesWell = states[^1].WronglyHandled == 0 && refusals.Max() < TimeSpan.FromSeconds(1);
return leavesNothing && refusesWell && farm == "True farm a,b " ? 0 : 1;

async Task<Server.State> GetStateAsync() => (await client.GetFromJsonAsync<Server.State>(new Uri(server.Address, "/state")))!;

async Task<string> SaveOnAnotherInstanceAsync()
{
    using var other = new Server(keys.FullName);
    var inputs = new HtmlParser().ParseDocument(await client.GetStringAsync(other.Address)).QuerySelectorAll("input").Cast<IHtmlInputElement>();
    using var saved = await client.PostAsync(server.Address, new FormUrlEncodedContent(inputs.Where(input => input.Name is not null).Select(input => KeyValuePair.Create(input.Name!, input.Value))));
    return await saved.Content.ReadAsStringAsync();
}
