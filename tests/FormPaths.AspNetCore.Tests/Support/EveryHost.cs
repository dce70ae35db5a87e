using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Sends one post through every way of binding, with both kinds of body.</summary>
public sealed class EveryHost : IDisposable
{
    private readonly Dictionary<Type, Func<string, string, string>> _direct = [];
    private readonly ComponentPages _pages = new();

    public EveryHost() => App = new(services => _pages.AddTo(services.AddFormPaths()), app =>
    {
        ComponentPages.Map(app);
        Map<Trip>(app);
        Map<Booking>(app);
        Map<Leaves>(app);
        Map<Collections>(app);
        Map<Glossary>(app);
        Map<Recipe>(app);
        Map<Plot>(app);
        Map<Garage>(app);
        Map<Poll>(app);
        Map<Dossier>(app);
        Map<Profile>(app);
        Map<Picky>(app);
        Map<Search>(app);
        Map<List<int>>(app, "Numbers");
        Map<JsonObject>(app);
    });

    public TestApp App { get; }

    public async Task AssertAsync(Type model, string post, string expected, string culture = "en-US")
    {
        var (name, hasFiles) = (model == typeof(List<int>) ? "Numbers" : model.Name, post.Contains("=@"));
        var hasPrefix = post.Contains("model", StringComparison.OrdinalIgnoreCase);
        if (!hasFiles && !hasPrefix)
            Assert.Equal(expected, _direct[model](post, culture));

        foreach (var host in hasPrefix ? ["minimal", "mvc"] : new[] { "minimal", "mvc", "component" })
        {
            var fields = host == "component" ? $"{App.MarkOf("echo", model)}&{post}" : post;
            foreach (var body in hasFiles ? [Bodies.Multipart(fields)] : new[] { Bodies.UrlEncoded(fields), Bodies.Multipart(fields) })
            {
                var (status, text) = await App.SendAsync($"/{host}/{name}", body, culture);
                var outcome = host == "component" ? (await ComponentPages.ParseAsync(text)).QuerySelector("output")?.TextContent : text;
                Assert.Equal((host, HttpStatusCode.OK, expected), (host, status, outcome));
            }
        }
    }

    public void Dispose() => App.Dispose();

    private void Map<T>(WebApplication app, string? name = null)
    {
        Delegate handler = (Form<T> model) => Outcome.Of(model);
        app.MapPost($"/minimal/{name ?? typeof(T).Name}", handler).DisableAntiforgery();
        _pages.ByName[name ?? typeof(T).Name] = typeof(EchoPage<T>);
        _direct[typeof(T)] = (post, culture) => Outcome.Of(FormBinder.Bind<T>(Describe.Fields(post), CultureInfo.GetCultureInfo(culture)));
    }

    public abstract class Echo<T> : Controller
    {
        // What ModelState says must agree with the form's own view of it.
        [HttpPost("/mvc/[controller]")]
        public string Post(T model) => HttpContext.FormOf(model) is var form && form.IsValid == ModelState.IsValid ? Outcome.Of(form) : Outcome.Dump(ModelState);
    }

    public class TripController : Echo<Trip>;

    public class BookingController : Echo<Booking>;

    public class LeavesController : Echo<Leaves>;

    public class CollectionsController : Echo<Collections>;

    public class GlossaryController : Echo<Glossary>;

    public class RecipeController : Echo<Recipe>;

    public class PlotController : Echo<Plot>;

    public class GarageController : Echo<Garage>;

    public class PollController : Echo<Poll>;

    public class DossierController : Echo<Dossier>;

    public class ProfileController : Echo<Profile>;

    public class PickyController : Echo<Picky>;

    public class SearchController : Echo<Search>;

    public class NumbersController : Echo<List<int>>;

    public class JsonObjectController : Echo<JsonObject>;
}
