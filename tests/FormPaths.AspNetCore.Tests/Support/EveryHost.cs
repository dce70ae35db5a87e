using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Sends one post through every way of binding, with both kinds of body.</summary>
public sealed class EveryHost : IDisposable
{
    private readonly Dictionary<Type, Func<string, string, string>> _direct = [];

    public EveryHost() => App = new(pipeline: app =>
    {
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
        if (!hasFiles && !post.Contains("model", StringComparison.OrdinalIgnoreCase))
            Assert.Equal(expected, _direct[model](post, culture));

        foreach (var host in new[] { "minimal", "mvc" })
        {
            foreach (var body in hasFiles ? [Bodies.Multipart(post)] : new[] { Bodies.UrlEncoded(post), Bodies.Multipart(post) })
                Assert.Equal((host, HttpStatusCode.OK, expected), await App.SendAsync($"/{host}/{name}", body, culture) is var (status, text) ? (host, status, text) : default);
        }
    }

    public void Dispose() => App.Dispose();

    private void Map<T>(WebApplication app, string? name = null)
    {
        Delegate handler = (Form<T> model) => Outcome.Of(model);
        app.MapPost($"/minimal/{name ?? typeof(T).Name}", handler).DisableAntiforgery();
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
