using Microsoft.AspNetCore.Mvc;

namespace FormPaths.Browser.Tests;

/// <summary>A visitor who never waits, against a server that is slow by turns and sometimes fails.</summary>
[Collection(nameof(Site))]
public class RandomLiveTests(Site site)
{
    private const int Steps = 30;

    public static IEnumerable<object[]> Runs =>
        from seed in Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("LIVE_RUNS"), out var asked) ? asked : 4)
        select new object[] { seed % 4 == 0 ? Client.Firefox : Client.Chromium, seed };

    [Theory, MemberData(nameof(Runs))]
    public async Task What_is_saved_is_what_the_visitor_did(Client client, int seed)
    {
        var (random, server) = (new Random(seed), new Random(-seed - 1000));
        var desk = Quote.NewDesk(seed % 2 == 0 ? "validate" : "");
        desk.Gate = async () =>
        {
            // Were requests not queued, these delays would bring their answers back in another order.
            await Task.Delay(server.Next(4) == 0 ? 500 : server.Next(60));
            return server.Next(6) == 0 ? new StatusCodeResult(429) : null;
        };

        var rows = desk.Stored.Lines.ConvertAll(line => new Row(line.Id) { Sku = line.Sku!, Price = line.Price });
        await using var visit = await site.OpenAsync(desk, client, width: 2400);
        for (var step = 0; step < Steps; step++)
            await ActAsync(visit, rows, random, step);

        await visit.Page.EvaluateAsync("document.activeElement.blur()");
        await visit.SettleAsync();
        await Expect(visit.Page.Locator(".number")).ToHaveTextAsync(Enumerable.Range(1, rows.Count).Select(number => $"{number}"));
        await visit.SaveAsync();
        Assert.Empty(desk.Errors);
        Assert.Equal(rows.Select(row => row.ToString()), desk.Stored.Lines.Select(line => Row.Of(line).ToString()));
        Assert.NotEmpty(desk.Commands);
    }

    private static async Task ActAsync(Visit visit, List<Row> rows, Random random, int step)
    {
        var at = random.Next(rows.Count);
        var (row, element) = (rows[at], visit.Rows("lines").Nth(at));
        ILocator Field(string name) => element.GetByLabel(name, new() { Exact = true });
        Task PressAsync(string selector) => element.Locator(selector).Last.PressAsync("Enter");
        switch (random.Next(9))
        {
            case 0:
                await Field("Sku").FillAsync(row.Sku = $"k{step}");
                break;
            case 1 or 2:
                // Over BiDi, filling a number box appends to it.
                await Field("Quantity").PressAsync("Control+A");
                await Field("Quantity").PressSequentiallyAsync($"{row.Quantity = step + 2}");
                await Field("Quantity").BlurAsync();
                break;
            case 3:
                // The price is typed while the one that follows the product is on its way.
                row.Product = 1 + ((row.Product ?? 0) % 3);
                await Field("Product").SelectOptionAsync($"{row.Product}");
                await Field("Price").FillAsync($"{row.Price = 100 + step}");
                break;
            case 4:
                await PressAsync("td > [data-fp-below]");
                rows.Insert(at + 1, new(0) { Sku = $"n{step}" });
                await visit.Focused.FillAsync($"n{step}");
                break;
            case 5 when rows.Count > 1:
                await PressAsync("[data-fp-remove]");
                rows.RemoveAt(at);
                break;
            case 6 when at > 0:
                await PressAsync("[data-fp-move=up]");
                (rows[at - 1], rows[at]) = (row, rows[at - 1]);
                break;
            case 7 when row.Notes.Count < 2:
                await PressAsync("td > [data-fp-add$=notes]");
                row.Notes.Add($"w{step}");
                await visit.Focused.FillAsync($"w{step}");
                break;
            default:
                await Field("Urgent").PressAsync("Space");
                row.IsUrgent = !row.IsUrgent;
                break;
        }
    }

    private sealed class Row(int id)
    {
        public string Sku { get; set; } = "";
        public int? Product { get; set; }
        public int Quantity { get; set; } = 1;
        public decimal Price { get; set; }
        public bool IsUrgent { get; set; }
        public List<string?> Notes { get; init; } = [];

        public static Row Of(QuoteLine line) => new(line.Id)
        {
            Sku = line.Sku!,
            Product = line.ProductId,
            Quantity = line.Quantity,
            Price = line.Price,
            IsUrgent = line.IsUrgent,
            Notes = line.Notes.ConvertAll(note => note.Words),
        };

        public override string ToString() => $"{id} {Sku} {Product} {Quantity} {Price} {IsUrgent} {string.Join(',', Notes)}";
    }
}
