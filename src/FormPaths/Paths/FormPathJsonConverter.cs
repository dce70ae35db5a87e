using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FormPaths;

/// <summary>Writes a <see cref="FormPath"/> as its text. It needs no registering, and is public for the serializer's source generator.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FormPathJsonConverter : JsonConverter<FormPath>
{
    /// <inheritdoc/>
    public override FormPath Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        FormPath.TryParse(reader.GetString(), out var path) ? path : throw new JsonException();

    /// <inheritdoc/>
    public override FormPath ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, FormPath value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString());

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, FormPath value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value.ToString());
}
