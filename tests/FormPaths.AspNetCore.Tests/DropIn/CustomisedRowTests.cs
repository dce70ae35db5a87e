using System.Text.RegularExpressions;
using FormPaths.AspNetCore.Tests.Applications;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore.Tests;

/// <summary>What FormPaths adds to MVC holds whatever the application has changed.</summary>
public class CustomisedRowTests
{
    private const string Token = "__RequestVerificationToken=t";

    private static readonly (string Post, string Expected)[] Cases =
    [
        ("legs[7].from=b&legs[2].from=a&legs[7].nights=x", "{legs:[{from:a},{from:b}]} ! legs[1].nights"),
        ("legs[z].from=a&legs[k].from=b&legs[z].sights[4].name=s", "{legs:[{from:a,sights:[{name:s}]},{from:b}]}"),
        ("legs.index=index&legs.index=k&legs[k].from=b&legs[index].from=a", "{legs:[{from:a},{from:b}]}"),
        ("legs[0][from]=a&legs[3][hotel][name]=h&seats[]=1&seats[]=3", "{legs:[{from:a},{hotel:{name:h}}],seats:[1,3]}"),
        ("legs[].from=a&legs[].from=b", "{legs:[{from:a},{from:b}]}"),
        ("legs[0].from=a&legs[1].from=b&__Command=remove:legs[0]", "{legs:[{from:b}]} ! "),
        ("__Command=add:trip.legs", "{legs:[{}]} ! "),
        ("legs.index=0&legs[0].from=a&legs[1].from=b", "{legs:[{from:a},{from:b}]} ! legs"),
        ($"legs[0].from=a&legs[0].booked=true&{Token}&legs[0].booked=false&legs[1].booked=false", "{legs:[{from:a,booked:true}]}"),
        ("legs.index=0&legs[0].from=a&legs[1].booked=false", "{legs:[{from:a}]}"),
        ("legs[4].fare=1.23&__Exact=1.23|1.23456|legs[4].fare&__Invariant=legs[4].fare", "{legs:[{fare:1.23456}]}"),
        ("legs[0].from=a&legs[0].hotel.name=&__Optional=legs[0].hotel", "{legs:[{from:a}]}"),
    ];

    public static TheoryData<string> Customisations => [.. Customisation.All.Keys];

    [Theory]
    [MemberData(nameof(Customisations))]
    public async Task Rows_commands_companions_and_files_work(string customisation)
    {
        using var app = Customisation.Start([customisation], withFormPaths: true);

        // A collection that the application makes has its values grouped by name, so nothing stands at its end.
        foreach (var (post, expected) in Cases.Where(each => customisation != "form feature" || !each.Post.Contains(Token)))
            Assert.Equal($"{post} {expected}", $"{post} {await app.PostAsync("/customised/trip", post)}");

        var files = await app.SendAsync("/customised/files", Bodies.Multipart("sheets[1].title=a&sheets[6].scan=@b.png&photos=@&photos=@c"));
        Assert.Equal("{sheets:[{title:a},{scan:b.png(B.PNG)}],photos:[c(C)]}", files.Text);
        Assert.Equal("[]", await app.PostAsync("/customised/stored", "__List=seats"));
        Assert.Equal("titel legs[3].frm", await app.PostAsync("/customised/unbound", "titel=a&legs[3].frm=b&legs[3][from]=c&page=2"));
    }

    [Fact]
    public async Task A_provider_that_lists_no_keys_keeps_a_row_after_a_hole()
    {
        using var app = WithFormProvider(form => new Renaming(form, name => name));
        Assert.Equal("{legs:[{from:a},{from:b}]}", await app.PostAsync("/customised/trip", "legs[0].from=a&legs[2].from=b"));
    }

    [Fact]
    public async Task A_provider_that_translates_names_binds_them_and_has_no_strays()
    {
        using var app = WithFormProvider(form => new Renaming(form, name => name.Replace("Title", "the_title")));
        Assert.Equal("{title:a}", await app.PostAsync("/customised/trip", "the_title=a"));
        Assert.Equal("", await app.PostAsync("/customised/unbound", "the_title=a"));
    }

    [Fact]
    public async Task A_provider_for_snake_case_keeps_its_rows_and_those_after_a_hole()
    {
        using var app = WithFormProvider(form => new SnakeCase(form));
        var post = "get_only[0].name=a&get_only[2].name=b&grid[0][0]=1&grid[0][3]=2";
        Assert.Equal("{getOnly:[{name:a},{name:b}],grid:[[1,2]]}", await app.PostAsync("/customised/collections", post));
    }

    [Fact]
    public async Task A_row_that_its_binder_declines_leaves_no_null_and_takes_no_error_along()
    {
        using var app = new TestApp();
        var answer = await app.PostAsync("/drop-in/own", "sizes[0]=1x2&sizes[1]=none&sizes[2]=3x4&rows[0].word=bad");
        Assert.Equal("{rows:[{}],sizes:[{area:2},{area:12}]} ! Rows[0].Word", answer);
    }

    [Fact]
    public async Task A_name_that_a_provider_hides_is_not_bound_in_any_spelling()
    {
        using var app = WithFormProvider(form => new Renaming(form, name => name == "Title" ? "nothing" : name));
        Assert.Equal("{seats:[1]}", await app.PostAsync("/customised/trip", "tItLe=a&seats=1"));
    }

    [Fact]
    public async Task A_provider_that_a_handler_gives_is_not_mixed_with_the_request_s_lists()
    {
        using var app = new TestApp();
        Assert.Equal("{title:given,seats:[7]}", await app.PostAsync("/customised/given", "title=posted&__List=seats"));
    }

    [Fact]
    public async Task A_binder_in_place_of_mvc_s_for_lists_is_obeyed_and_logged()
    {
        using var app = new TestApp(services => services.AddFormPaths().Configure<MvcOptions>(mvc =>
            mvc.ModelBinderProviders[^2] = new OwnLists(mvc.ModelBinderProviders[^2])));
        Assert.Equal("[1]", await app.PostAsync("/customised/list", "ids[0]=1&ids[2]=3"));
        Assert.Contains(app.Warnings, line => line.Contains(nameof(OwnLists)) && line.Contains("after a hole"));
    }

    private static TestApp WithFormProvider(Func<IFormCollection, IValueProvider> make) => new(services => services.AddFormPaths().Configure<MvcOptions>(mvc =>
    {
        mvc.ValueProviderFactories.RemoveType<JQueryFormValueProviderFactory>();
        mvc.ValueProviderFactories[0] = new Customisation.Factory(async context =>
            context.ValueProviders.Add(make(await context.ActionContext.HttpContext.Request.ReadFormAsync())));
    }));

    [Route("/customised")]
    public class CustomisedController : Controller
    {
        [HttpPost("trip")]
        public string Rows(Trip trip) => Outcome.Of(HttpContext.FormOf(trip));

        [HttpPost("files")]
        public string Files([FromForm] Dossier dossier) => Outcome.Of(dossier, ModelState);

        [HttpPost("unbound")]
        public string Unbound(Trip trip, int page) => page < 0 ? "" : string.Join(' ', HttpContext.FormOf(trip).Unbound);

        [HttpPost("collections")]
        public string Collections(Collections model) => Outcome.Of(model, ModelState);

        [HttpPost("list")]
        public string List(List<int> ids) => Outcome.Of(ids, ModelState);

        [HttpPost("stored")]
        public async Task<string> Stored()
        {
            var trip = new Trip { Seats = [7] };
            await TryUpdateModelAsync(trip);
            return Describe.Briefly(trip.Seats);
        }

        [HttpPost("given")]
        public async Task<string> Given()
        {
            var trip = new Trip { Seats = [7] };
            await TryUpdateModelAsync(trip, "", new FormValueProvider(BindingSource.Form, new FormCollection(new() { ["Title"] = "given" }), null));
            return Describe.Briefly(trip);
        }
    }

    private sealed class Renaming(IFormCollection form, Func<string, string> rename) : BindingSourceValueProvider(BindingSource.Form)
    {
        private readonly FormValueProvider _inner = new(BindingSource.Form, form, null);

        public override bool ContainsPrefix(string prefix) => _inner.ContainsPrefix(rename(prefix));

        public override ValueProviderResult GetValue(string key) => _inner.GetValue(rename(key));
    }

    private sealed class SnakeCase(IFormCollection form) : FormValueProvider(BindingSource.Form, form, null)
    {
        public override bool ContainsPrefix(string prefix) => base.ContainsPrefix(Snake(prefix));

        public override ValueProviderResult GetValue(string key) => base.GetValue(Snake(key));

        private static string Snake(string name) => Regex.Replace(name, "(?<=[a-z])[A-Z]", "_$0");
    }

    private sealed class OwnLists(IModelBinderProvider inner) : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) => inner.GetBinder(context) is { } binder ? new Binder(binder) : null;

        private sealed class Binder(IModelBinder inner) : IModelBinder
        {
            public Task BindModelAsync(ModelBindingContext bindingContext) => inner.BindModelAsync(bindingContext);
        }
    }
}
