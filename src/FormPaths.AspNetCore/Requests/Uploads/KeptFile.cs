using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace FormPaths.AspNetCore;

/// <summary>A file from the store, which a handler cannot tell from one that has just been uploaded.</summary>
internal sealed class KeptFile : FormFile, IKeptFile
{
    public KeptFile(UploadToken token, string text, string postedName, Stream content)
        : base(content, 0, content.Length, postedName, token.FileName)
    {
        (Token, Text) = (token, text);
        var disposition = new ContentDispositionHeaderValue("form-data") { Name = HeaderUtilities.EscapeAsQuotedString(Tame(postedName)) };
        disposition.SetHttpFileName(Tame(token.FileName));
        Headers = new HeaderDictionary { [HeaderNames.ContentType] = token.ContentType, [HeaderNames.ContentDisposition] = $"{disposition}" };
    }

    public UploadToken Token { get; }

    /// <summary>The token as it was posted, which serves for the next page too.</summary>
    public string Text { get; }

    // A root has no member, and its name was checked.
    public bool IsFor(Slot slot) => slot.Role == SlotRole.Root || UploadToken.MemberOf(slot) == Token.Member;

    private static string Tame(string text) => string.Concat(text.Select(unit => char.IsControl(unit) || unit is '"' or '\\' ? '_' : unit));
}
