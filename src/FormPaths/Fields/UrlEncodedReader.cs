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
    private const int Block = 32;

    // Whole blocks are read and written, so both buffers reach past their text.
    private const int Slack = 2 * Block;

    private int _nameStart = fields.Buffer.Count;
    private int _nameEnd = -1;

    public static void Read(ReadOnlySpan<char> query, FieldList fields)
    {
        var utf8 = new byte[Encoding.UTF8.GetByteCount(query) + Slack];
        new UrlEncodedReader(fields).Decode(utf8, Encoding.UTF8.GetBytes(query, utf8), isLast: true);
        Charsets.Recode(fields, charset: null);
    }

    /// <param name="body">Read to its end.</param>
    /// <param name="fields">Receives the fields.</param>
    /// <param name="charset">What the request declared, if anything.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static async ValueTask ReadAsync(Stream body, FieldList fields, Encoding? charset, CancellationToken cancellation)
    {
        // In UTF-16 and UTF-32 even the separators are wide, and escapes stand for UTF-8.
        var isWide = charset?.GetByteCount("&") > 1;
        await using var narrowed = isWide ? Encoding.CreateTranscodingStream(body, Charsets.Strict(charset!), Encoding.UTF8, leaveOpen: true) : null;
        var reader = new UrlEncodedReader(fields);
        var chunk = ArrayPool<byte>.Shared.Rent(ChunkSize);
        var used = 0;
        try
        {
            for (int carried = 0, read = -1; read != 0;)
            {
                read = await (narrowed ?? body).ReadAsync(chunk.AsMemory(carried..^Slack), cancellation).ConfigureAwait(false);
                var length = carried + read;
                used = Math.Max(used, length);
                var decoded = reader.Decode(chunk, length, isLast: read == 0);
                chunk.AsSpan(decoded..length).CopyTo(chunk);
                carried = length - decoded;
            }
        }
        catch (DecoderFallbackException garbled)
        {
            throw new InvalidDataException("The body is not valid in its declared charset.", garbled);
        }
        finally
        {
            chunk.AsSpan(0, used).Clear();
            ArrayPool<byte>.Shared.Return(chunk);
        }

        Charsets.Recode(fields, narrowed is null ? charset : Encoding.UTF8);
    }

    /// <returns>How much was decoded. The rest is an escape that the next chunk completes.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Decode(ReadOnlySpan<byte> input, int length, bool isLast)
    {
        var room = fields.Buffer.Reserve(length + Slack);
        var offset = fields.Buffer.Count;
        length -= isLast ? 0 : CutEscapeLength(input[..length]);
        int read = 0, written = 0;
        while (read < length)
        {
            var (start, stop) = (read, Math.Min(read + Block, length));
            for (var found = FindSpecial(input[start..]) & (uint.MaxValue >> (Block - (stop - start))); found != 0; found &= found - 1)
            {
                var at = start + BitOperations.TrailingZeroCount(found);
                CopyBlock(input[read..], room[written..]);
                (written, read) = (written + at - read, at + 1);

                // Separators stay in the buffer, so that one check of all its UTF-8 cannot join two halves of a character.
                var unit = input[at];
                if (unit == '%' && at + 2 < length && ((Hex(input[at + 1]) << 4) | Hex(input[at + 2])) is var escaped and >= 0)
                    (room[written], read) = ((byte)escaped, at + 3);
                else if (unit == '&')
                    EndField(offset + written);
                else if (unit == '+')
                    room[written] = (byte)' ';
                else if (unit == '=' && _nameEnd < 0)
                    _nameEnd = offset + written;
                written++;
            }

            if (read < stop)
            {
                CopyBlock(input[read..], room[written..]);
                (written, read) = (written + stop - read, stop);
            }
        }

        room.Slice(written, Block).Clear();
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
        if (_nameStart == 0 && fields.AllText.StartsWith(Encoding.UTF8.Preamble))
            _nameStart = Encoding.UTF8.Preamble.Length;

        var (nameEnd, valueStart) = _nameEnd < 0 ? (end, end) : (_nameEnd, _nameEnd + 1);
        fields.Limits.ValueLength.Check(end - valueStart);
        if (end > _nameStart)
            fields.Add(new TextRange(_nameStart, nameEnd - _nameStart), new TextRange(valueStart, end - valueStart));
        (_nameStart, _nameEnd) = (end + 1, -1);
    }

    // Runs between special bytes are a few bytes long, so a call to IndexOfAny and then CopyTo costs more than the work.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint FindSpecial(ReadOnlySpan<byte> input)
    {
        var block = Vector256.Create(input);
        return (Vector256.Equals(block, Vector256.Create((byte)'%')) | Vector256.Equals(block, Vector256.Create((byte)'+'))
            | Vector256.Equals(block, Vector256.Create((byte)'&')) | Vector256.Equals(block, Vector256.Create((byte)'='))).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyBlock(ReadOnlySpan<byte> input, Span<byte> output) => Vector256.Create(input).CopyTo(output);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CutEscapeLength(ReadOnlySpan<byte> input) => input switch
    {
        [.., (byte)'%'] => 1,
        [.., (byte)'%', _] => 2,
        _ => 0,
    };

    private static int Hex(byte digit)
    {
        if ((uint)(digit - '0') <= 9)
            return digit - '0';

        var letter = (digit | 0x20) - 'a';
        return (uint)letter <= 5 ? letter + 10 : -1;
    }
}
