using System.Collections.Frozen;
using System.Globalization;

namespace FormPaths;

/// <summary>
/// The value of <c>__Culture</c>: the culture that a page was drawn in. The visitor may choose another language before posting it,
/// in which <c>1.125</c> is a thousand times as much.
/// </summary>
internal static class PageCulture
{
    // A posted name is looked up here, since .NET would make and keep a culture for any well-formed one.
    private static readonly Lazy<FrozenSet<string>> Known =
        new(() => CultureInfo.GetCultures(CultureTypes.AllCultures).Select(culture => culture.Name).ToFrozenSet());

    /// <summary>Empty if the application has changed the culture's formats, which its name would not bring back.</summary>
    public static string NameOfCurrent()
    {
        var current = CultureInfo.CurrentCulture;
        var stock = Stock(current.Name);
        return stock is not null && FormatsOf(stock) == FormatsOf(current) ? current.Name : "";
    }

    /// <summary>The culture that a form's text is in: the one that it names, or else the request's.</summary>
    public static CultureInfo Of(FieldList fields)
    {
        var mayName = fields.AllText.Contains((byte)'_') && fields.AllText.IndexOf("__Culture"u8) >= 0;
        for (var field = fields.Count - 1; mayName && field >= 0; field--)
        {
            if (ReservedNames.Find(fields.Name(field)) == Reserved.Culture)
                return Named(fields.Value(field).ToText());
        }

        return CultureInfo.CurrentCulture;
    }

    public static CultureInfo Named(string? name)
    {
        var isAnother = !string.IsNullOrEmpty(name) && name != CultureInfo.CurrentCulture.Name;
        return isAnother && Known.Value.Contains(name!) ? CultureInfo.GetCultureInfo(name!) : CultureInfo.CurrentCulture;
    }

    private static CultureInfo? Stock(string name)
    {
        try
        {
            return CultureInfo.GetCultureInfo(name);
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }

    private static (string, string, string, Type) FormatsOf(CultureInfo culture) => (
        culture.NumberFormat.NumberDecimalSeparator,
        culture.NumberFormat.NumberGroupSeparator,
        culture.DateTimeFormat.ShortDatePattern,
        culture.DateTimeFormat.Calendar.GetType());
}
