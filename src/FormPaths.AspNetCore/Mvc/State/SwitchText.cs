using System.ComponentModel;
using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>
/// ModelState's raw value for a <c>bool</c> that came as <c>on</c>, <c>1</c> or the like. MVC's checkbox would throw on the text
/// itself, and its radio buttons and selects need that text, so this converts to either.
/// </summary>
[TypeConverter(typeof(Converter))]
internal sealed record SwitchText(string Text, bool IsOn)
{
    /// <summary>Null where MVC would read the posted values rightly.</summary>
    public static SwitchText? For(FormTree tree, int node)
    {
        var deciding = new LeafReader(tree).Text(node);
        var isPlain = deciding.IsBlank() || deciding.Spells("true") || deciding.Spells("false");
        return isPlain && deciding.SequenceEqual(tree.Fields.Value(tree[node].FirstValue)) ? null : new(deciding.ToText(), SwitchConverter.Read(deciding) == true);
    }

    public override string ToString() => Text;

    private sealed class Converter : TypeConverter
    {
        public override bool CanConvertTo(ITypeDescriptorContext? context, Type? destinationType) =>
            destinationType == typeof(bool) || destinationType == typeof(string);

        public override object? ConvertTo(ITypeDescriptorContext? context, CultureInfo? culture, object? value, Type destinationType) =>
            destinationType == typeof(bool) ? ((SwitchText)value!).IsOn : value?.ToString();
    }
}
