namespace FormPaths.AspNetCore;

/// <summary>Makes the id that MVC would make from a key, so that its labels find FormPaths' controls.</summary>
internal static class Ids
{
    /// <param name="key">Such as <c>Parts[0].Sku</c>.</param>
    /// <param name="replacement">What stands for each character that an id may not have.</param>
    public static string From(string key, string replacement)
    {
        if (key is "")
            return "";
        if (replacement is not [var unit])
            return First(key) + string.Concat(key.Skip(1).Select(each => IsAllowed(each) ? each.ToString() : replacement));

        return string.Create(key.Length, (key, unit), static (id, from) =>
        {
            id[0] = First(from.key);
            for (var at = 1; at < id.Length; at++)
                id[at] = IsAllowed(from.key[at]) ? from.key[at] : from.unit;
        });
    }

    private static char First(string key) => char.IsAsciiLetter(key[0]) ? key[0] : 'z';

    private static bool IsAllowed(char unit) => char.IsAsciiLetterOrDigit(unit) || unit is '-' or '_' or ':';
}
