using System.ComponentModel.DataAnnotations;
using static FormPaths.Tests.Posting;

namespace FormPaths.Tests;

public class CarriedIdTests
{
    private readonly Bill _bill = new()
    {
        Lines = [new() { Id = 5, Text = "a", Count = 7, Notes = [new() { Id = 8, Text = "n" }] }, new() { Id = 6, Text = "b" }],
        Seats = [new() { Row = 0, Number = 1, Guest = "x" }, new() { Row = 1, Number = 1, Guest = "y" }],
    };

    [Fact]
    public void A_carried_id_finds_its_row_and_stays_out_of_the_model()
    {
        var second = _bill.Lines[1];
        var form = Bind<Bill>("__Id=6|lines[0].id&lines[0].text=B");
        Assert.True(form.TryApplyTo(_bill, out _));
        Assert.Same(second, Assert.Single(_bill.Lines));
        Assert.Equal(("B", 0), (second.Text, form.Model.Lines[0].Id));
    }

    [Theory]
    [InlineData("__Id=99|lines[0].id", 0)]
    [InlineData("__Id=soon|lines[0].id", 0)]
    [InlineData("__Id=5|lines[0].id&lines[0].id=0", 0)]
    [InlineData("__Id=5|lines[0].id&lines[0].id=6", 6)]
    public void A_carried_id_yields_to_a_posted_one_and_never_reaches_a_new_row(string post, int id)
    {
        Save<Bill>($"{post}&lines[0].text=c", _bill);
        Assert.Equal((id, "c"), (Assert.Single(_bill.Lines).Id, _bill.Lines[0].Text));
    }

    [Fact]
    public void A_disabled_row_stays_as_it_is_stored_wherever_it_stands()
    {
        var before = Describe.Fully(_bill.Lines[0]);
        var changes = Save<Bill>("lines.index=1&lines.index=0&__Id=5|lines[0].id&__Id=6|lines[1].id", _bill);
        Assert.Equal(before, Describe.Fully(_bill.Lines[1]));
        Assert.Equal("Moved lines[0]", Outline(changes));
    }

    [Fact]
    public void An_id_that_is_carried_twice_is_an_error() =>
        Assert.Equal("lines[1]", Refuse<Bill>("__Id=5|lines[0].id&__Id=5|lines[1].id", _bill).Path);

    [Theory]
    [InlineData("__Id=0|seats[0].row&__Id=1|seats[0].number", "x")]
    [InlineData("seats[0].row=0&seats[0].number=1", "x")]
    [InlineData("__Id=1|seats[0].row&seats[0].number=1", "y")]
    public void The_parts_of_a_key_may_be_posted_carried_or_zero(string post, string guest)
    {
        Save<Bill>(post, _bill);
        Assert.Equal(guest, Assert.Single(_bill.Seats).Guest);
    }

    public class Bill
    {
        public List<Line> Lines { get; set; } = [];
        public List<Seat> Seats { get; set; } = [];
    }

    public class Line
    {
        public int Id { get; set; }
        public string? Text { get; set; }
        public int Count { get; set; } = 1;
        public List<Line> Notes { get; set; } = [];
    }

    public class Seat
    {
        [Key] public int Row { get; set; }
        [Key] public int Number { get; set; }
        public string? Guest { get; set; }
    }
}
