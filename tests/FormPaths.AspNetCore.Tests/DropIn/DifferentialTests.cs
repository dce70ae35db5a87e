using CsCheck;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Forms with no holes, and none of the differences that docs/mvc.md lists, must come out as they do without FormPaths.</summary>
public sealed class DifferentialTests : IDisposable
{
    private readonly TestApp _stock = new(_ => { });
    private readonly TestApp _ours = new(pipeline: app => app.MapPost("/minimal", (Form<Booking> booking) => Messages(booking.Errors.Select(error => error.Message))).DisableAntiforgery());

    [Theory]
    [InlineData("en-US", "")]
    [InlineData("de-DE", "Booking.")]
    public async Task Models_and_model_state_agree_with_stock_mvc(string culture, string prefix)
    {
        var (valid, invalid) = (0, 0);
        foreach (var post in Gen.OneOf(Bookings(prefix, culture, badness: 0), Bookings(prefix, culture, badness: 1)).Samples(600))
        {
            var expected = await _stock.PostAsync("/differential/booking", post, culture);
            Assert.Equal($"{post}\n{expected}", $"{post}\n{await _ours.PostAsync("/differential/booking", post, culture)}");
            Assert.Equal($"{post}\n{expected.Split('\n')[0]}", $"{post}\n{await _ours.PostAsync("/minimal", post, culture)}");
            (valid, invalid) = expected.StartsWith('\n') ? (valid + 1, invalid) : (valid, invalid + 1);
        }

        Assert.True(valid > 100 && invalid > 100, $"{valid} valid and {invalid} invalid forms are too few to tell.");
    }

    public void Dispose()
    {
        _stock.Dispose();
        _ours.Dispose();
    }

    private static string Messages(IEnumerable<string> messages) => string.Join('|', messages.Order(StringComparer.Ordinal));

    private static Gen<string> Bookings(string prefix, string culture, int badness)
    {
        Gen<string> Field(string name, string[] good, params string[] bad) =>
            Gen.Frequency((5, Gen.OneOfConst(good)), (badness, Gen.OneOfConst([.. bad, good[0]]))).Select(value => $"{prefix}{name}={value}&");
        Gen<string> Maybe(Gen<string> field) => Gen.Frequency((3, field), (1, Gen.Const("")));
        Gen<string> All(params Gen<string>[] fields) => fields.Aggregate(Gen.Const(""), (all, next) => Gen.Select(all, next, string.Concat));
        Gen<string> Rows(Func<int, Gen<string>> row) => Gen.Int[0, 3 + badness].SelectMany(count => All([.. Enumerable.Range(0, count).Select(row)]));
        Gen<string> Guest(string name) => All(
            Field($"{name}.Name", ["Ada", "Bo", " Cy ", "Zoë", "Ed", "Flo"], "", " "),
            Maybe(Field($"{name}.age", ["1", " 120 "], "0", "", "old", "1.5", "99999999999")),
            Maybe(Field($"{name}.MEAL", ["lunch", "2", ""], "7", "brunch")),
            Maybe(Field($"{name}.Smokes", ["false", "True", $"true&{prefix}{name}.Smokes=false"], "")),
            Maybe(Field($"{name}.Born", ["2001-02-03", "", culture == "de-DE" ? "03.02.2001" : "2/3/2001"], "2001-02-30", "soon")));

        return All(
            Field("Code", ["A1", "B2"], "", "much too long", "VOID"),
            Maybe(Field("Paid", ["0", culture == "de-DE" ? "12,5" : "12.5", $"1.25&__Invariant={prefix}Paid"], "501", "", "lots")),
            Rows(row => Guest($"Guests[{row}]")),
            Maybe(All(Field("Contact.Email", ["a@example.test"], "", "a"), Maybe(Field("Contact.Extension", ["7"], "x", "")))),
            Maybe(Field("Hotel.Name", ["Fjord", ""])),
            Gen.OneOf(Rows(row => Field($"Floors[{row}]", ["1", "2"])), Rows(_ => Field("Floors", ["1", "2"]))),
            Rows(row => Guest($"Rooms[r{row}]")),
            Maybe(Field("Unknown", ["1"])));
    }

    public class DifferentialController : Controller
    {
        [HttpPost("/differential/booking")]
        public string Post(Booking booking) =>
            $"{Messages(ModelState.Values.SelectMany(entry => entry.Errors).Select(error => error.ErrorMessage))}\n{Describe.Fully(booking)}\n{ModelState.ValidationState}\n"
            + Outcome.Dump(ModelState).ToUpperInvariant();
    }
}
