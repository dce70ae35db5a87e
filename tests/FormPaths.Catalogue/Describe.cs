using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;

namespace FormPaths.Catalogue;

/// <summary>Turns models and fields into text that tests can compare.</summary>
public static class Describe
{
    private static readonly JsonSerializerOptions Everything = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(), new FileConverter() },
        MaxDepth = 256,
    };

    private static readonly JsonSerializerOptions WithoutDefaults = new(Everything)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(type =>
        {
            foreach (var property in type.Properties.Where(property => property.PropertyType.Name is "List`1" or "Dictionary`2"))
                property.ShouldSerialize = (_, value) => value is ICollection { Count: > 0 };
        }),
    };

    public static string Fully(object? model) => JsonSerializer.Serialize(model, Everything);

    /// <summary>JSON without quotes, defaults or empty lists: <c>{legs:[{from:a}]}</c>.</summary>
    public static string Briefly(object? model) => JsonSerializer.Serialize(model, WithoutDefaults).Replace("\"", "");

    /// <summary>What an example in the manual gives: JSON without quotes, or the word "throws" and the message.</summary>
    public static string Outcome(Func<object?> example)
    {
        try
        {
            return Fully(example()).Replace("\"", "");
        }
        catch (Exception failure) when (failure is FormatException or InvalidOperationException)
        {
            return $"throws {failure.Message}";
        }
    }

    /// <summary>Reads <c>a=1&amp;b=2</c> with no decoding.</summary>
    public static List<KeyValuePair<string, string>> Fields(string text) =>
        [.. text.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(field => field.Split('=', 2)).Select(field => KeyValuePair.Create(field[0], field[1]))];

    private sealed class FileConverter : JsonConverter<IFormFile>
    {
        public override IFormFile Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, IFormFile value, JsonSerializerOptions options)
        {
            using var content = new StreamReader(value.OpenReadStream());
            writer.WriteStringValue($"{value.FileName}({content.ReadToEnd()})");
        }
    }
}
