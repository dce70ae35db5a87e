using CsCheck;

namespace FormPaths.Browser.Tests;

/// <summary>Draws a sheet: for each member a stored value, and a control that may or may not be able to show it.</summary>
internal static class Draws
{
    private static readonly string?[] MomentBoxes = ["date", "time", "datetime-local", "month", "week"];

    private static readonly string?[] Boxes =
    [
        null, null, "text", "hidden", "number", "range", "color", "email", "url", "search", "password",
        "textarea", "select", "radios", .. MomentBoxes,
    ];

    private static readonly Gen<string?> Texts = Gen.OneOfConst(
        null, "plain", " padded ", "two\nlines", "\nfirst", "old\rMac", "a\r\nb", "<b> & \"c\"", "a|b;c=d!*%", "#FfAa00", "red", "007",
        "1,5", "2026-02-03", "3 Feb", "\u0085\u00a0é😀", "true");

    private static readonly Gen<decimal> Decimals =
        Gen.Select(Gen.Int[-2_000_000, 2_000_000], Gen.Int[0, 6], (digits, places) => digits / (decimal)Math.Pow(10, places));

    private static readonly Gen<DateTime> Moments = Gen.Select(
        Gen.Long[new DateTime(1890, 1, 1).Ticks, new DateTime(2090, 1, 1).Ticks],
        Gen.OneOfConst(1, TimeSpan.TicksPerMillisecond, TimeSpan.TicksPerSecond, TimeSpan.TicksPerMinute, TimeSpan.TicksPerDay),
        (ticks, unit) => new DateTime(ticks - (ticks % unit)));

    private static readonly Gen<DateTime> MomentsOfAnyKind = Gen.Frequency(
        (6, Moments),
        (2, Moments.Select(moment => DateTime.SpecifyKind(moment, DateTimeKind.Utc))),
        (1, Gen.OneOfConst(DateTime.MinValue, DateTime.MaxValue)));

    private static readonly Gen<DateTimeOffset> MomentsWithOffset =
        Gen.Select(Moments, Gen.Int[-20, 24], (moment, halves) => new DateTimeOffset(moment, TimeSpan.FromMinutes(30 * halves)));

    private static readonly Gen<TimeSpan> Durations =
        Gen.Select(Moments, Gen.Int[-1, 1], (moment, days) => moment.TimeOfDay + TimeSpan.FromDays(days));

    private static readonly Member[] Members =
    [
        Leaf(nameof(Cells.Text), Texts, "plain", "other"),
        Leaf(nameof(Cells.DayAsText), Texts, "2026-02-03"),
        Leaf(nameof(Cells.Count), Gen.OneOf(Gen.Int[-1, 3], Gen.Int), "1", "2"),
        Leaf(nameof(Cells.Serial), Gen.Long.Nullable(), "1"),
        Leaf(nameof(Cells.Price), Decimals, "1", "2"),
        Leaf(nameof(Cells.Weight), Decimals.Nullable(), "1"),
        Leaf(nameof(Cells.Ratio), Gen.OneOf(Gen.Double[-2000, 2000], Gen.OneOfConst(1e-9, 1e21, 0.1 + 0.2, 1.5)).Nullable(), "1"),
        Leaf(nameof(Cells.Share), Gen.Single[-10, 200], "1"),
        new(nameof(Cells.IsOn), Boxed(Gen.Bool), [null, null, "checkbox", "hidden", "text", "select", "radios"], ["true", "false"]),
        new(nameof(Cells.IsKnown), Boxed(Gen.Bool.Nullable()), [null, "hidden", "select", "radios"], ["true", "false"]),
        Leaf(nameof(Cells.Season), Gen.Enum<Season>(), "Spring", "Summer"),
        Leaf(nameof(Cells.Favourite), Gen.Enum<Season>().Nullable(), "1", "2"),
        new(nameof(Cells.Meals), Boxed(Gen.Int[0, 7].Select(bits => (Meals)bits)), [null, "select", "checkboxes"], ["Lunch", "Dinner"]),
        Leaf(nameof(Cells.Token), Gen.Guid.Nullable(), $"{Guid.Empty}"),
        Leaf(nameof(Cells.Start), MomentsOfAnyKind, "2026-02-03"),
        Leaf(nameof(Cells.Birthday), MomentsOfAnyKind.Nullable(), "2026-02-03"),
        Leaf(nameof(Cells.Stamp), MomentsOfAnyKind.Nullable(), "2026-02-03"),
        Leaf(nameof(Cells.Expiry), Moments.Select(DateOnly.FromDateTime).Nullable(), "2026-02-03"),
        Leaf(nameof(Cells.Departure), MomentsWithOffset.Nullable(), "2026-02-03"),
        Leaf(nameof(Cells.Day), MomentsOfAnyKind.Select(DateOnly.FromDateTime), "2026-02-03"),
        Leaf(nameof(Cells.Opening), Moments.Select(TimeOnly.FromDateTime).Nullable(), "09:00"),
        Leaf(nameof(Cells.Duration), Durations.Nullable(), "09:00"),
        new(nameof(Cells.Numbers), SomeOf(1, 2, 3, 4), ["select", "checkboxes"], ["1", "2", "3"]),
        new(nameof(Cells.Tags), SomeOf("a", "b", "x|y"), ["select", "checkboxes"], ["b", "a"]),
    ];

    public static Gen<Sheet> Sheets { get; } = Gen.Select(
        Filled<Sheet>(),
        Filled<Cells>().Array[4],
        Gen.OneOfConst("post", "post", "get"),
        (sheet, rows, method) =>
        {
            (sheet.Method, sheet.Rows) = (method, [.. rows]);
            foreach (var (at, row) in rows.Index())
                row.Id = at + 1;
            return sheet;
        });

    /// <summary>Before FormPaths is asked, MVC's helper throws on the week of a date that the calendar does not reach.</summary>
    public static void AvoidMvcWeeks(Sheet sheet)
    {
        foreach (var cells in sheet.Rows.Append(sheet))
            cells.Controls = cells.Controls.ConvertAll(each => each.Kind == "week" ? each with { Helper = Helper.FpField } : each);
    }

    private static Gen<T> Filled<T>()
        where T : Cells, new() =>
        Members.Aggregate(Gen.Const(() => new T()), (others, member) => Gen.Select(others, member.Values, ControlFor(member), With));

    private static T With<T>(T cells, object? value, Control control)
        where T : Cells
    {
        typeof(Cells).GetProperty(control.Member)!.SetValue(cells, value);
        cells.Controls.Add(control with { IsOutside = control.IsOutside && cells is Sheet });
        return cells;
    }

    private static Gen<Control> ControlFor(Member member) => Gen.Select(
        Gen.FrequencyConst((4, Helper.FpField), (4, Helper.AspFor), (1, Helper.Editor), (1, Helper.Hidden)),
        Gen.OneOfConst(member.Kinds),
        Gen.Int[0, 4],
        Gen.Int[0, 4],
        (helper, kind, disabled, outside) => new Control(member.Name, helper, kind)
        {
            Helper = helper == Helper.AspFor && !MvcCanWrite(member, kind) ? Helper.FpField : helper,
            IsDisabled = disabled == 0,
            IsOutside = outside == 0 && helper is Helper.FpField or Helper.AspFor,
            Offered = member.Offered,
        });

    // MVC's own helper throws on a format that the type does not have.
    private static bool MvcCanWrite(Member member, string? kind) => member.Name switch
    {
        _ when !MomentBoxes.Contains(kind) => kind != "checkboxes",
        nameof(Cells.Season) or nameof(Cells.Favourite) or nameof(Cells.Token) or nameof(Cells.Duration) => false,
        nameof(Cells.Day) or nameof(Cells.Expiry) => kind is "date" or "month",
        nameof(Cells.Opening) => kind == "time",
        _ => true,
    };

    private static Gen<object?> SomeOf<T>(params T[] items) =>
        Boxed(Gen.Shuffle(items).Select(Gen.Int[0, items.Length], (shuffled, count) => shuffled.Take(count).ToList()));

    private static Member Leaf<T>(string name, Gen<T> values, params string[] offered) => new(name, Boxed(values), Boxes, offered);

    private static Gen<object?> Boxed<T>(Gen<T> values) => values.Select(value => (object?)value);

    private sealed record Member(string Name, Gen<object?> Values, string?[] Kinds, string[] Offered);
}
