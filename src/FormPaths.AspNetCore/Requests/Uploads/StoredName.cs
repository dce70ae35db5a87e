using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace FormPaths.AspNetCore;

/// <summary>
/// A kept file's name in the store: a random part, a hash of its visitor, and when it expires. So a listing is all that any
/// instance needs to count and to sweep.
/// </summary>
internal readonly partial record struct StoredName(string Text, string Owner, long Expires)
{
    [GeneratedRegex(@"^[0-9a-f]{32}-([0-9a-f]{16})-([0-9]{1,15})\z")]
    private static partial Regex Pattern { get; }

    public static StoredName New(string visitor, DateTimeOffset expires)
    {
        var owner = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(visitor)), 0, 8);
        var moment = expires.ToUnixTimeMilliseconds();
        return new(FormattableString.Invariant($"{RandomNumberGenerator.GetHexString(32, lowercase: true)}-{owner}-{moment}"), owner, moment);
    }

    /// <summary>Null for a name that FormPaths did not make.</summary>
    public static StoredName? Read(string text) => Pattern.Match(text) is { Success: true, Groups: var parts }
        ? new(text, parts[1].Value, long.Parse(parts[2].ValueSpan, CultureInfo.InvariantCulture))
        : null;

    public bool HasExpired(DateTimeOffset now) => now.ToUnixTimeMilliseconds() >= Expires;
}
