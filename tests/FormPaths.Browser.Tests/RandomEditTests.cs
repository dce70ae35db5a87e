using CsCheck;
using FormPaths.Catalogue;

namespace FormPaths.Browser.Tests;

/// <summary>Plays random steps on a page and on a plain list, which must always agree.</summary>
[Collection(nameof(Site))]
public class RandomEditTests(Site site)
{
    private enum Act { Add, Remove, Up, Down, Type, Spoil, Save, Back }

    private static readonly Gen<Step> Steps = Gen.Select(
        Gen.FrequencyConst(
            (3, Act.Add), (2, Act.Remove), (2, Act.Up), (2, Act.Down), (4, Act.Type), (1, Act.Spoil), (3, Act.Save), (2, Act.Back)),
        Gen.Bool,
        Gen.Int[0, 999],
        Gen.Int[0, 999],
        (act, isInner, course, row) => new Step(act, isInner, course, row));

    /// <summary>STEPS in the environment asks for a longer run.</summary>
    private static readonly int Length = int.TryParse(Environment.GetEnvironmentVariable("STEPS"), out var steps) ? steps : 50;

    [Theory, MemberData(nameof(Browsers.OnBothFronts), MemberType = typeof(Browsers))]
    public async Task Text_stays_with_its_record_through_any_steps(Client client, Front front)
    {
        // With an autocomplete of the author's, a browser would restore the row's text on Back.
        var desk = new Desk<Menu>("Menu", Menu.Of("Soup:Leek,Pea", "Fish:Cod", "Cake")) { Front = front, Markup = { ["autocomplete"] = "on" } };
        await using var visit = await site.OpenAsync(desk, client);
        var play = new Play(desk, visit);
        foreach (var (number, step) in Steps.Array[Length].Samples(4).ElementAt((int)client).Index())
        {
            await play.TakeAsync(step, $"text {number}");
            Assert.Equal($"{number} {step}: {Row.Shown(play.Courses)}", $"{number} {step}: {await play.ReadPageAsync()}");
        }

        Assert.NotEqual(0, desk.Saves);
    }

    private sealed record Step(Act Act, bool IsInner, int Course, int Row);

    private sealed class Row
    {
        /// <summary>Zero until it is stored.</summary>
        public int Id { get; init; }

        public string Name { get; set; } = "";

        public bool IsSpoiled { get; set; }

        public List<Row> Rows { get; init; } = [];

        public static List<Row> Of(Menu menu) => menu.Courses.ConvertAll(course => new Row
        {
            Id = course.Id,
            Name = course.Name ?? "",
            Rows = course.Dishes.ConvertAll(dish => new Row { Id = dish.Id, Name = dish.Name ?? "" }),
        });

        public static string Shown(List<Row> rows) =>
            string.Join(',', rows.Select(row => $"{row.Name}{(row.IsSpoiled ? "!" : "")}[{Shown(row.Rows)}]"));

        public static IEnumerable<Row> All(List<Row> rows) => rows.SelectMany(row => row.Rows.Prepend(row));
    }

    private sealed class Play(Desk<Menu> desk, Visit visit)
    {
        // For each entry of the history, whether a GET loaded it. A browser goes back to no other without asking.
        private readonly List<bool> _history = [true];

        public List<Row> Courses { get; private set; } = Row.Of(desk.Stored);

        public Task<string> ReadPageAsync() => visit.Page.EvaluateAsync<string>("""
            () => {
              const text = row => row.querySelector('.name').value + (row.querySelector('.guests')?.value ? '!' : '');
              const read = rows => [...rows].map(row => `${text(row)}[${read(row.querySelectorAll('.dish'))}]`);
              return `${read(document.querySelectorAll('.course'))}`;
            }
            """);

        public Task TakeAsync(Step step, string text)
        {
            var course = Courses.Count > 0 ? step.Course % Courses.Count : -1;
            var isInner = step is { IsInner: true, Act: not Act.Spoil } && course >= 0;
            var owner = isInner ? visit.Page.Locator(".course").Nth(course) : visit.Page.Locator("form");
            var rows = isInner ? Courses[course].Rows : Courses;
            return step.Act switch
            {
                Act.Save => SaveAsync(),
                Act.Back => GoBackAsync(),
                Act.Add => AddAsync(rows, owner),
                _ when rows.Count == 0 => Task.CompletedTask,
                _ => ChangeAsync(step.Act, rows, step.Row % rows.Count, owner.Locator(isInner ? ".dish" : ".course"), text),
            };
        }

        private Task AddAsync(List<Row> rows, ILocator owner)
        {
            rows.Add(new());
            return PressAsync(owner.Locator("> [data-fp-add]"));
        }

        private Task ChangeAsync(Act act, List<Row> rows, int at, ILocator elements, string text)
        {
            var (row, element) = (rows[at], elements.Nth(at));
            switch (act)
            {
                case Act.Type:
                    row.Name = text;
                    return element.Locator("> .name").FillAsync(text);
                case Act.Spoil:
                    row.IsSpoiled = true;
                    return element.Locator("> .guests").FillAsync("lots");
                case Act.Remove:
                    rows.RemoveAt(at);
                    return PressAsync(element.Locator("> [data-fp-remove]"));
                default:
                    rows.RemoveAt(at);
                    rows.Insert(Math.Clamp(act == Act.Up ? at - 1 : at + 1, 0, rows.Count), row);
                    return PressAsync(element.Locator(act == Act.Up ? "> [data-fp-move=up]" : "> [data-fp-move=down]"));
            }
        }

        private async Task PressAsync(ILocator button)
        {
            await (visit.HasScripts ? button.ClickAsync() : visit.SubmitAsync(() => button.ClickAsync()));
            if (!visit.HasScripts)
                _history.Add(false);
        }

        private async Task SaveAsync()
        {
            var (stored, isSound) = ($"{desk.Stored}", !Courses.Exists(course => course.IsSpoiled));
            await visit.SaveAsync();
            _history.Add(isSound);
            if (isSound)
            {
                AssertStored();
                return;
            }

            Assert.Equal(stored, $"{desk.Stored}");
            foreach (var (at, course) in Courses.Index())
            {
                var element = visit.Page.Locator(".course").Nth(at);
                Assert.Equal(course.IsSpoiled, (await element.InnerTextAsync()).Contains("'lots' is not valid"));
                if (course.IsSpoiled)
                    await element.Locator(".guests").FillAsync("");
                course.IsSpoiled = false;
            }
        }

        private void AssertStored()
        {
            var stored = Row.Of(desk.Stored);
            Assert.Equal(Row.Shown(Courses), Row.Shown(stored));
            var known = Row.All(Courses).Zip(Row.All(stored)).Where(pair => pair.First.Id > 0);
            Assert.All(known, pair => Assert.Equal(pair.First.Id, pair.Second.Id));
            Courses = stored;
        }

        // The page is not kept, as none with a token is. So the browser loads what is stored now, and tries to restore old text into it.
        private async Task GoBackAsync()
        {
            var entry = _history[..^1].LastIndexOf(true);
            if (entry < 0)
                return;

            await visit.SubmitAsync(() => visit.Page.EvaluateAsync("steps => history.go(steps)", entry + 1 - _history.Count));
            _history.RemoveRange(entry + 1, _history.Count - entry - 1);
            Courses = Row.Of(desk.Stored);
        }
    }
}
