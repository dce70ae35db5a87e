using System.IO.Compression;

namespace FormPaths.Browser.Tests;

/// <summary>The sample's order page, which is served under <c>default-src 'self'</c>.</summary>
[Collection(nameof(Sample))]
public class SampleOrderTests(Sample sample)
{
    [Fact]
    public async Task Prices_follow_products_and_totals_follow_every_command()
    {
        await using var visit = await RowTests.NewOrderAsync(sample, Client.Chromium, "A");
        Task TotalIsAsync(string total) => Expect(visit.Page.Locator(".actions .lead")).ToContainTextAsync($"The parts come to {total}.");
        await visit.Field("Product").SelectOptionAsync("Pulley");
        await TotalIsAsync("89.90");
        await visit.Field("Quantity").FillAsync("5");
        await visit.CommandAsync("Split: Parts, row 1");
        await visit.CommandAsync("Duplicate: Parts, row 2");
        await TotalIsAsync("629.30");
        await visit.CommandAsync("Undo");
        await TotalIsAsync("449.50");

        await visit.CommandAsync("Insert below: Parts, row 2");
        await Visit.PasteAsync(visit.Field("Product").Last, "Hex bolt\tB\t100\nSteel cable\tC\t1\t1,000");
        await TotalIsAsync("1,484.50");
        await visit.AssertAccessibleAsync();
        await RowTests.SaveAsync(visit);
        Assert.Equal(["3", "2", "100", "1"], await visit.ValuesAsync("Quantity"));
        await Expect(visit.Page.Locator(".position")).ToHaveTextAsync(["1", "2", "3", "4"]);
    }

    [Fact]
    public async Task Without_scripts_a_button_updates_the_totals()
    {
        await using var visit = await RowTests.NewOrderAsync(sample, Client.ChromiumWithoutScripts, "A");
        await visit.Field("Unit price").FillAsync("4");
        await visit.CommandAsync("Duplicate: Parts, row 1");
        await visit.Field("Quantity").Last.FillAsync("2");
        await visit.CommandAsync("Update totals");
        await Expect(visit.Page.Locator(".actions .lead")).ToContainTextAsync("The parts come to 12.00.");
        await Expect(visit.Button("Undo")).ToHaveCountAsync(0);
    }

    [Fact]
    public void All_the_script_files_together_are_at_most_14_KB_gzipped()
    {
        using var packed = new MemoryStream();
        foreach (var file in Directory.GetFiles(Path.Combine(Catalogue.Manual.Root, "src/FormPaths.AspNetCore/wwwroot"), "*.js"))
        {
            using var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true);
            gzip.Write(File.ReadAllBytes(file));
        }

        Assert.InRange(packed.Length, 1, 14 * 1024);
    }
}
