using System.Text.Encodings.Web;

namespace FormPaths.AspNetCore;

/// <summary>Attributes that many elements share, such as a member's client rules, encoded once.</summary>
internal sealed class AttributeSet(IEnumerable<KeyValuePair<string, string>> attributes, HtmlEncoder encoder)
{
    public static AttributeSet Empty { get; } = new([], HtmlEncoder.Default);

    public (string Name, string Encoded)[] Items { get; } = [.. attributes.Select(each => (each.Key, encoder.Encode(each.Value ?? "")))];

    /// <summary>All of them, each after a space.</summary>
    public string Html => field ??= string.Concat(Items.Select(each => $" {each.Name}=\"{each.Encoded}\""));

    /// <summary>The same attributes as a front end keeps them.</summary>
    public object? Converted { get; set; }
}
