namespace FormPaths;

/// <summary>What is posted in place of a file or a list that is not there.</summary>
internal static class AbsentValue
{
    /// <summary>A blank, or what a script's <c>FormData</c> makes of a missing value.</summary>
    public static bool Is(ReadOnlySpan<byte> text) => text.IsBlank() || text.SequenceEqual("null"u8) || text.SequenceEqual("undefined"u8);
}
