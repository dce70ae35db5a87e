using FormPaths.Browser.Tests;

// Times live forms in Chromium, over loopback. Each figure is a median, taken by the page's own clock up to its next painted frame.
const string Painted = "await new Promise(done => requestAnimationFrame(() => setTimeout(done)))";

await using var site = new Site();
await site.InitializeAsync();

var (refreshes, reloads) = (new List<double>(), new List<double>());
await using (var visit = await site.OpenAsync(Quote.NewDesk(lines: 100)))
{
    for (var round = 0; round < 40; round++)
    {
        refreshes.Add(await RefreshAsync(visit, round));
        reloads.Add(await ReloadAsync(visit));
    }
}

var (refresh, reload) = (Median(refreshes[20..]), Median(reloads[20..]));
Console.WriteLine($"100 rows: refresh {refresh:F0} ms, post and reload {reload:F0} ms, {reload / refresh:F1} times as fast (at least 2)");

var (few, many) = (new List<double>(), new List<double>());
for (var round = 0; round < 6; round++)
{
    few.Add(await PasteAsync(100));
    many.Add(await PasteAsync(1000));
}

var (hundred, thousand) = (Median(few[1..]), Median(many[1..]));
Console.WriteLine($"paste: 100 rows {hundred:F0} ms, 1,000 rows {thousand:F0} ms, {thousand / hundred:F1} times the cost (at most 15)");
return reload / refresh >= 2 && thousand / hundred <= 15 ? 0 : 1;

static double Median(List<double> times) => times.Order().ElementAt(times.Count / 2);

// It is the first refresh of its page, since a reload came before it.
static Task<double> RefreshAsync(Visit visit, int round) => visit.Field("Product").Nth(round).EvaluateAsync<double>($$"""
    async select => {
      const start = performance.now();
      select.value = '2';
      select.dispatchEvent(new Event('change', { bubbles: true }));
      await new Promise(done => document.addEventListener('fp:refresh', done, { once: true }));
      {{Painted}};
      return performance.now() - start;
    }
    """);

// The same command as a browser without the script sends it. A page's clock starts when its form is submitted.
static async Task<double> ReloadAsync(Visit visit)
{
    await visit.Page.AddInitScriptAsync($"window.shown ??= new Promise(shown => addEventListener('load', async () => {{ {Painted}; shown(performance.now()); }}))");
    await visit.SubmitAsync(() => visit.Button("Update").EvaluateAsync("button => button.form.requestSubmit(button)"));
    return await visit.Page.EvaluateAsync<double>("shown");
}

// Up to the merged answer of the server, which reads the numbers and dates.
async Task<double> PasteAsync(int rows)
{
    await using var visit = await site.OpenAsync(Quote.NewDesk(lines: 1));
    var text = string.Concat(Enumerable.Range(1, rows).Select(row => $"P{row}\tNut\t{row}\t1,234.50\t2/3/2031\tTRUE\r\n"));
    return await visit.Field("Sku").EvaluateAsync<double>($$"""
        async (box, text) => {
          const start = performance.now();
          box.dispatchEvent(Object.assign(new Event('paste', { bubbles: true, cancelable: true }), { clipboardData: { getData: () => text } }));
          await new Promise(done => document.addEventListener('fp:refresh', done, { once: true }));
          {{Painted}};
          if (document.querySelectorAll('[type=date]').length !== {{rows}}) throw new Error('Not every date was read.');
          return performance.now() - start;
        }
        """, text);
}
