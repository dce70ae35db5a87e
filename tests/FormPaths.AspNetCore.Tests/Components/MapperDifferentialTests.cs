using System.ComponentModel.DataAnnotations;
using System.Runtime.Serialization;
using CsCheck;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Sends forms without holes to an EditForm, with FormPaths and without.</summary>
public sealed class MapperDifferentialTests : IDisposable
{
    private static readonly (string Name, string[] Texts)[] Fields =
    [
        ("Text", ["a", "", " b ", "one\r\ntwo", "é 山"]),
        ("Count", ["1", "-7", " 3 ", "", "x", "2147483648"]),
        ("Maybe", ["5", "", "x"]),
        ("Price", ["1.5", "1.500", "-0.25", "", "x"]),
        ("Ratio", ["1e3", "0.1", ""]),
        ("IsOn", ["true", "True", "false", "x"]),
        ("IsTicked", ["true"]),
        ("Named", ["n"]),
        ("Meal", ["Lunch", "dinner", "2", "", "Brunch"]),
        ("Day", ["2026-03-04", "", "2026-13-01"]),
        ("Time", ["09:30", "09:30:15", ""]),
        ("Moment", ["2026-03-04T09:30", "2026-03-04T09:30:15", "2026-03-04", "x"]),
        ("Instant", ["2026-03-04T09:30:00+05:30", ""]),
        ("Id", ["0f8fad5b-d9cb-469f-a165-70867728950e", "x"]),
        ("nick", ["n"]),
        ("Alias", ["a"]),
        ("Ignored", ["i"]),
        ("Unknown", ["u"]),
        ("Hotel.Name", ["h", ""]),
        ("Pair.Left", ["l"]),
        ("Words[a]", ["1", ""]),
        ("Words[b c]", ["2"]),
        ("Hotels[7].Name", ["s"]),
        ("Numbers[0]", ["1", "x"]),
        ("Tags", ["t"]),
    ];

    private static readonly Gen<string[]> Owners = Gen.Select(
        Gen.Shuffle(Fields), Gen.Int[1, 5], Gen.Int[0, 59].Array[5],
        (fields, count, picks) => fields.Take(count).Zip(picks, (field, pick) => $"{field.Name}={field.Texts[pick % field.Texts.Length]}").ToArray());

    private readonly TestApp _stock;
    private readonly TestApp _ours;
    private readonly ComponentPages _stockPages;
    private readonly ComponentPages _ourPages;

    public MapperDifferentialTests()
    {
        _stock = ComponentPages.Showing<MappedPage<Survey>>(out _stockPages, _ => { });
        _ours = ComponentPages.Showing<MappedPage<Survey>>(out _ourPages);
    }

    [Fact]
    public async Task Both_give_the_same_model_or_both_refuse()
    {
        var differences = new List<string>();
        foreach (var (number, owners) in Owners.Array[1, 3].Samples(600).Index())
        {
            var prefixes = owners.Select((_, at) => at == 0 ? "Model." : $"Model.Rows[{at - 1}].");
            var post = string.Join('&', prefixes.Zip(owners).SelectMany(owner => owner.Second.Append("Key=k").Select(field => owner.First + field)));
            var (stock, ours) = await SendAsync(post, number % 2 == 0 ? "en-US" : "de-DE");
            if (stock != ours)
                differences.Add($"{post}\n  stock {stock}\n  ours  {ours}");
        }

        Assert.True(differences.Count == 0, string.Join('\n', differences.OrderBy(each => each.IndexOf('\n')).Take(12)));
        Assert.InRange(_ourPages.Seen.Count(outcome => outcome == "invalid"), 100, 500);
    }

    /// <summary>The manual lists each of these.</summary>
    [Theory]
    [InlineData("Id=", "invalid", "{}")]
    [InlineData("IsOn=on", "invalid", "{isOn:true}")]
    [InlineData("IsOn=false&Model.IsOn=true", "{}", "{isOn:true}")]
    [InlineData("Price=1,5", "{price:15}", "invalid")]
    [InlineData("Meal=9", "{meal:9}", "invalid")]
    [InlineData("Key=k&Model.Secret=s&Model.Fixed=f", "{secret:s,fixed:f,key:k}", "{key:k}")]
    [InlineData("Key=k&Model.Notes[0]=n", "{key:k}", "{notes:[n],key:k}")]
    [InlineData("Key=k&Model.Rows[0].Key=a&Model.Rows[0].Key=b", "{rows:[{key:a}],key:k}", "invalid")]
    [InlineData("Key=k&Model.Rows[0.Key=a", "{key:k}", "invalid")]
    public async Task They_differ_where_the_manual_says(string fields, string stock, string ours)
    {
        var outcomes = await SendAsync($"Model.{fields}");
        Assert.Equal((stock, ours), (outcomes.Stock.Split('\n')[0], outcomes.Ours.Split('\n')[0]));
    }

    [Fact]
    public async Task What_starts_ticked_and_is_not_posted_was_unticked()
    {
        using var app = ComponentPages.Showing<MappedPage<Preferences>>(out var pages);
        await app.PostAsync("/component/page", "_handler=mapped&Model.Name=a");
        Assert.StartsWith("{name:a,size:3,topics:[],sight:{name:kept}}", pages.Seen[0]);
    }

    public void Dispose()
    {
        _stock.Dispose();
        _ours.Dispose();
    }

    private async Task<(string Stock, string Ours)> SendAsync(string post, string culture = "en-US")
    {
        await _stock.PostAsync("/component/page", $"_handler=mapped&{post}", culture);
        await _ours.PostAsync("/component/page", $"_handler=mapped&{post}", culture);
        return (_stockPages.Seen[^1], _ourPages.Seen[^1]);
    }

    public record Pair(string Left);

    public class Preferences
    {
        public string? Name { get; set; }
        public int Size { get; set; } = 3;
        public string[] Topics { get; set; } = ["news"];
        public Sight Sight { get; set; } = new() { Name = "kept", Seen = true };
    }

    public class Answer
    {
        public string? Key { get; set; }
        public string? Text { get; set; }
        public int Count { get; set; }
        public int? Maybe { get; set; }
        public decimal Price { get; set; }
        public double? Ratio { get; set; }
        public bool IsOn { get; set; }
        public bool IsTicked { get; set; } = true;
        [FromForm(Name = "other")] public string? Named { get; set; }
        public Meal? Meal { get; set; }
        public DateOnly? Day { get; set; }
        public TimeOnly? Time { get; set; }
        public DateTime Moment { get; set; }
        public DateTimeOffset? Instant { get; set; }
        public Guid? Id { get; set; }
        [DataMember(Name = "nick")] public string? Alias { get; set; }
        [IgnoreDataMember] public string? Ignored { get; set; }
        public Hotel? Hotel { get; set; }
        public Pair? Pair { get; set; }
        public Dictionary<string, string>? Words { get; set; }
        public Dictionary<int, Hotel>? Hotels { get; set; }
        public int[]? Numbers { get; set; }
        public List<string>? Tags { get; set; }
    }

    public class Survey : Answer
    {
        public List<Answer>? Rows { get; set; }
        public List<string> Notes { get; } = [];
        [BindNever] public string? Secret { get; set; }
        [Editable(false)] public string? Fixed { get; set; }
    }
}
