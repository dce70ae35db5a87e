using System.Globalization;
using CsCheck;
using PolyType;

namespace FormPaths.Tests;

/// <summary>Where there are two ways to the same result, any post must come out alike by both.</summary>
public partial class EquivalenceTests
{
    private static readonly Type[] Roots = [.. Models.All.Select(model => model.GetType()).Distinct(), typeof(Profile), typeof(Picky), typeof(Search)];

    private static readonly string[] Texts = ["", " ", "1", "x", "false", "1,5", "2026-02-30", "van", "3"];

    private static readonly string[] Endings = [".index", "[]", "[0]", ".name", "]", "."];

    public static IEnumerable<object[]> Types => Roots.Select(type => new object[] { type });

    private static ShapeCache Generated => ShapeCache.For(CatalogueShapes.GeneratedTypeShapeProvider);

    [Theory]
    [MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public void Generated_shapes_carry_the_whole_catalogue(int position)
    {
        var model = Models.All[position];
        var shape = Generated.Get(CatalogueShapes.GeneratedTypeShapeProvider.GetTypeShapeOrThrow(model.GetType()));
        var form = FormBinder.Bind<object>(shape, FormBinder.Denormalize(shape, model, null), CultureInfo.GetCultureInfo("de-DE"), null);
        Assert.Empty(form.Errors);
        Assert.Equal(Describe.Fully(model), Describe.Fully(form.Model));
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void Generated_and_reflected_shapes_bind_alike(Type type) =>
        Assert.All(Posts(type), post => Assert.Equal(Outcome(Shape.Of(type), post), Outcome(Generated.Get(type), post)));

    [Theory]
    [MemberData(nameof(Types))]
    public void Plain_names_and_the_walker_bind_alike(Type type) =>
        Assert.All(Posts(type), post => Assert.Equal(Outcome(Shape.Of(type), post, walksEveryName: true), Outcome(Shape.Of(type), post)));

    // A sound post with some fields dropped, repeated, moved, respelled or spoiled.
    private static IEnumerable<List<KeyValuePair<string, string>>> Posts(Type type) => Gen.Int.Samples(150).Select(seed =>
    {
        var random = new Random(seed);
        var fields = Models.All.FirstOrDefault(type.IsInstanceOfType) is { } model
            ? FormBinder.Denormalize(model).ToList()
            : Describe.Fields("name=n&motto=m&rank=3&isAdmin=true&e-mail=e&badges[0].verified=true&ticket.seat=1&ticket.isPaid=true&even=2&numbers[0].value=1&page[size]=2&ids[]=4");
        for (var edits = random.Next(8); edits > 0 && fields.Count > 1; edits--)
        {
            var at = random.Next(fields.Count);
            var (name, text) = fields[at];
            if (random.Next(2) == 0)
                fields.RemoveAt(at);
            fields.Insert(random.Next(fields.Count), random.Next(7) switch
            {
                0 => new(name, Texts[random.Next(Texts.Length)]),
                1 => new(name.Replace("[0]", $"[{random.Next(12)}]"), text),
                2 => new(name.Replace("[1]", ".1"), text),
                3 => new(name.Split('[')[0] + ".index", $"{random.Next(3)}"),
                4 => new(name + Endings[random.Next(Endings.Length)], text),
                5 => new(char.ToUpperInvariant(name[0]) + name[1..], text),
                _ => new(name, text),
            });
        }

        return fields;
    });

    private static string Outcome(Shape shape, List<KeyValuePair<string, string>> post, bool walksEveryName = false)
    {
        var planner = new Planner(new());
        var (root, fields) = (planner.Root(shape, shape.Type), new FieldList(planner.Limits));
        post.ForEach(field => fields.Add(field.Key, field.Value));

        // Any filter, even one that lets all through, turns the short cut off.
        var setup = new BindingSetup(root, Prefix.None, planner.Limits) { Filter = walksEveryName ? _ => true : null };
        var tree = new FormTree(setup, fields, [new(SourceKind.Form, CultureInfo.InvariantCulture)]);
        var model = new Binder(tree).Build();
        new ModelValidator(tree, null).Validate(new(root), model);
        var form = new FormResult<object?>(new(tree, model));
        return Describe.Fully(new { model, Errors = form.Errors.Select(error => $"{error}").Order(), form.Unbound, Fields = form.Fields.Select(field => $"{field}").Order() });
    }

    [GenerateShapeFor<Trip>, GenerateShapeFor<Booking>, GenerateShapeFor<Leaves>, GenerateShapeFor<Collections>, GenerateShapeFor<Glossary>, GenerateShapeFor<Recipe>]
    [GenerateShapeFor<Plot>, GenerateShapeFor<Folder>, GenerateShapeFor<Garage>, GenerateShapeFor<Bike>, GenerateShapeFor<Van>, GenerateShapeFor<Poll>]
    [GenerateShapeFor<Profile>, GenerateShapeFor<Picky>, GenerateShapeFor<Search>]
    internal sealed partial class CatalogueShapes;
}
