using System.Globalization;
using static FormPaths.Tests.Stored.Invoices;

namespace FormPaths.Tests.Stored;

public class StoredPropertyTests
{
    private static readonly int Runs = int.Parse(Environment.GetEnvironmentVariable("INVOICES") ?? "1500", CultureInfo.InvariantCulture);

    private static readonly string[] Lockable =
    [
        "number", "creditLimit", "clientId", "labelIds", "address", "address.city", "lines", "lines[0]", "lines[1].price", "lines.*.quantity",
        "lines.*.notes", "lines[0].notes.*.text", "lines.*.notes[0]", "charges", "charges[0]", "charges.*.amount", "limits", "limits.k0", "words", "extra",
    ];

    [Fact]
    public void Loading_denormalizing_binding_and_applying_changes_nothing()
    {
        for (var seed = 0; seed < Runs; seed++)
        {
            var random = new Random(seed);
            var (invoice, rule) = (Draw(random), DrawRule(random));
            var (before, culture) = (Describe.Fully(invoice), CultureInfo.GetCultureInfo(seed % 2 == 0 ? "de-DE" : "en-US"));
            var form = FormBinder.Bind<InvoiceForm>(FormBinder.Denormalize(FormBinder.Load<InvoiceForm>(invoice).Model), culture);
            if (seed % 3 > 0)
                form.Lock(invoice, rule);

            Assert.True(form.TryApplyTo(invoice, Find, out var changes), $"Seed {seed}, {before}: {Errors(form)}");
            Assert.Empty(changes);
            Assert.Equal(before, Describe.Fully(invoice));
        }
    }

    [Fact]
    public void No_post_changes_a_locked_value()
    {
        var (saved, refused) = (0, 0);
        for (var seed = 0; seed < Runs * 4; seed++)
        {
            var random = new Random(seed);
            var (invoice, rule) = (Draw(random), DrawRule(random));
            var (before, locked) = (Describe.Fully(invoice), new LockedValues(invoice, rule));
            var post = Forge(random, invoice);
            var form = FormBinder.Bind<InvoiceForm>(post, CultureInfo.InvariantCulture);
            form.Lock(invoice, rule);
            var isSaved = form.TryApplyTo(invoice, Find, out var changes);

            Assert.True(locked.FindChange() is "", $"Seed {seed} changed {locked.FindChange()} of {before} by {string.Join("", post)}");
            Assert.True(isSaved || form.Errors.Count > 0 || form.Command is not null, $"Seed {seed} was refused in silence.");
            Assert.True(isSaved || before == Describe.Fully(invoice), $"Seed {seed} was refused, but changed the target.");
            saved += changes.Count > 0 ? 1 : 0;
            refused += Errors(form).Contains("locked") ? 1 : 0;
        }

        Assert.InRange(saved, Runs / 2, int.MaxValue);
        Assert.InRange(refused, Runs / 2, int.MaxValue);
    }

    private static Func<PathMatch, bool> DrawRule(Random random)
    {
        var paths = Paths(random.GetItems(Lockable, random.Next(4)));
        return at => paths(at) || at.Value is Line { IsShipped: true } or Note { IsSigned: true };
    }

    private static Invoice Draw(Random random)
    {
        var id = 0;
        IEnumerable<T> Some<T>(Func<int, T> make) => Enumerable.Range(0, random.Next(4)).Select(make);
        string Text() => random.GetItems(["a", "b c", "<é>", "x\ny", "1,5"], 1)[0];
        var invoice = new Invoice
        {
            Number = Text(),
            CreditLimit = 100_000.25m,
            Client = random.Next(2) == 0 ? null : new() { Id = random.Next(1, 9) },
            Address = random.Next(2) == 0 ? null : new() { Id = ++id, City = Text() },
            Extra = random.Next(2) == 0 ? null : new() { ["n"] = random.Next(9), ["t"] = Text() },
        };
        invoice.Labels.AddRange(Some(at => new Label { Id = 9 - at }));
        invoice.Words.AddRange(Some(_ => Text()));
        invoice.Charges.AddRange(Some<Charge>(_ => random.Next(2) == 0 ? new Fee { Id = ++id, Amount = 1.5m } : new Tax { Id = ++id }));
        invoice.Lines.AddRange(Some(at => new Line { Id = ++id, Position = at, Sku = Text(), Quantity = 2, Price = random.Next(900) / 8m }));
        foreach (var line in invoice.Lines)
        {
            line.IsShipped = random.Next(5) == 0;
            line.Notes.AddRange(Some(_ => new Note { Id = ++id, Text = Text(), IsSigned = random.Next(7) == 0 }));
        }

        foreach (var key in Some(at => $"k{at}"))
            invoice.Limits[key] = random.Next(9);
        return invoice;
    }

    private static List<KeyValuePair<string, string>> Forge(Random random, Invoice invoice)
    {
        var model = FormBinder.Load<InvoiceForm>(invoice).Model;
        for (var edits = random.Next(3); edits > 0; edits--)
            ChangeRows(random, model);

        var fields = FormBinder.Denormalize(model).ToList();
        for (var edits = random.Next(3); edits > 0; edits--)
            ChangeFields(random, fields);
        return fields;
    }

    private static void ChangeRows(Random random, InvoiceForm model)
    {
        var (lines, line, other) = (model.Lines, Any(random, model.Lines), Any(random, model.Lines));
        var note = Any(random, line?.Notes ?? []);
        Action[] changes =
        [
            () => lines.Remove(line!),
            lines.Reverse,
            () => lines.Insert(0, new() { Sku = "new", Quantity = random.Next(1, 3), Notes = random.Next(2) == 0 ? [] : line?.Notes ?? [] }),
            () => line?.Notes.Remove(note!),
            () => line?.Notes.Add(new() { Text = "new" }),
            () => other?.Notes.AddRange(line!.Notes.Remove(note!) ? [note!] : []),
            () => model.Charges.Insert(0, new FeeForm(random.Next(2))),
            model.Charges.Clear,
            () => model.Address = random.Next(2) == 0 ? null : new(0, "Rome"),
            () => model.LabelIds.Add(1),
            () => model.Limits.Remove("k0"),
        ];
        changes[random.Next(changes.Length)]();
    }

    private static void ChangeFields(Random random, List<KeyValuePair<string, string>> fields)
    {
        var at = random.Next(fields.Count);
        var (name, value) = fields[at];
        var row = name[..(name.LastIndexOf(']') + 1)];
        Action[] changes =
        [
            () => fields[at] = new(name, $"{random.Next(1, 9)}"),
            () => fields[at] = new(name, $"{random.Next(1, 9)}"),
            () => fields[at] = new(name, name.EndsWith("$type", StringComparison.Ordinal) ? "fee" : ""),
            () => fields.RemoveAt(at),
            () => fields.RemoveAll(field => row is not "" && field.Key.StartsWith(row, StringComparison.Ordinal)),
            () => fields[at] = name.EndsWith(".id", StringComparison.Ordinal) ? new("__Id", $"{value}|{name}") : fields[at],
            () => fields.Add(new("__Command", $"{random.GetItems(["remove", "up", "down"], 1)[0]}:{row}")),
        ];
        changes[random.Next(changes.Length)]();
    }

    private static T? Any<T>(Random random, List<T> rows) => rows is [] ? default : rows[random.Next(rows.Count)];
}
