using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;

namespace FormPaths.Tests;

public class RoundTripTests
{
    private static readonly string[] Cultures = ["en-US", "de-DE", "fr-FR", "th-TH", "ar-SA", "tr-TR", "sv-SE"];

    private static readonly Gen<string?> Word = Gen.String[Gen.Char.AlphaNumeric, 1, 5].Null();

    private static readonly Gen<Trip> Trips = Gen.Select(
        Word,
        Gen.Select(Word, Gen.Int[-9, 5000], Gen.Decimal[-9999, 9999].Nullable(), Gen.Bool, Word.Select(name => new Hotel { Name = name }).Null(),
            Gen.Select(Word, Gen.Bool, (name, seen) => new Sight { Name = name, Seen = seen }).List[0, 3],
            (from, nights, fare, booked, hotel, sights) => new Leg { From = from, Nights = nights, Fare = fare, Booked = booked, Hotel = hotel, Sights = sights }).List[0, 12],
        Gen.Int.List[0, 4],
        (title, legs, seats) => new Trip { Title = title, Legs = legs, Seats = seats });

    [Theory]
    [MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public void Binding_inverts_denormalizing_in_any_culture_and_spelling(int position)
    {
        var model = Models.All[position];
        foreach (var policy in new[] { JsonNamingPolicy.CamelCase, JsonNamingPolicy.KebabCaseLower, null })
        {
            var options = new FormBinderOptions { NamingPolicy = policy, RejectUnbound = true };
            foreach (var culture in Cultures.Select(CultureInfo.GetCultureInfo))
            {
                var form = FormBinder.Bind<object>(Shape.Of(model.GetType()), FormBinder.Denormalize(model, options), culture, options);
                Assert.Empty(form.Errors);
                Assert.Equal(Describe.Fully(model), Describe.Fully(form.Model));
            }
        }
    }

    [Fact]
    public void Deleting_any_rows_binds_to_the_model_without_them()
    {
        foreach (var (trip, seed) in Gen.Select(Trips, Gen.Int).Samples(500))
        {
            var (fields, random) = (FormBinder.Denormalize(trip).ToList(), new Random(seed));
            void DeleteSome<T>(List<T> rows, string name, Action<T, string>? inKeptRow = null)
            {
                for (var position = rows.Count - 1; position >= 0; position--)
                {
                    var row = $"{name}[{position}]";
                    if (random.Next(3) > 0)
                    {
                        inKeptRow?.Invoke(rows[position], row);
                        continue;
                    }

                    rows.RemoveAt(position);
                    fields.RemoveAll(field => (field.Key is ['_', ..] ? field.Value : field.Key).StartsWith(row, StringComparison.Ordinal));
                }
            }

            DeleteSome(trip.Legs, "legs", (leg, row) => DeleteSome(leg.Sights, $"{row}.sights"));
            DeleteSome(trip.Seats, "seats");
            AssertBindsTo(trip, fields);
        }
    }

    [Fact]
    public void The_order_of_fields_does_not_matter()
    {
        foreach (var (trip, seed) in Gen.Select(Trips, Gen.Int).Samples(300))
        {
            var fields = FormBinder.Denormalize(trip).ToArray();
            new Random(seed).Shuffle(fields);
            AssertBindsTo(trip, fields);
        }
    }

    [Fact]
    public void Any_key_survives_in_a_dictionary_and_in_json()
    {
        foreach (var keys in FormPathTests.HostileKey.HashSet[1, 5].Samples(1000))
        {
            var words = keys.ToDictionary(key => key, key => (string?)$"<{key}>");
            AssertBindsTo(new Glossary { Words = words });
            AssertBindsTo(words);
            AssertBindsTo(new JsonObject(keys.Select(key => KeyValuePair.Create(key, (JsonNode?)new JsonObject { [key] = "x" }))));
        }
    }

    [Fact]
    public void A_model_that_contains_itself_is_refused_by_name()
    {
        var folder = new Folder();
        folder.Folders.Add(folder);
        Assert.Contains("folders[0]", Assert.Throws<InvalidOperationException>(() => FormBinder.Denormalize(folder)).Message);
    }

    [Fact]
    public void Members_that_do_not_bind_are_not_written()
    {
        var names = FormBinder.Denormalize(new Profile { IsAdmin = true, Home = new() }).Select(field => field.Key);
        Assert.Equal(["__List", "e-mail", "motto", "name"], names.Order(StringComparer.Ordinal));
    }

    private static void AssertBindsTo<T>(T expected, IEnumerable<KeyValuePair<string, string>>? fields = null)
    {
        var form = FormBinder.Bind<T>(fields ?? FormBinder.Denormalize(expected), CultureInfo.GetCultureInfo("de-DE"));
        Assert.Empty(form.Errors);
        Assert.Equal(Describe.Fully(expected), Describe.Fully(form.Model));
    }
}
