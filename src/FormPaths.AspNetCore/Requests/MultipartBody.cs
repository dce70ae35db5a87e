using System.Buffers;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace FormPaths.AspNetCore;

/// <summary>Reads a multipart body with the framework's reader and file buffering, keeping the order of its fields.</summary>
internal sealed class MultipartBody(HttpRequest request, FormOptions options, FieldList fields)
{
    private readonly List<int> _inFormCharset = [];

    public async Task ReadAsync(MediaTypeHeaderValue type, Encoding? charset)
    {
        var boundary = HeaderUtilities.RemoveQuotes(type.Boundary);
        if (boundary.Length == 0 || boundary.Length > options.MultipartBoundaryLengthLimit)
            throw new InvalidDataException($"The boundary is missing, or goes past MultipartBoundaryLengthLimit, which is {options.MultipartBoundaryLengthLimit}.");

        var reader = new MultipartReader(boundary.ToString(), request.Body)
        {
            HeadersCountLimit = options.MultipartHeadersCountLimit,
            HeadersLengthLimit = options.MultipartHeadersLengthLimit,
            BodyLengthLimit = options.MultipartBodyLengthLimit,
        };
        for (var sections = 1; await reader.ReadNextSectionAsync() is { } section; sections++)
        {
            fields.Limits.Fields.Check(sections);
            if (!ContentDispositionHeaderValue.TryParse(section.ContentDisposition, out var disposition))
                throw new InvalidDataException("A section has no valid Content-Disposition.");

            if (disposition.IsFileDisposition())
                await ReadFileAsync(new(section, disposition));
            else if (disposition.IsFormDisposition())
                await ReadTextAsync(section, Unescape(HeaderUtilities.RemoveQuotes(disposition.Name).ToString()));
            else if (disposition.DispositionType.Equals("form-data", StringComparison.OrdinalIgnoreCase))
                throw new InvalidDataException("A section's Content-Disposition must be form-data, in lower case.");
        }

        var strict = Charsets.Strict(charset ?? Charsets.NamedByField(fields) ?? Encoding.UTF8);
        _inFormCharset.ForEach(index => Recode(index, strict));
    }

    // These three are how a browser writes what a quoted header value cannot hold.
    private static string Unescape(string name) => name.Replace("%22", "\"").Replace("%0D", "\r").Replace("%0A", "\n");

    private async Task ReadTextAsync(MultipartSection section, string name)
    {
        var storedName = fields.Store(name, out _);
        var start = fields.Buffer.Count;
        var chunk = ArrayPool<byte>.Shared.Rent(4096);
        try
        {
            for (int read; (read = await section.Body.ReadAsync(chunk)) > 0;)
            {
                fields.Store(chunk.AsSpan(0, read));
                chunk.AsSpan(0, read).Clear();
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(chunk);
        }

        fields.Add(storedName, new TextRange(start, fields.Buffer.Count - start));

        // The framework has read the header as UTF-8, and replaced what was not.
        fields[fields.Count - 1].IsGarbled = name.Contains('\uFFFD');
        if (MediaTypeHeaderValue.TryParse(section.ContentType, out var type) && FormBody.CharsetOf(type) is { } charset)
            Recode(fields.Count - 1, Charsets.Strict(charset));
        else
            _inFormCharset.Add(fields.Count - 1);
    }

    private void Recode(int index, Encoding strict)
    {
        ref var value = ref fields[index].Value;
        if (fields[value].StartsWith(strict.Preamble))
            value = new(value.Start + strict.Preamble.Length, value.Length - strict.Preamble.Length);
        Charsets.Recode(fields, index, ref value, strict);
    }

    private async Task ReadFileAsync(FileMultipartSection file)
    {
        var section = file.Section;
        var (content, offset) = section.BaseStreamOffset is { } start ? (request.Body, start) : (null, 0);
        if (content is null)
            content = await BufferAsync(section.Body);
        else
            await section.Body.DrainAsync(CancellationToken.None);

        var name = Unescape(file.Name);
        var length = content == request.Body ? section.Body.Length : content.Length;
        fields.AddFile(name, file.FileName, new FormFile(content, offset, length, name, file.FileName) { Headers = new HeaderDictionary(section.Headers) });
    }

    private async Task<Stream> BufferAsync(Stream body)
    {
        var buffered = new FileBufferingReadStream(body, options.MemoryBufferThreshold);
        request.HttpContext.Response.RegisterForDispose(buffered);
        await buffered.DrainAsync(CancellationToken.None);
        if (!buffered.InMemory)
            return buffered;

        // Each buffer holds the whole threshold however small its file, which thousands of rows cannot afford.
        var bytes = new byte[buffered.Length];
        buffered.Position = 0;
        await buffered.ReadExactlyAsync(bytes);
        await buffered.DisposeAsync();
        return new MemoryStream(bytes, writable: false);
    }
}
