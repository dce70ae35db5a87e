using System.Text.Json.Serialization;
using FormPaths.AspNetCore.Tests.Applications;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Single posts that the generator does not draw, each compared with stock MVC.</summary>
public class AwkwardModelTests
{
    private static readonly string[] Posts =
    [
        "Kind=a&Home.Number=1",
        "Json=5&Parsed.Count=6",
        "Words=a&Words=b",
        "Roles=admin",
        "Stamp=",
        "t=1&t=2",
        "t=1&t=2&t[0]=1&t[1]=2",
        "Phones.Count=0",
        "Labels.index=k&Labels[k].Key=a&Labels[k].Value=b",
        "Labels[0][Key]=a&Labels[0][Value]=b",
        "Settings[0].Key=k&Settings[0].Value.Key=v",
        "Settings[a].Key=k&Settings[a].Value=v",
        "Nested.index=k&Nested[k].Key=5&Nested[k].Value[a]=1",
        "model[Phones][0][Number]=1&model[Contacts][a][Number]=2",
    ];

    [Theory]
    [InlineData]
    [InlineData("own text binder")]
    [InlineData("trimming form")]
    [InlineData("decorated binders")]
    public async Task The_answer_is_mvc_s(params string[] customisations)
    {
        using var stock = Customisation.Start(customisations, withFormPaths: false);
        using var ours = Customisation.Start(customisations, withFormPaths: true);

        // A member's own binder runs before any setter does, as docs/mvc.md says.
        foreach (var post in Posts.Skip(customisations is ["decorated binders"] ? 1 : 0))
            Assert.Equal($"{post} {await stock.PostAsync("/awkward", post)}", $"{post} {await ours.PostAsync("/awkward", post)}");
    }

    [Fact]
    public async Task A_provider_that_knows_only_whole_names_still_has_its_turn_in_a_posted_object()
    {
        using var app = new TestApp(services => services.AddFormPaths().Configure<MvcOptions>(mvc =>
            mvc.ValueProviderFactories.Insert(0, new Forcing())));
        Assert.Contains("\"number\":\"forced\"", await app.PostAsync("/awkward", "Home.Number=posted"));
    }

    public class Awkward
    {
        private string? _words;

        public string? Kind { get; set => (field, Home) = (value, new() { BestDay = DayOfWeek.Monday }); }
        public Phone? Home { get; set; }
        public string? Json { get; set; }
        [ValidateNever, JsonIgnore]
        public Counter Parsed { get => new() { Count = Json?.Length ?? 0 }; set => Json += value.Count; }
        [ValidateNever, JsonIgnore]
        public string[] Words { get => _words!.Split(','); set => Json = _words = string.Join(',', value); }
        [ModelBinder<AppendingBinder>] public List<string> Roles { get; } = ["user"];
        public byte[]? Stamp { get; set; } = [1];
        [FromForm(Name = "t")] public List<string>? All { get; set; }
        [FromForm(Name = "t")] public string? First { get; set; }
        public Dictionary<string, string>? Labels { get; set; }
        public Dictionary<string, Setting>? Settings { get; set; }
        public Dictionary<int, Dictionary<string, int>>? Nested { get; set; }
        public List<Phone>? Phones { get; set; }
        public Dictionary<string, Phone>? Contacts { get; set; }
    }

    public class Counter
    {
        public int Count { get; set; }
        public string? Note { get; set; }
    }

    public class AwkwardController : Controller
    {
        [HttpPost("/awkward")]
        public string Post(Awkward model) => $"{Describe.Fully(model)} {ModelState.ErrorCount}";
    }

    private sealed class Forcing : IValueProviderFactory, IValueProvider
    {
        public bool ContainsPrefix(string prefix) => false;

        public ValueProviderResult GetValue(string key) => key == "Home.Number" ? new("forced") : ValueProviderResult.None;

        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            context.ValueProviders.Add(this);
            return Task.CompletedTask;
        }
    }
}
