using System.Globalization;

namespace FormPaths.Benchmarks;

/// <summary>What sets a real page's post apart from the plain one.</summary>
public enum Variant
{
    Plain,
    Markers,
    Holes,
    GuidKeys,
    Companions,
    Invariant,
    CommaCulture,
    Token,
    Shuffled,
}

public static class Posts
{
    public static List<KeyValuePair<string, string>> Fields(int rows, Variant variant = Variant.Plain)
    {
        var (culture, random) = (Culture(variant), new Random(7));
        List<KeyValuePair<string, string>> fields = [new("reference", $"{rows}")], companions = [];
        foreach (var (position, crate) in Shipment.With(rows).Crates.Index())
        {
            var key = variant switch { Variant.Holes => $"{position * 3}", Variant.GuidKeys => $"{new Guid(random.GetItems<byte>([3, 59, 161, 250], 16))}", _ => $"{position}" };
            void Add(string name, object? value)
            {
                fields.Add(new($"crates[{key}].{name}", Convert.ToString(value, culture)!));
                if (variant == Variant.Invariant && name is ("count" or "weight" or "packed"))
                    fields.Add(new("__Invariant", fields[^1].Key));
            }

            if (variant is Variant.Markers or Variant.GuidKeys)
                fields.Add(new("crates.index", key));
            Add("label", crate.Label);
            Add("count", crate.Count);
            Add("weight", crate.Weight);
            Add("packed", $"{crate.Packed:O}");
            Add("depot.name", crate.Depot!.Name);
            Add("depot.town", crate.Depot.Town);
            if (variant == Variant.Companions && position % 2 == 0)
                Add("isFragile", "true");
            if (variant == Variant.Companions)
                companions.Add(new($"crates[{key}].isFragile", "false"));
        }

        if (variant is Variant.Token or Variant.Companions)
            fields.Add(new("__RequestVerificationToken", Apps.Token));
        return variant == Variant.Shuffled ? [.. fields.OrderBy(_ => random.Next())] : [.. fields, .. companions];
    }

    public static CultureInfo Culture(Variant variant) => CultureInfo.GetCultureInfo(variant == Variant.CommaCulture ? "de-DE" : "en-US");

    public static Post UrlEncoded(List<KeyValuePair<string, string>> fields) => From(new FormUrlEncodedContent(fields)) with { Cookie = Apps.Cookie };

    public static Post Multipart(List<KeyValuePair<string, string>> fields)
    {
        var content = new MultipartFormDataContent();
        foreach (var (name, value) in fields)
            content.Add(new ByteArrayContent(System.Text.Encoding.UTF8.GetBytes(value)), $"\"{name}\"");
        return From(content);
    }

    private static Post From(HttpContent content)
    {
        using var body = new MemoryStream();
        content.CopyTo(body, null, CancellationToken.None);
        return new(body.ToArray(), content.Headers.ContentType!.ToString());
    }
}
