using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace FormPaths.Catalogue;

/// <summary>A filled model of each kind that a form can carry whole. Every invariant runs against all of them.</summary>
public static class Models
{
    public static IReadOnlyList<object> All =>
    [
        new Trip
        {
            Title = " Two  spaces & <b>\"more\"</b> 山 🎁 ",
            Legs =
            [
                new() { From = "Oslo", Nights = 2, Fare = 1234.567m, Booked = true, Hotel = new() { Name = "Fjord", AreaCode = "047" }, Sights = [new() { Name = "Opera", Seen = true }, new()] },
                new() { From = "Malmö", Fare = -0.5m },
            ],
            Tags = ["a", null, "c"],
            Seats = [12, 0, -3],
        },
        new Booking
        {
            Code = "AB12", Paid = 1.5m, Guests = [new() { Name = "Ada", Age = 36, Meal = Meal.Lunch, Born = new(1990, 3, 4) }], Contact = new("a@example.test", 7),
            Rooms = new() { ["1.a"] = new() { Name = "Bo" } },
        },
        new Leaves
        {
            Text = "one\r\ntwo", Letter = 'é', Agreed = true, Answer = false, Small = 255, Whole = -1_000_000, Large = long.MinValue, Money = 1.500m, Real = 1.25e-7,
            Day = new(2026, 3, 4), Time = new(9, 30, 15, 250), Moment = new(2026, 12, 1, 23, 59, 1), Instant = new(2026, 3, 4, 9, 30, 0, TimeSpan.FromHours(5.5)),
            Span = new(1, 2, 3, 4, 500), Id = Guid.Parse("0f8fad5b-d9cb-469f-a165-70867728950e"), Link = new("https://example.test/a%20b?c=d"), Bytes = [0, 251, 255],
            Meal = Meal.Dinner, Comforts = Comforts.Wifi | Comforts.Sauna, Share = new(1.125m), Colour = new(0xff8800),
        },
        new Leaves(),
        new Collections
        {
            Array = [new() { Name = "a" }], Sequence = [3, 1], Set = ["x", "y"], Frozen = [new() { Name = "f" }], GetOnly = { new() { Name = "g" } },
            Grid = [[1, 2], [], [3]], Slots = [null, "b", null, "d"],
        },
        new Glossary
        {
            Words = new() { ["en.US"] = "a", ["a]b"] = "b", ["007"] = "c", ["index"] = "d", ["\"q\"\\"] = "e", ["%22"] = null, ["<i>"] = "f", ["*"] = "g" },
            Prices = new Dictionary<int, decimal> { [42] = 1.5m, [7] = 2 },
            Hotels = ImmutableSortedDictionary<string, Hotel>.Empty.Add("eu", new() { Name = "Nord" }),
            Settings = new() { [0] = new() { Key = "k", Value = "v" } },
        },
        new Recipe("Soup", [new("Leek", 250), new("Salt", 5)], Serves: 2) { Cuisine = "Welsh" },
        new Plot(new() { X = 1, Y = 2 }, 3) { Owner = "Cy", Gate = new() { X = 4, Y = 5 } },
        new Folder { Name = "root", Folders = [new() { Name = "a", Folders = [new() { Name = "b" }] }, new()] },
        new Garage { Vehicles = [new Bike { Name = "Red", Gears = 21 }, new Van { Plate = "X1", Cargo = [new Bike()] }], Favourite = new Van { Plate = "Y2" } },
        new Poll { Answers = (JsonObject)JsonNode.Parse("""{"age":"30","pets":[{"name":"Rex"},{"name":null}],"0":"zero","index":"i","a.b":[]}""")!, Extra = new JsonArray("x") },
    ];

    public static IEnumerable<object[]> Positions => Enumerable.Range(0, All.Count).Select(position => new object[] { position });
}
