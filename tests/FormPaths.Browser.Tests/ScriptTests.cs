using System.IO.Compression;

namespace FormPaths.Browser.Tests;

[Collection(nameof(Sample))]
public class ScriptTests(Sample sample)
{
    [Fact]
    public async Task The_script_is_at_most_6_KB_gzipped()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            gzip.Write(await sample.CreateClient().GetByteArrayAsync("/_content/FormPaths.AspNetCore/formpaths.js"));
        Assert.InRange(packed.Length, 1, 6 * 1024);
    }

    [Fact]
    public async Task Keys_are_never_reused_and_nothing_stale_is_posted()
    {
        await using var visit = await RowTests.NewOrderAsync(sample, Client.Chromium, "A", "B");
        var (first, removed) = (await visit.Rows("order.parts").First.GetAttributeAsync("data-fp-row"), await visit.Rows("order.parts").Last.GetAttributeAsync("data-fp-row"));
        await visit.CommandAsync("Remove: Parts, row 2");
        await visit.CommandAsync("Add part");

        var posted = await visit.Page.EvaluateAsync<string>("new URLSearchParams(new FormData(document.querySelector('form'))).toString()");
        Assert.Contains($"order.parts.index={first}&", posted);
        Assert.DoesNotContain(removed!, posted);
        Assert.DoesNotContain((await visit.Page.Locator("template").First.GetAttributeAsync("data-fp-placeholder"))!, posted);
    }

    [Fact]
    public async Task Events_are_raised_and_can_stop_a_command()
    {
        await using var visit = await RowTests.NewOrderAsync(sample, Client.Chromium, "A");
        await visit.Page.EvaluateAsync("""
            window.seen = [];
            for (const name of ['fp:add', 'fp:move', 'fp:remove'])
              document.addEventListener(name, event => seen.push(`${name} ${event.detail.list.dataset.fpRows} ${event.detail.row.tagName}`));
            document.addEventListener('fp:before-remove', event => event.preventDefault(), { once: true });
            """);
        foreach (var command in new[] { "Add part", "Up: Parts, row 2", "Remove: Parts, row 1", "Remove: Parts, row 1" })
            await visit.CommandAsync(command);

        Assert.Equal(["fp:add order.parts LI", "fp:move order.parts LI", "fp:remove order.parts LI"], await visit.Page.EvaluateAsync<string[]>("seen"));
        Assert.Equal(["A"], await visit.ValuesAsync("SKU"));
    }

    [Fact]
    public async Task A_row_moved_by_other_code_is_relabelled_and_saved_there()
    {
        await using var visit = await RowTests.NewOrderAsync(sample, Client.Chromium, "A", "B", "C");
        await visit.Rows("order.parts").Last.EvaluateAsync("row => row.parentElement.prepend(row)");
        await visit.CommandAsync("Remove: Parts, row 2");
        await RowTests.SaveAsync(visit);
        Assert.Equal(["C", "B"], await visit.ValuesAsync("SKU"));
    }

    [Fact]
    public async Task Back_restores_no_stale_marker()
    {
        await using var visit = await RowTests.NewOrderAsync(sample, Client.Chromium, "A", "B", "C");
        await RowTests.SaveAsync(visit);
        await visit.CommandAsync("Up: Parts, row 3");
        await visit.CommandAsync("Remove: Parts, row 1");
        await visit.Page.GotoAsync("/guests");
        await visit.Page.GoBackAsync();

        var shown = await visit.ValuesAsync("SKU");
        Assert.True(await visit.Rows("order.parts").EvaluateAllAsync<bool>("rows => rows.every(row => row.querySelector('[name=\"order.parts.index\"]').value === row.dataset.fpRow)"));
        await RowTests.SaveAsync(visit);
        Assert.Equal(shown, await visit.ValuesAsync("SKU"));
    }

    [Fact]
    public async Task JQuery_validation_gains_and_loses_a_row_s_rules()
    {
        await using var visit = await RowTests.NewOrderAsync(sample, Client.Chromium);
        foreach (var file in new[] { "jquery/dist/jquery.js", "jquery-validation/dist/jquery.validate.js", "jquery-validation-unobtrusive/dist/jquery.validate.unobtrusive.js" })
        {
            await visit.Page.RouteAsync($"**/{file}", route => route.FulfillAsync(new() { Path = Browsers.Package(file) }));
            await visit.Page.AddScriptTagAsync(new() { Url = $"/{file}" });
        }

        await visit.Page.WaitForFunctionAsync("() => !!$('form').data('validator')");
        await visit.CommandAsync("Add part");
        await visit.Button("Save").ClickAsync();
        await Expect(visit.Rows("order.parts")).ToContainTextAsync("SKU is required.");
        Assert.Equal(0, visit.Posts);

        await visit.CommandAsync("Remove: Parts, row 1");
        Assert.DoesNotContain("parts", await visit.Page.EvaluateAsync<string>("Object.keys($('form').data('validator').settings.rules).join()"));
        await RowTests.SaveAsync(visit);
    }

    [Fact]
    public async Task A_button_s_own_handler_can_cancel_it()
    {
        await using var visit = await RowTests.NewOrderAsync(sample, Client.Chromium, "A");
        await visit.Button("Remove: Parts, row 1").EvaluateAsync("button => button.addEventListener('click', event => event.preventDefault())");
        await visit.CommandAsync("Remove: Parts, row 1");
        Assert.Equal(["A"], await visit.ValuesAsync("SKU"));
    }

    [Fact]
    public async Task Axe_finds_nothing_in_new_rows_or_among_errors()
    {
        await using var visit = await RowTests.NewOrderAsync(sample, Client.Chromium, "A", "");
        await visit.CommandAsync("Add note: Parts, row 1");
        await visit.CommandAsync("Add transfer");
        await visit.AssertAccessibleAsync();
        await visit.SaveAsync();
        await Expect(visit.Page.Locator(".validation-summary-errors")).ToBeVisibleAsync();
        await visit.AssertAccessibleAsync();
    }
}
