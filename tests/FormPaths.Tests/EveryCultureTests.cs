using System.Globalization;

namespace FormPaths.Tests;

/// <summary>The time zone is the process's, so nothing runs beside these.</summary>
[CollectionDefinition(nameof(EveryCultureTests), DisableParallelization = true), Collection(nameof(EveryCultureTests))]
public sealed class EveryCultureTests : IDisposable
{
    private static readonly CultureInfo[] Cultures = CultureInfo.GetCultures(CultureTypes.SpecificCultures);

    private static readonly DateTime[] Moments = [new(2024, 3, 4, 0, 5, 6), new(1999, 12, 31, 13, 30, 0), new(2031, 11, 2, 12, 0, 59)];

    private readonly string? _zone = Environment.GetEnvironmentVariable("TZ");

    public EveryCultureTests() => SetZone("Asia/Kathmandu");

    [Fact]
    public void The_server_is_outside_utc_and_has_its_cultures()
    {
        Assert.Equal(new TimeSpan(5, 45, 0), TimeZoneInfo.Local.GetUtcOffset(Moments[0]));
        Assert.True(Cultures.Length > 300, $"{Cultures.Length} cultures are too few to tell.");
    }

    [Fact]
    public void Numbers_read_back() => AssertEverywhere(Cultures, Numbers);

    [Theory]
    [InlineData(".", null)]
    [InlineData(",", null)]
    [InlineData(".", ",")]
    [InlineData(",", ".")]
    [InlineData(",", "")]
    [InlineData("·", "__")]
    public void Numbers_read_back_with_separators_that_the_application_set(string point, string? group) =>
        AssertEverywhere(Cultures.Select(culture => WithSeparators(culture, point, group)), Numbers);

    [Fact]
    public void Dates_and_times_read_back() => AssertEverywhere(Cultures, DatesAndTimes);

    [Fact]
    public void Dates_read_back_in_each_calendar_that_a_culture_has() =>
        AssertEverywhere(Cultures.SelectMany(InOtherCalendars), culture => Moments.Select(moment => Try(DateOnly.FromDateTime(moment), "d", culture)));

    [Theory]
    [InlineData("yyyy-MM-dd")]
    [InlineData("dd.MM.yyyy")]
    [InlineData("MM-dd-yyyy")]
    [InlineData("yyyyMMdd")]
    public void Dates_read_back_in_a_pattern_that_the_application_set(string pattern) =>
        AssertEverywhere(Cultures.Select(culture => WithPattern(culture, pattern)), culture => Moments.Select(moment => Try(moment.Date, "d", culture)));

    [Fact]
    public void What_a_date_input_posts_is_iso() => AssertEverywhere(Cultures, culture =>
    [
        .. Moments.Select(moment => Try(DateOnly.FromDateTime(moment), moment.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), culture, isText: true)),
        .. Moments.Select(moment => Try(moment, moment.ToString("s", CultureInfo.InvariantCulture), culture, isText: true)),
        Try(DateOnly.MinValue, "0001-01-01", culture, isText: true),
    ]);

    [Fact]
    public void A_dot_before_three_digits_is_thousands_or_a_fraction_only_where_the_culture_says_so() => Assert.All(Cultures, culture =>
    {
        var form = FormBinder.Bind<Box<decimal>>([new("value", "1.500")], culture);
        var (point, group) = (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator);
        if (point == "." || group == ".")
            Assert.Equal(point == "." ? 1.5m : 1500m, form.Model.Value);
        else
            Assert.Equal($"The value '1.500' could mean 1{point}500 or 1500. Type the one you mean.", Assert.Single(form.Errors).Message);
    });

    public void Dispose() => SetZone(_zone);

    private static void SetZone(string? zone)
    {
        Environment.SetEnvironmentVariable("TZ", zone);
        TimeZoneInfo.ClearCachedData();
    }

    private static IEnumerable<string?> Numbers(CultureInfo culture)
    {
        // Where the two separators are alike, text with groups means nothing to anyone.
        var hasGroups = culture.NumberFormat.NumberGroupSeparator != culture.NumberFormat.NumberDecimalSeparator;
        return
        [
            Try(-1234567.891m, "G", culture), Try(40.417m, "G", culture), Try(-42, "G", culture),
            Try(0.000015, "G", culture), Try(-1.5e30, "G", culture), Try(1.25f, "G", culture),
            .. hasGroups ? [Try(-1234567.5m, "N1", culture), Try(1500m, "N0", culture), Try(-123456789L, "N0", culture)] : Array.Empty<string?>(),
        ];
    }

    private static IEnumerable<string?> DatesAndTimes(CultureInfo culture) => Moments.SelectMany(moment => new[]
    {
        Try(moment, "G", culture), Try(moment.Date, "d", culture), Try(moment.Date, "D", culture), Try(moment.AddSeconds(-moment.Second), "g", culture),
        Try(DateOnly.FromDateTime(moment), "d", culture), Try(TimeOnly.FromDateTime(moment), "T", culture),
        Try(new TimeOnly(moment.Hour, moment.Minute), "t", culture), Try(new DateTimeOffset(moment, TimeSpan.FromHours(-3)), null, culture),
        Try(moment - Moments[1].AddMilliseconds(500), "g", culture), Try(moment.TimeOfDay, "G", culture),
        Try(moment.AddMilliseconds(500).TimeOfDay, "c", culture),
    });

    private static CultureInfo WithSeparators(CultureInfo culture, string point, string? group)
    {
        var changed = (CultureInfo)culture.Clone();
        changed.NumberFormat.NumberDecimalSeparator = point;
        changed.NumberFormat.NumberGroupSeparator = group ?? changed.NumberFormat.NumberGroupSeparator;
        return changed;
    }

    private static CultureInfo WithPattern(CultureInfo culture, string pattern)
    {
        var changed = (CultureInfo)culture.Clone();
        changed.DateTimeFormat.ShortDatePattern = pattern;
        return changed;
    }

    private static IEnumerable<CultureInfo> InOtherCalendars(CultureInfo culture)
    {
        // A short Japanese date leaves out its era, so one from an earlier era cannot be told.
        foreach (var calendar in culture.OptionalCalendars.Where(calendar => calendar.Eras.Length == 1))
        {
            var changed = (CultureInfo)culture.Clone();
            changed.DateTimeFormat.Calendar = calendar;
            yield return changed;
        }
    }

    /// <returns>What went wrong, if anything did.</returns>
    private static string? Try<T>(T value, string? format, CultureInfo culture, bool isText = false)
        where T : IFormattable
    {
        var text = isText ? format! : value.ToString(format, culture);
        var form = FormBinder.Bind<Box<T>>([new("value", text)], culture);
        var isRight = form.IsValid && Describe.Fully(form.Model.Value) == Describe.Fully(value);
        var read = form.IsValid ? Describe.Fully(form.Model.Value) : "an error";
        return isRight || (form.IsValid && value is decimal && value.Equals(form.Model.Value))
            ? null
            : $"{culture.Name} {culture.DateTimeFormat.Calendar.GetType().Name} {typeof(T).Name} {format}: '{text}' gave {read}";
    }

    private static void AssertEverywhere(IEnumerable<CultureInfo> cultures, Func<CultureInfo, IEnumerable<string?>> tries)
    {
        var faults = cultures.SelectMany(tries).OfType<string>().ToList();
        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n{string.Join('\n', faults.Take(400))}");
    }

    public class Box<T>
    {
        public T Value { get; set; } = default!;
    }
}
