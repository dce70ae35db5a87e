using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace FormPaths;

/// <summary>Decodes an urlencoded body into fields as it arrives, so that a limit stops the reading early.</summary>
internal sealed class UrlEncodedReader(FieldList fields)
{
    private const int ChunkSize = 32 * 1024;

    private int _nameStart = fields.Buffer.Count;
    private int _nameEnd = -1;

    public static void Read(ReadOnlySpan<char> query, FieldList fields)
    {
        var utf8 = new byte[Encoding.UTF8.GetByteCount(query)];
        Encoding.UTF8.GetBytes(query, utf8);
        new UrlEncodedReader(fields).Decode(utf8, isLast: true);
        Charsets.Recode(fields, charset: null);
    }

    /// <param name="body">Read to its end.</param>
    /// <param name="fields">Receives the fields.</param>
    /// <param name="charset">What the request declared, if anything.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static async ValueTask ReadAsync(Stream body, FieldList fields, Encoding? charset, CancellationToken cancellation)
    {
        // In UTF-16 and UTF-32 even the separators are wide, and escapes stand for UTF-8.
        await using var narrowed = charset?.GetByteCount("&") > 1 ? Encoding.CreateTranscodingStream(body, charset, Encoding.UTF8, leaveOpen: true) : null;
        var reader = new UrlEncodedReader(fields);
        var chunk = ArrayPool<byte>.Shared.Rent(ChunkSize);
        var used = 0;
        try
        {
            for (int carried = 0, read = -1; read != 0;)
            {
                read = await (narrowed ?? body).ReadAsync(chunk.AsMemory(carried), cancellation).ConfigureAwait(false);
                var length = carried + read;
                used = Math.Max(used, length);
                var decoded = reader.Decode(chunk.AsSpan(0, length), isLast: read == 0);
                chunk.AsSpan(decoded..length).CopyTo(chunk);
                carried = length - decoded;
            }
        }
        finally
        {
            chunk.AsSpan(0, used).Clear();
            ArrayPool<byte>.Shared.Return(chunk);
        }

        if (fields.Count > 0 && fields.Name(0).StartsWith(Encoding.UTF8.Preamble))
            fields[0].Name = new(fields[0].Name.Start + 3, fields[0].Name.Length - 3);
        Charsets.Recode(fields, narrowed is null ? charset : Encoding.UTF8);
    }

    /// <returns>How much was decoded. The rest is an escape that the next chunk completes.</returns>
    private int Decode(ReadOnlySpan<byte> input, bool isLast)
    {
        var room = fields.Buffer.Reserve(input.Length + Vector128<byte>.Count);
        var offset = fields.Buffer.Count;
        int read = 0, written = 0;
        while (true)
        {
            var plain = CopyPlain(input[read..], room[written..]);
            (read, written) = (read + plain, written + plain);
            if (read == input.Length)
                break;

            var unit = input[read];
            if (unit == '%')
            {
                if (read + 2 >= input.Length && !isLast)
                    break;
                if (read + 2 < input.Length && ((Hex(input[read + 1]) << 4) | Hex(input[read + 2])) is var escaped and >= 0)
                    (unit, read) = ((byte)escaped, read + 2);
            }
            else if (unit == '+')
            {
                unit = (byte)' ';
            }
            else if (unit == '&')
            {
                EndField(offset + written);
            }
            else if (_nameEnd < 0)
            {
                _nameEnd = offset + written;
            }

            // Separators stay in the buffer, so that one check of all its UTF-8 cannot join two halves of a character.
            room[written++] = unit;
            read++;
        }

        var end = fields.Buffer.Count = offset + written;
        if (isLast)
            EndField(end);
        else if (_nameEnd < 0)
            fields.Limits.NameLength.Check((end - _nameStart) / 4);
        else
            fields.Limits.ValueLength.Check(end - _nameEnd - 1);
        return read;
    }

    private void EndField(int end)
    {
        fields.Buffer.Count = end;
        var (nameEnd, valueStart) = _nameEnd < 0 ? (end, end) : (_nameEnd, _nameEnd + 1);
        fields.Limits.ValueLength.Check(end - valueStart);
        if (end > _nameStart)
            fields.Add(new TextRange(_nameStart, nameEnd - _nameStart), new TextRange(valueStart, end - valueStart));
        (_nameStart, _nameEnd) = (end + 1, -1);
    }

    // Runs between special bytes are a few bytes long, so a call to IndexOfAny and then CopyTo costs more than the work.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CopyPlain(ReadOnlySpan<byte> input, Span<byte> output)
    {
        var at = 0;
        for (; at + Vector128<byte>.Count <= input.Length; at += Vector128<byte>.Count)
        {
            var block = Vector128.Create(input[at..]);
            block.CopyTo(output[at..]);
            var special = Vector128.Equals(block, Vector128.Create((byte)'%')) | Vector128.Equals(block, Vector128.Create((byte)'+'))
                | Vector128.Equals(block, Vector128.Create((byte)'&')) | Vector128.Equals(block, Vector128.Create((byte)'='));
            if (special.ExtractMostSignificantBits() is var found and not 0)
                return at + BitOperations.TrailingZeroCount(found);
        }

        for (; at < input.Length && input[at] is not ((byte)'%' or (byte)'+' or (byte)'&' or (byte)'='); at++)
            output[at] = input[at];
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hex(byte digit) => (uint)(digit - '0') <= 9 ? digit - '0' : (uint)((digit | 0x20) - 'a') <= 5 ? (digit | 0x20) - 'a' + 10 : -1;
}
