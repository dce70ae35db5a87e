using System.ComponentModel.DataAnnotations;

namespace FormPaths.AspNetCore.Tests;

public class CommandTests(EveryHost hosts) : IClassFixture<EveryHost>
{
    private const string Legs = "legs.index=a&legs[a].from=a&legs.index=b&legs[b].nights=x&legs.index=c&legs[c].from=c&";

    [Theory]
    [InlineData(typeof(Trip), Legs + "__Command=add:legs", "{legs:[{from:a},{},{from:c},{}]} ! ")]
    [InlineData(typeof(Trip), Legs + "__Command=remove:legs[a]", "{legs:[{},{from:c}]} ! ")]
    [InlineData(typeof(Trip), Legs + "__Command=up:legs[c]", "{legs:[{from:a},{from:c},{}]} ! ")]
    [InlineData(typeof(Trip), Legs + "__Command=down:legs[c]", "{legs:[{from:a},{},{from:c}]} ! ")]
    [InlineData(typeof(Trip), "__Command=add:legs[n].sights&legs.index=n", "{legs:[{sights:[{}]}]} ! ")]
    [InlineData(typeof(Trip), "__Command=add:model.seats", "{seats:[0]} ! ")]
    [InlineData(typeof(Garage), "__Command=add=van:vehicles", "{vehicles:[{$type:van}]} ! ")]
    [InlineData(typeof(Collections), "slots[1]=a&slots[3]=b&slots[5]=c&__Command=remove:slots[3]", "{slots:[null,a,null,null,null,c]} ! ")]
    [InlineData(typeof(Glossary), "words[a]=1&words[b]=2&__Command=remove:words[a]", "{words:{b:2}} ! ")]
    [InlineData(typeof(Trip), "legs[0].from=a&legs[0].from=b&__Command=add:legs", "{legs:[{from:a},{}]} ! legs")]
    public Task A_command_changes_the_rows_and_never_saves(Type model, string post, string expected) => hosts.AssertAsync(model, post, expected);

    [Theory]
    [InlineData("")]
    [InlineData("add")]
    [InlineData("sort:guests")]
    [InlineData("add:code")]
    [InlineData("add:nothing")]
    [InlineData("add:guests[")]
    [InlineData("add=van:guests")]
    [InlineData("remove:guests")]
    [InlineData("remove:guests[7]")]
    [InlineData("add:guests")]
    [InlineData("add:floors&__Command=add:floors")]
    public async Task A_malformed_or_forbidden_command_is_an_error(string command)
    {
        var post = $"code=A&guests.index=a&guests.index=b&guests.index=c&__Command={command}";
        var form = FormBinder.Bind<Booking>(Describe.Fields(post));
        Assert.Equal((1, null, 3, 0), (form.Errors.Count, form.Command, form.Model.Guests.Count, form.Model.Floors.Count));
        await hosts.AssertAsync(typeof(Booking), post, Outcome.Of(form));
    }

    [Fact]
    public void The_command_tells_what_was_done_by_position() => Assert.Equal(
        new(FormCommandKind.MoveDown, "legs[0].sights", 1),
        FormBinder.Bind<Trip>(Describe.Fields("legs[7].sights[3].name=a&legs[7].sights[5].name=b&__Command=down:legs[7].sights[3]")).Command);

    [Fact]
    public async Task A_command_raises_no_error_in_the_handler_s_other_parameters() =>
        Assert.Equal("False 0 x 1", await hosts.App.PostAsync("/commands/beside", "count=x&booking.code=&__Command=add:trip.legs"));

    [Theory]
    [InlineData("rows[0].name=&rows[0].age=30&rows[0].smokes=false&rows[0].meal=&rows[1].name=Anon&rows[1].age=", 0)]
    [InlineData("rows.index=a&rows.index=b&rows[b].age=31", 1)]
    [InlineData("rows[0].smokes=true&rows[0].smokes=false&rows[1].age=old", 2)]
    [InlineData("rows.index=a&__Command=add:rows", 2)]
    public void Rows_left_at_their_defaults_are_ignored_on_request(string post, int kept) => Assert.Equal(kept, FormBinder.Bind<Spares>(Describe.Fields(post)).Model.Rows.Count);

    [Theory]
    [InlineData("drafts[0].id=0f8fad5b-d9cb-469f-a165-70867728950e&drafts[0].sights.index=0&drafts[0].sights[0].name=", 0)]
    [InlineData("drafts[0].sights.index=0&drafts[0].sights.index=1", 1)]
    public void A_generated_id_and_an_initial_inner_row_are_no_change(string post, int kept) => Assert.Equal(kept, FormBinder.Bind<Spares>(Describe.Fields(post)).Model.Drafts.Count);

    [Theory]
    [InlineData("remove", "Legs[0].Nights x!|Legs[1].From c")]
    [InlineData("insert", "Legs[0].From a|Legs[2].Nights x!|Legs[3].From c")]
    [InlineData("move", "Legs[0].Nights x!|Legs[1].From c|Legs[2].From a")]
    public async Task A_handler_moves_rows_together_with_their_text_and_errors(string change, string expected) =>
        Assert.Equal($"1 {expected}", await hosts.App.PostAsync($"/commands/{change}", Legs));

    public class Spares
    {
        [IgnoreBlankRows] public List<Guest> Rows { get; set; } = [];
        [IgnoreBlankRows] public List<Draft> Drafts { get; set; } = [];
    }

    public class Draft
    {
        public Guid Id { get; set; } = Guid.NewGuid();
        public List<Sight> Sights { get; set; } = [new()];
    }

    [Route("/commands")]
    public class CommandsController : Controller
    {
        [HttpPost("beside")]
        public string Beside([Required] string? comment, int count, Booking booking, Trip trip) =>
            $"{ModelState.IsValid || comment is not null || booking.Code is not null} {ModelState.ErrorCount + count} {ModelState["count"]!.AttemptedValue} {trip.Legs.Count}";

        [HttpPost("{change}")]
        public string Change(string change, Trip trip)
        {
            if (change == "remove")
                ModelState.RemoveRow("Legs", trip.Legs, 0);
            else if (change == "insert")
                ModelState.InsertRow("Legs", trip.Legs, 1, new Leg());
            else
                ModelState.MoveRow("Legs", trip.Legs, 0, 2);

            Assert.All(trip.Legs.Index(), leg => Assert.Equal(leg.Item.From, ModelState[$"Legs[{leg.Index}].From"]?.AttemptedValue));
            return $"{ModelState.ErrorCount} " + string.Join('|', ModelState.FindKeysWithPrefix("Legs").Select(entry => $"{entry.Key} {entry.Value.AttemptedValue}{new string('!', entry.Value.Errors.Count)}"));
        }
    }
}
