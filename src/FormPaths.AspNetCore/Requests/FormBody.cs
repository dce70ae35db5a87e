using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace FormPaths.AspNetCore;

/// <summary>Reads either kind of form body into the same ordered fields.</summary>
internal static class FormBody
{
    public const string UrlEncoded = "application/x-www-form-urlencoded";
    public const string Multipart = "multipart/form-data";

    /// <summary>A check cheap enough for every request.</summary>
    public static bool MayBeForm(string? contentType) =>
        contentType.AsSpan().TrimStart() is var type
        && (type.StartsWith(UrlEncoded, StringComparison.OrdinalIgnoreCase) || type.StartsWith(Multipart, StringComparison.OrdinalIgnoreCase));

    public static bool IsForm(string? contentType)
    {
        if (contentType == UrlEncoded)
            return true;

        return MediaTypeHeaderValue.TryParse(contentType, out var type) && (Is(type, UrlEncoded) || Is(type, Multipart));
    }

    public static async ValueTask<FieldList> ReadAsync(HttpRequest request, FormSettings settings)
    {
        var type = request.ContentType == UrlEncoded ? null : MediaTypeHeaderValue.Parse(request.ContentType);
        var (charset, isMultipart) = (CharsetOf(type), type is not null && Is(type, Multipart));
        var fields = new FieldList(settings.Limits, isMultipart ? 0 : (int)Math.Min(request.ContentLength ?? 0, int.MaxValue));
        if (request.ContentLength == 0)
            return fields;

        try
        {
            if (settings.Framework.BufferBody)
                request.EnableBuffering(settings.Framework.MemoryBufferThreshold, settings.Framework.BufferBodyLengthLimit);
            if (isMultipart)
                await new MultipartBody(request, settings.Framework, fields).ReadAsync(type!, charset);
            else
                await UrlEncodedReader.ReadAsync(UnreadBody(request), fields, charset, CancellationToken.None);
        }
        catch
        {
            fields.Dispose();
            throw;
        }

        // The framework leaves a buffered body rewound for the next reader.
        if (request.Body.CanSeek)
            request.Body.Position = 0;
        return fields;
    }

    /// <summary>For a form that something else has read. By then its values are grouped by name, in any letter case.</summary>
    public static FieldList Copy(IFormCollection form, Limits limits)
    {
        var fields = new FieldList(limits);
        AddValues(form, fields);
        foreach (var file in form.Files)
            fields.AddFile(file.Name, file.FileName, file);
        return fields;
    }

    public static void AddValues(IEnumerable<KeyValuePair<string, StringValues>> collection, FieldList fields)
    {
        foreach (var (name, values) in collection)
        {
            foreach (var value in values)
                fields.Add(name, value);
        }
    }

    public static FormCollection ToCollection(FieldList fields)
    {
        var (values, files) = (default(KeyValueAccumulator), new FormFileCollection());
        for (var index = 0; index < fields.Count; index++)
        {
            if (fields[index].IsFile)
                files.Add((IFormFile)fields.File(index));
            else
                values.Append(fields.Name(index).ToText(), fields.Value(index).ToText());
        }

        return new(values.GetResults(), files);
    }

    /// <summary>The request's form as a source of fields.</summary>
    public static FieldSource SourceOf(HttpRequest request, CultureInfo culture) => new(SourceKind.Form, culture)
    {
        CarriesFiles = request.ContentType.AsSpan().TrimStart().StartsWith(Multipart, StringComparison.OrdinalIgnoreCase),
    };

    /// <summary>An unknown charset counts as none. The text is then read as UTF-8, and what is not UTF-8 is an error on its field.</summary>
    public static Encoding? CharsetOf(MediaTypeHeaderValue? type) => type is null || StringSegment.IsNullOrEmpty(type.Charset)
        ? null
        : Charsets.Find(HeaderUtilities.RemoveQuotes(type.Charset).ToString());

    // What middleware peeked at waits in the request's reader, no longer in its stream. Where there is no reader yet, none is made.
    private static Stream UnreadBody(HttpRequest request) =>
        request.HttpContext.Features.Get<IRequestBodyPipeFeature>() is { } pipe ? pipe.Reader.AsStream(leaveOpen: true) : request.Body;

    private static bool Is(MediaTypeHeaderValue type, string name) => type.MediaType.Equals(name, StringComparison.OrdinalIgnoreCase);
}
