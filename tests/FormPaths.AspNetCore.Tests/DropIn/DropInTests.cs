using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.Localization;

namespace FormPaths.AspNetCore.Tests;

public sealed class DropInTests : IDisposable
{
    private readonly TestApp _app = new();

    [Theory]
    [InlineData("/drop-in/route/r", "legs[3].from=a", "{title:r,legs:[{from:a}]}")]
    [InlineData("/drop-in/route/r?title=q", "title=f", "{title:f}")]
    [InlineData("/drop-in/plain?title=q&seats=1&seats=2&legs[5].fare=1.500", "seats=3&legs[2].fare=1.500", "{title:q,legs:[{fare:1500},{fare:1.500}],seats:[3]}")]
    [InlineData("/drop-in/form?title=q", "seats=3", "{seats:[3]}")]
    [InlineData("/drop-in/query?legs[4].from=q&tags[]=a", "title=f", "{legs:[{from:q}],tags:[a]}")]
    [InlineData("/drop-in/included", "t.title=a&t.seats=1&title=b", "{title:a}")]
    [InlineData("/drop-in/two", "count=2&note[]=n&first.legs[3].from=a&second[7]=5&a[b=1", "2 n {legs:[{from:a}]} [5] 5")]
    [InlineData("/drop-in/update/1", "title=new&legs[4].from=a&seats=9", "True {title:new,legs:[{from:a}],seats:[1]} Legs[0].From")]
    [InlineData("/drop-in/wrapped", "code=A&guests[4].age=0", "{code:A,guests:[{name:Anon}]} ! guests[0].age Guests[0].Age")]
    [InlineData("/drop-in/plain?tags[0]=q", "tags=a", "{tags:[a]}")]
    [InlineData("/drop-in/update-list", "other=1", "[7]")]
    [InlineData("/drop-in/update-list", "__List=seats", "[]")]
    [InlineData("/drop-in/own", "rows[1].sizeInches=1&rows[2].colour=1", "{rows:[{}]}")]
    [InlineData("/drop-in/wrapping", "rows[3].age=x&rows.5.age=0", "Rows[0].Age Invalid x 'x' The value 'x' is not valid for Age.\nRows[1].Age Invalid 0 '0' The field Age must be between 1 and 120.")]
    [InlineData("/drop-in/default", "other=1", "null")]
    public async Task Values_come_from_where_mvc_takes_them(string path, string post, string expected) => Assert.Equal(expected, await _app.PostAsync(path, post, "de-DE"));

    [Fact]
    public async Task A_json_body_is_left_to_mvc()
    {
        var answer = await _app.SendAsync("/drop-in/body", JsonContent.Create(new { title = "a" }));
        Assert.Equal("{title:a}", answer.Text);
    }

    [Fact]
    public async Task A_member_s_own_binder_and_source_work_in_a_row_after_a_hole()
    {
        _app.Client.DefaultRequestHeaders.Add("X-Tenant", "t");
        var text = await _app.PostAsync("/drop-in/own?page=2", "page=9&rows[3].word=a&rows[8][word]=bad&rows[8].size=1x2&sizes=3x4&sizes=5x6");
        Assert.Equal("{page:2,origin:{tenant:t},rows:[{word:A},{size:{area:2}}],sizes:[{area:12},{area:30}]} ! Rows[1].Word", text);
    }

    [Fact]
    public async Task Rows_that_share_a_name_each_show_their_binder_their_own_value() =>
        Assert.Equal("{rows:[{word:A},{word:B}]}", await _app.PostAsync("/drop-in/own", "rows[].word=a&rows[].word=b"));

    [Fact]
    public async Task A_binder_provider_for_a_type_reaches_every_member_of_that_type()
    {
        using var app = WithMvc(mvc => mvc.ModelBinderProviders.Insert(0, new ShoutingBinder()));
        Assert.Equal("{title:T,legs:[{from:A,nights:1}],tags:[X,Y]}", await app.PostAsync("/drop-in/plain", "title=t&legs[4].from=a&legs[4].nights=1&tags=x&tags=y"));
    }

    [Fact]
    public async Task A_custom_value_provider_is_asked_in_its_turn()
    {
        using var app = WithMvc(mvc => mvc.ValueProviderFactories.Insert(0, new FixedValues()));
        Assert.Equal("{title:fixed,legs:[{from:a,fare:1.5}]}", await app.PostAsync("/drop-in/plain", "title=t&legs[0].from=a"));
    }

    [Fact]
    public async Task A_custom_validator_sees_rows_by_position()
    {
        using var app = WithMvc(mvc => mvc.ModelValidatorProviders.Add(new NoOslo()));
        Assert.Equal("{legs:[{from:a},{from:Oslo}]} ! Legs[1].From", await app.PostAsync("/drop-in/plain", "legs[3].from=a&legs[7].from=Oslo"));
    }

    [Fact]
    public async Task A_custom_rule_runs_once_and_an_unvalidated_member_is_skipped()
    {
        Assert.Equal("1\nCounted Valid a 'a'\nSkipped.Age Skipped 0 '0'", await _app.PostAsync("/drop-in/counted", "counted=a&skipped.age=0"));
    }

    [Theory]
    [InlineData("/drop-in/messages")]
    [InlineData("/minimal")]
    public async Task Localised_messages_are_used_on_both_hosts(string path)
    {
        using var app = new TestApp(
            services => services.AddFormPaths().AddSingleton<IStringLocalizerFactory, Bracketing>()
                .AddMvc(mvc => mvc.ModelBindingMessageProvider.SetAttemptedValueIsInvalidAccessor((text, name) => $"{name}? {text}!")).AddDataAnnotationsLocalization(),
            app => app.MapPost("/minimal", (Form<Worded> form) => string.Join('|', form.Errors.Select(error => error.Message).Order())).DisableAntiforgery());
        Assert.Equal("<<Name> is needed>|<Size>? x!", await app.PostAsync(path, "size=x"));
    }

    [Fact]
    public async Task Without_bind_by_default_only_the_attribute_uses_it()
    {
        using var app = TestApp.With(options => options.BindByDefault = false);
        Assert.Equal("{}", await app.PostAsync("/drop-in/plain", "legs[1].from=a"));
        Assert.Equal("{title:q,legs:[{from:a}]}", await app.PostAsync("/drop-in/asked?title=q", "legs[1].from=a"));
    }

    [Theory]
    [InlineData("/drop-in/api")]
    [InlineData("/drop-in/api/form")]
    public async Task An_api_controller_s_400_uses_the_posted_names(string path)
    {
        var answer = await _app.SendAsync(path, Bodies.UrlEncoded("guests[4].age=x&guests[9].name=&guests[9=1"));
        Assert.Equal(HttpStatusCode.BadRequest, answer.Status);
        Assert.Equal(["code", "guests[4].age", "guests[9", "guests[9].name"], JsonNode.Parse(answer.Text)!["errors"]!.AsObject().Select(error => error.Key).Order());
    }

    [Fact]
    public async Task An_action_that_streams_its_body_still_gets_it() => Assert.Equal("title=a", await _app.PostAsync("/drop-in/stream/1", "title=a"));

    [Fact]
    public async Task A_page_binds_its_properties_and_handler_parameters()
    {
        var browser = await new Browser(_app.Client).OpenAsync("/Bound");
        await browser.SubmitAsync();
        Assert.Equal("{legs:[{from:b}]} [5] /back", browser.Page.Body!.TextContent);
    }

    public void Dispose() => _app.Dispose();

    private static TestApp WithMvc(Action<MvcOptions> configure) => new(services => services.AddFormPaths().Configure(configure));

    public class OwnSources
    {
        [FromQuery] public int Page { get; set; }
        public Origin? Origin { get; set; }
        public List<OwnRow> Rows { get; set; } = [];
        public List<Size> Sizes { get; set; } = [];
    }

    public class Origin
    {
        [FromHeader(Name = "X-Tenant")] public string? Tenant { get; set; }
    }

    public class OwnRow
    {
        [ModelBinder<ShoutingBinder>] public string? Word { get; set; }
        public Size? Size { get; set; }
    }

    [ModelBinder<SizeBinder>]
    public record Size(int Area);

    public class Wrapper
    {
        public List<Wrapped> Rows { get; set; } = [];
    }

    [ModelBinder<WrappingBinder>]
    public class Wrapped
    {
        [Range(1, 120)] public int Age { get; set; } = 1;
    }

    /// <summary>Picks a type and calls that type's binder in a context of its own, as hand-written polymorphic binders do.</summary>
    public class WrappingBinder(IModelBinderFactory binders, IModelMetadataProvider provider) : IModelBinder
    {
        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var metadata = provider.GetMetadataForType(typeof(Guest));
            var inner = DefaultModelBindingContext.CreateBindingContext(bindingContext.ActionContext, bindingContext.ValueProvider, metadata, null, bindingContext.ModelName);
            await binders.CreateBinder(new() { Metadata = metadata, CacheToken = metadata }).BindModelAsync(inner);
            bindingContext.Result = ModelBindingResult.Success(new Wrapped { Age = ((Guest)inner.Result.Model!).Age });
        }
    }

    public class Worded
    {
        [Display(Name = "Name"), Required(ErrorMessage = "{0} is needed")] public string? Name { get; set; }
        [Display(Name = "Size")] public int Size { get; set; }
    }

    public class Ruled
    {
        [Counting] public string? Counted { get; set; }
        [ValidateNever] public Guest? Skipped { get; set; }
        [BindNever] public int Calls { get; set; }
    }

    public sealed class CountingAttribute : ValidationAttribute
    {
        protected override ValidationResult? IsValid(object? value, ValidationContext validationContext)
        {
            ((Ruled)validationContext.ObjectInstance).Calls++;
            return ValidationResult.Success;
        }
    }

    public class ShoutingBinder : IModelBinder, IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) => context.Metadata.ModelType == typeof(string) ? this : null;

        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var text = bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue;
            if (text == "bad")
                bindingContext.ModelState.AddModelError(bindingContext.ModelName, "No.");
            else
                bindingContext.Result = ModelBindingResult.Success(text?.ToUpperInvariant());
            return Task.CompletedTask;
        }
    }

    public class SizeBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            if (bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue is [var width, 'x', var height])
                bindingContext.Result = ModelBindingResult.Success(new Size((width - '0') * (height - '0')));
            return Task.CompletedTask;
        }
    }

    [Route("/drop-in")]
    public class DropInController : Controller
    {
        [HttpPost("plain"), HttpPost("route/{title}")]
        public string Plain(Trip trip) => Outcome.Of(trip, ModelState);

        [HttpPost("form")]
        public string FromForm([FromForm] Trip trip) => Outcome.Of(trip, ModelState);

        [HttpPost("query")]
        public string FromQuery([FromQuery] Trip trip) => Outcome.Of(trip, ModelState);

        [HttpPost("body")]
        public string FromBody([FromBody] Trip trip) => Outcome.Of(trip, ModelState);

        [HttpPost("asked")]
        public string Asked([FromFormPaths] Trip trip) => Outcome.Of(trip, ModelState);

        [HttpPost("included")]
        public string Included([Bind(nameof(Trip.Title), Prefix = "t")] Trip trip) => Outcome.Of(trip, ModelState);

        [HttpPost("two")]
        public string Two(int count, string note, Trip first, int[] second) => $"{count} {note} {Outcome.Of(first, ModelState)} {Describe.Briefly(second)} {Request.Form["second[7]"]}";

        [HttpPost("default")]
        public string Default(List<int>? ids = null) => Outcome.Of(ids, ModelState);

        [HttpPost("wrapped")]
        public string Wrapped(Form<Booking> form) => $"{Outcome.Of(form)} {ModelState.Single(entry => entry.Value!.Errors.Count > 0).Key}";

        [HttpPost("own")]
        public string Own(OwnSources model) => Outcome.Of(model, ModelState);

        [HttpPost("counted")]
        public string Counted(Ruled model) => $"{model.Calls}\n{Outcome.Dump(ModelState)}";

        [HttpPost("messages")]
        public string Messages(Worded model) => string.Join('|', HttpContext.FormOf(model).Errors.Select(error => error.Message).Order());

        [HttpPost("update/{id}")]
        public async Task<string> Update(int id)
        {
            var (trip, legs) = (new Trip { Title = "old", Seats = [id] }, new List<Leg> { new() { From = "stored" } });
            trip.Legs = legs;
            var isValid = await TryUpdateModelAsync(trip, "", t => t.Title, t => t.Legs);
            return $"{isValid && trip.Legs == legs} {Describe.Briefly(trip)} {ModelState.Keys.Last()}";
        }

        [HttpPost("update-list")]
        public async Task<string> UpdateList() => new List<int> { 7 } is var seats && await TryUpdateModelAsync(seats, "seats") ? Describe.Briefly(seats) : "";

        [HttpPost("wrapping")]
        public string Wrapping(Wrapper model) => model.Rows.Count == 2 ? Outcome.Dump(ModelState) : "";

        [HttpPost("stream/{id}"), WithoutFormProviders]
        public async Task<string> Stream(int id)
        {
            using var reader = new StreamReader(Request.Body);
            return id == 1 ? await reader.ReadToEndAsync() : "";
        }
    }

    [ApiController]
    public class ApiController : ControllerBase
    {
        [HttpPost("/drop-in/api")]
        public IActionResult Plain([FromForm] Booking booking) => Ok(booking);

        [HttpPost("/drop-in/api/form")]
        public IActionResult Wrapped(Form<Booking> booking) => Ok(booking.Model);
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class WithoutFormProvidersAttribute : Attribute, IResourceFilter
    {
        public void OnResourceExecuting(ResourceExecutingContext context)
        {
            context.ValueProviderFactories.RemoveType<FormValueProviderFactory>();
            context.ValueProviderFactories.RemoveType<FormFileValueProviderFactory>();
            context.ValueProviderFactories.RemoveType<JQueryFormValueProviderFactory>();
        }

        public void OnResourceExecuted(ResourceExecutedContext context)
        {
        }
    }

    private sealed class FixedValues : IValueProvider, IValueProviderFactory
    {
        private readonly Dictionary<string, string> _values = new() { ["Title"] = "fixed", ["Legs[0].Fare"] = "1,5" };

        public bool ContainsPrefix(string prefix) => _values.Keys.Any(key => ModelStateDictionary.StartsWithPrefix(prefix, key));

        public ValueProviderResult GetValue(string key) => _values.TryGetValue(key, out var value) ? new(value, CultureInfo.GetCultureInfo("de-DE")) : ValueProviderResult.None;

        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            context.ValueProviders.Add(this);
            return Task.CompletedTask;
        }
    }

    private sealed class NoOslo : IModelValidatorProvider, IModelValidator
    {
        public void CreateValidators(ModelValidatorProviderContext context) => context.Results.Add(new() { Validator = this });

        public IEnumerable<ModelValidationResult> Validate(ModelValidationContext context) => context.Model is Leg { From: "Oslo" } ? [new("From", "Not there.")] : [];
    }

    private sealed class Bracketing : IStringLocalizerFactory, IStringLocalizer
    {
        public LocalizedString this[string name] => new(name, $"<{name}>");

        public LocalizedString this[string name, params object[] arguments] => new(name, $"<{string.Format(CultureInfo.InvariantCulture, name, arguments)}>");

        public IStringLocalizer Create(Type resourceSource) => this;

        public IStringLocalizer Create(string baseName, string location) => this;

        public IEnumerable<LocalizedString> GetAllStrings(bool includeParentCultures) => [];
    }
}
