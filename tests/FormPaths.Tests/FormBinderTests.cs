using System.Globalization;
using System.Text.Json;
using CsCheck;

namespace FormPaths.Tests;

public class FormBinderTests
{
    [Fact]
    public void An_error_has_its_position_and_its_posted_name()
    {
        var form = Bind<Booking>("code=A&guests[4].name=a&guests[9][age]=old&guests[new].age=0&guests[new].name=&rooms[a.b].age=x");
        Assert.Equal(
            ["guests[1].age guests[9][age]", "guests[2].age guests[new].age", "guests[2].name guests[new].name", "rooms[a.b].age rooms[a.b].age"],
            form.Errors.Select(error => $"{error.Path} {error.PostedName}").Order());
    }

    [Theory]
    [InlineData("code=A&guests[4].name=a&guests[9].name=a", "guests[1].name", "guests[9].name")]
    [InlineData("code=A&contact.extension=1", "contact.email", "contact.email")]
    [InlineData("code=VOID", "", "")]
    public void A_rule_s_error_is_placed_even_where_nothing_was_posted(string post, string path, string postedName)
    {
        var error = Assert.Single(Bind<Booking>(post).Errors);
        Assert.Equal((path, postedName), (error.Path.ToString(), error.PostedName));
    }

    [Fact]
    public void Typed_text_is_listed_by_position()
    {
        var form = Bind<Trip>("legs[7].nights=two&legs[7].booked=false&legs[7].booked=on&legs[3].from=a&seats=1&seats=x");
        Assert.Equal("legs[0].from=a legs[1].nights=two legs[1].booked=on seats[0]=1 seats[1]=x", string.Join(' ', form.Fields.Select(field => $"{field.Key}={field.Value}")));
        Assert.Equal("two", form.Fields["Legs[1].Nights"]);
    }

    [Fact]
    public void Names_that_match_nothing_are_listed_once()
    {
        const string post = "save=1&save=2&name=a&isAdmin=true&badges[0].verified=true&name.x=1&__RequestVerificationToken=t&_charset_=UTF-8";
        Assert.Equal(["save", "isAdmin", "badges[0].verified", "name.x"], Bind<Profile>(post).Unbound);
        Assert.Equal(["save", "isAdmin", "badges[0].verified", "name.x"], Bind<Profile>(post, new() { RejectUnbound = true }).Errors.Select(error => error.PostedName));
    }

    [Theory]
    [InlineData(UnmarkedRows.Error, false, "{legs:[{from:b},{from:a}]}")]
    [InlineData(UnmarkedRows.Keep, true, "{legs:[{from:b},{from:a}]}")]
    [InlineData(UnmarkedRows.Drop, true, "{legs:[{from:b}]}")]
    public void An_unmarked_row_follows_the_option(UnmarkedRows policy, bool isValid, string model)
    {
        var form = Bind<Trip>("legs[0].from=a&legs.index=k&legs[k].from=b", new() { UnmarkedRows = policy });
        Assert.Equal((isValid, model), (form.IsValid, Describe.Briefly(form.Model)));
    }

    [Fact]
    public void A_dropped_row_takes_its_errors_with_it() =>
        Assert.True(Bind<Trip>("legs.index=k&legs[0].nights=x&legs[0].sights.index=1&legs[0].sights.index=1", new() { UnmarkedRows = UnmarkedRows.Drop }).IsValid);

    [Fact]
    public void A_member_answers_to_the_policy_and_to_its_own_name()
    {
        var form = Bind<Trip>("legs[0].hotel.area-code=1&legs[1].hotel.AreaCode=2", new() { NamingPolicy = JsonNamingPolicy.KebabCaseLower });
        Assert.Equal(["1", "2"], form.Model.Legs.Select(leg => leg.Hotel!.AreaCode));
        Assert.Equal("2", form.Fields["legs[1].hotel.area-code"]);
    }

    [Fact]
    public void Built_in_messages_can_be_translated()
    {
        var options = new FormBinderOptions { Translate = english => english == "The value '{0}' is not valid for {1}." ? "{1}: '{0}' geht nicht." : english };
        Assert.Equal("Paid so far: '{0}' geht nicht.", Assert.Single(Bind<Booking>("code=A&paid={0}", options).Errors).Message);
    }

    [Fact]
    public void What_a_setter_throws_is_not_shown() => Assert.Equal("The value '3' is not valid for Even.", Assert.Single(Bind<Picky>("even=3").Errors).Message);

    [Fact]
    public void A_root_that_cannot_be_made_throws_with_the_remedy()
    {
        Assert.Matches("IComparable.*JsonDerivedType", Assert.Throws<InvalidOperationException>(() => Bind<IComparable>("a=1")).Message);
        Assert.Contains("FileStream", Assert.Throws<InvalidOperationException>(() => Bind<FileStream>("path=x&mode=Create")).Message);
        Assert.Throws<InvalidOperationException>(() => Bind<FileInfo>("fileName=x"));
    }

    [Fact]
    public void Options_freeze_at_first_use()
    {
        var options = new FormBinderOptions();
        Bind<Trip>("", options);
        Assert.Throws<InvalidOperationException>(() => options.MaxRows = 1);
    }

    [Theory]
    [InlineData("MaxFields", "a=1&a=1", "a=1&a=1&a=1", "a=1&a=1&a=1&a=1")]
    [InlineData("MaxRows", "grid[0][0]=1", "grid[0][0]=1&array.index=k", "grid[0][0]=1&array.index=k&sequence[9]=1")]
    [InlineData("MaxRows", "slots[1]=a&set=a&set=b&set=c&set=d", "slots[2]=a", "slots[3]=a")]
    [InlineData("MaxObjects", "__List=grid&array[0].nothing=1", "__List=grid[0]", "__List=grid[0]&__List=grid[1]")]
    [InlineData("MaxDepth", "sequence[0]=1", "grid[0][0]=1", "grid[0][0].a=1")]
    [InlineData("MaxNameLength", "éé=1", "ééé=1", "éééé=1")]
    public void A_limit_holds_below_and_at_its_value_and_refuses_above(string option, string below, string at, string above)
    {
        var options = new FormBinderOptions();
        typeof(FormBinderOptions).GetProperty(option)!.SetValue(options, 3);
        Assert.True(Bind<Collections>(below, options).IsValid);
        Assert.True(Bind<Collections>(at, options).IsValid);
        Assert.Equal(option, Assert.Throws<FormLimitException>(() => Bind<Collections>(above, options)).Option);
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    [InlineData(4, 3)]
    public void Errors_stop_at_their_limit_and_the_text_does_not(int bad, int reported)
    {
        var form = Bind<Trip>(string.Concat(Enumerable.Range(0, bad).Select(row => $"legs[{row}].nights=x&")), new() { MaxErrors = 3 });
        Assert.Equal((false, reported, bad), (form.IsValid, form.Errors.Count, form.Fields.Count));
    }

    [Fact]
    public void No_jumble_of_names_makes_the_binder_throw()
    {
        var piece = Gen.OneOfConst(
            "legs", "sights", "vehicles", "cargo", "words", "settings", "answers", "extra", "grid", "slots", "name", "key", "value", "index", "$type", "booked",
            ".", ".", ".", "[0]", "[1]", "[k]", "[]", "[\"a\\\"\"]", "[", "]", "0");
        var name = piece.Array[1, 7].Select(string.Concat);
        var field = Gen.Frequency(
            (8, Gen.Select(name, Gen.OneOfConst("", "0", "1", "k", "false", "van", "bike"), KeyValuePair.Create)),
            (1, Gen.Select(Gen.OneOfConst("__List", "__Invariant"), name, KeyValuePair.Create)));
        var posts = field.List[1, 12].Samples(1500).ToList();
        foreach (var type in new[] { typeof(Trip), typeof(Garage), typeof(Glossary), typeof(Poll), typeof(Collections), typeof(List<Leg>), typeof(System.Text.Json.Nodes.JsonNode) })
        {
            foreach (var post in posts)
            {
                var form = FormBinder.Bind<object>(Shape.Of(type), post, CultureInfo.InvariantCulture, null);
                Assert.IsAssignableFrom(type, form.Model);
                Assert.All(form.Errors, error => Assert.NotEmpty(error.Message));
                Assert.All(form.Fields.Keys, path => Assert.True(FormPath.TryParse(path, out _)));
            }
        }
    }

    private static FormResult<T> Bind<T>(string post, FormBinderOptions? options = null) => FormBinder.Bind<T>(Describe.Fields(post), CultureInfo.InvariantCulture, options);
}
