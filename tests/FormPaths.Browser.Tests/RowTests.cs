using System.Text.RegularExpressions;

namespace FormPaths.Browser.Tests;

/// <summary>Each scenario runs in Chromium and Firefox, with scripts on and off, and on components too. It must end the same.</summary>
[Collection(nameof(Sample))]
public class RowTests(Sample sample)
{
    private const string Parts = "[data-fp-rows$=parts] > [data-fp-row]";

    [Theory, MemberData(nameof(Browsers.OnBothFronts), MemberType = typeof(Browsers))]
    public async Task Rows_are_added_moved_and_removed_with_their_text(Client client, Front front)
    {
        await using var visit = await NewOrderAsync(client, front, "A", "B", "C", "D");
        await visit.Field("Quantity").Nth(2).FillAsync("lots");
        await visit.Field("Urgent").Nth(1).CheckAsync();
        await visit.Field("Urgent").Nth(3).CheckAsync();

        await visit.CommandAsync("Remove: Parts, row 2");
        await Expect(visit.Focused).ToHaveAccessibleNameAsync("Remove: Parts, row 2");
        await visit.CommandAsync("Up: Parts, row 3");
        await Expect(visit.Focused).ToHaveAccessibleNameAsync("Up: Parts, row 2");
        await Expect(visit.Page.Locator(visit.HasScripts ? "[data-fp-status]" : "#fp-status")).ToHaveTextAsync("Moved to: Parts, row 2");
        await visit.CommandAsync("Down: Parts, row 1");
        await visit.CommandAsync("Up: Parts, row 1");

        Assert.Equal(["D", "A", "C"], await visit.ValuesAsync("SKU"));
        Assert.Equal(["1", "1", "lots"], await visit.ValuesAsync("Quantity"));
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveCountAsync(visit.HasScripts ? 1 : 0);

        await visit.SaveAsync();
        await Expect(visit.Field("Quantity").Nth(2)).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(visit.Field("Quantity").Nth(2)).ToHaveAccessibleDescriptionAsync("The value 'lots' is not valid for Quantity.");

        await visit.Field("Quantity").Nth(2).FillAsync("7");
        await SaveAsync(visit);
        Assert.Equal(["D", "A", "C"], await visit.ValuesAsync("SKU"));
        Assert.Equal(["1", "1", "7"], await visit.ValuesAsync("Quantity"));
        await Expect(visit.Page.Locator("[type=checkbox]:checked")).ToHaveAttributeAsync("name", new Regex(@"parts\[0]\.isUrgent"));
    }

    [Theory, MemberData(nameof(Browsers.OnBothFronts), MemberType = typeof(Browsers))]
    public async Task Every_row_can_be_removed(Client client, Front front)
    {
        await using var visit = await NewOrderAsync(client, front, "A", "B");
        await SaveAsync(visit);
        await visit.CommandAsync("Remove: Parts, row 1");
        await visit.CommandAsync("Remove: Parts, row 1");
        await Expect(visit.Focused).ToHaveAccessibleNameAsync("Add part");

        await SaveAsync(visit);
        await Expect(visit.Page.Locator(Parts)).ToHaveCountAsync(0);
    }

    [Theory, MemberData(nameof(Browsers.OnBothFronts), MemberType = typeof(Browsers))]
    public async Task A_row_is_added_inside_a_new_row_and_a_blank_one_is_dropped(Client client, Front front)
    {
        await using var visit = await NewOrderAsync(client, front, "A", "B");
        foreach (var text in new[] { "$& {0} __fp__ <b>", "", "second" })
        {
            await visit.CommandAsync("Add note: Parts, row 2");
            await visit.Focused.FillAsync(text);
        }

        await Expect(visit.Button("Remove note: Parts, row 2, Notes, row 3")).ToBeVisibleAsync();
        await visit.CommandAsync("Remove: Parts, row 1");
        await SaveAsync(visit);
        Assert.Equal(["B"], await visit.ValuesAsync("SKU"));
        Assert.Equal(["$& {0} __fp__ <b>", "second"], await visit.ValuesAsync("Note"));
    }

    [Theory, MemberData(nameof(Browsers.OnBothFronts), MemberType = typeof(Browsers))]
    public async Task Subtypes_are_added_up_to_the_bound(Client client, Front front)
    {
        await using var visit = await NewOrderAsync(client, front);
        foreach (var button in new[] { "Add card payment", "Add transfer", "Add card payment" })
            await visit.CommandAsync(button);
        await Expect(visit.Button("Add transfer")).ToBeDisabledAsync();

        await visit.CommandAsync("Remove: Payments, row 1");
        await Expect(visit.Button("Add transfer")).ToBeEnabledAsync();
        await visit.Field("Bank").FillAsync("North");
        await visit.Field("Card holder").FillAsync("Ada");
        await SaveAsync(visit);
        await Expect(visit.Page.Locator(".badge")).ToHaveTextAsync(["Transfer", "Card"]);
    }

    [Theory, MemberData(nameof(Browsers.OnBothFronts), MemberType = typeof(Browsers))]
    public async Task Enter_saves_and_removes_nothing(Client client, Front front)
    {
        await using var visit = await NewOrderAsync(client, front, "A", "B");
        await visit.SubmitAsync(() => visit.Field("SKU").First.PressAsync("Enter"));
        await Expect(visit.Page.GetByText("Saved.")).ToBeVisibleAsync();
        Assert.Equal(["A", "B"], await visit.ValuesAsync("SKU"));
    }

    [Theory, MemberData(nameof(Browsers.OnBothFronts), MemberType = typeof(Browsers))]
    public async Task German_decimals_survive_commands_and_a_save(Client client, Front front)
    {
        await using var visit = await sample.OpenAsync(NewOrderOn(front), client, "de-DE");
        await visit.Field("Nummer").FillAsync(Guid.NewGuid().ToString("N")[..8]);
        await visit.Field("Kunde").SelectOptionAsync("Alpine Lifts");
        foreach (var price in new[] { "1.234,5", "0,25", "1,2,3" })
        {
            await visit.CommandAsync("Teil hinzufügen");
            await visit.Field("Artikelnummer").Last.FillAsync("Ü");
            await visit.Field("Stückpreis").Last.FillAsync(price);
        }

        await visit.SaveAsync("Speichern");
        await Expect(visit.Field("Stückpreis").Last).ToHaveAccessibleDescriptionAsync("„1,2,3“ ist kein gültiger Wert für Stückpreis.");
        await visit.CommandAsync("Entfernen: Teile, Zeile 3");
        await visit.SaveAsync("Speichern");
        await Expect(visit.Page.GetByText("Gespeichert.")).ToBeVisibleAsync();
        Assert.Equal(["1234,50", "0,25"], await visit.ValuesAsync("Stückpreis"));
    }

    [Theory, MemberData(nameof(Browsers.OnBothFronts), MemberType = typeof(Browsers))]
    public async Task A_file_stays_with_its_row_through_a_failed_save_and_can_be_removed(Client client, Front front)
    {
        await using var visit = await NewOrderAsync(client, front, "A", "B", "");
        FilePayload Named(string name) => new() { Name = name, MimeType = "text/plain", Buffer = "lines"u8.ToArray() };
        await visit.Field("Attachment").Nth(1).SetInputFilesAsync(Named("plan 0.txt"));
        await visit.Field("Attachment").Last.SetInputFilesAsync(Named("plan <1>.txt"));
        await visit.SaveAsync();
        await Expect(visit.Field("Attachment").Last).ToHaveAccessibleDescriptionAsync("Keep plan <1>.txt");
        if (client == Client.Chromium)
            await visit.AssertAccessibleAsync();

        await visit.CommandAsync("Remove: Parts, row 1");
        await visit.Field("Keep plan 0.txt").ClickAsync();
        await visit.Field("SKU").Last.FillAsync("C");
        await SaveAsync(visit);
        await Expect(visit.Page.Locator(Parts).Last).ToContainTextAsync("plan <1>.txt");
        await Expect(visit.Page.Locator(Parts).First).Not.ToContainTextAsync("plan");
    }

    [Theory, MemberData(nameof(Browsers.OnBothFronts), MemberType = typeof(Browsers))]
    public async Task An_order_is_created_edited_and_reopened_from_the_list(Client client, Front front)
    {
        await using var visit = await NewOrderAsync(client, front, "A", "B");
        var number = await visit.Field("Number").InputValueAsync();
        await SaveAsync(visit);
        await visit.CommandAsync("Down: Parts, row 1");
        await visit.Field("Supplier's city").Last.FillAsync("Porto");
        await SaveAsync(visit);

        await visit.Page.GotoAsync("/");
        await visit.SubmitAsync(() => visit.Page.GetByRole(AriaRole.Link, new() { Name = number }).ClickAsync());
        Assert.Equal(["B", "A"], await visit.ValuesAsync("SKU"));
        Assert.Equal(["", "Porto"], await visit.ValuesAsync("Supplier's city"));
        await Expect(visit.Page.Locator(".history[open] td:nth-child(2)")).ToHaveTextAsync(["Changed", "Moved"]);
    }

    internal static Task<Visit> NewOrderAsync(Sample sample, Client client, params string[] skus) =>
        new RowTests(sample).NewOrderAsync(client, Front.Views, skus);

    internal static async Task SaveAsync(Visit visit)
    {
        await visit.SaveAsync();
        await Expect(visit.Page.GetByText("Saved.")).ToBeVisibleAsync();
    }

    private static string NewOrderOn(Front front) => front == Front.Views ? "/Orders/Edit" : "/components/Orders/Edit";

    private async Task<Visit> NewOrderAsync(Client client, Front front, params string[] skus)
    {
        var visit = await sample.OpenAsync(NewOrderOn(front), client);
        await visit.Field("Number").FillAsync(Guid.NewGuid().ToString("N")[..8]);
        await visit.Field("Customer").SelectOptionAsync("Alpine Lifts");
        foreach (var sku in skus)
        {
            await visit.CommandAsync("Add part");
            await Expect(visit.Field("Product").Last).ToBeFocusedAsync();
            await visit.Field("SKU").Last.FillAsync(sku);
        }

        return visit;
    }
}
