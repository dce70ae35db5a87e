using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace FormPaths.AspNetCore;

/// <summary>What the page carries for a kept file. It is encrypted and signed, and only its visitor's requests can read it.</summary>
/// <param name="Name">The file's name in the store.</param>
/// <param name="FileName">As the browser sent it.</param>
/// <param name="ContentType">As the browser sent it.</param>
/// <param name="Member">The member that it was uploaded for.</param>
/// <param name="Input">The last member in its input's name, which is all that is known of a file that MVC binds.</param>
/// <param name="IsSingle">Whether a new file takes its place, as it does unless the member is a list.</param>
internal sealed record UploadToken(StoredName Name, string FileName, string ContentType, string Member, string Input, bool IsSingle)
{
    private const string Purpose = "FormPaths.KeptUpload.1";

    public static string MemberOf(Slot slot) => $"{slot.Container}.{slot.Name}";

    public static string InputOf(string postedName) => postedName[(postedName.LastIndexOf('.') + 1)..].Split('[')[0].ToUpperInvariant();

    /// <summary>Null for text that is forged, is another visitor's, or was protected with keys that this instance lacks.</summary>
    public static UploadToken? Read(IDataProtectionProvider protection, string visitor, string text)
    {
        try
        {
            var bytes = protection.CreateProtector(Purpose, visitor).Unprotect(Base64Url.DecodeFromChars(text));
            using var reader = new BinaryReader(new MemoryStream(bytes));
            var name = StoredName.Read(reader.ReadString())!.Value;
            return new(name, reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadBoolean());
        }
        catch (Exception refusal) when (refusal is CryptographicException or FormatException)
        {
            return null;
        }
    }

    public string Write(IDataProtectionProvider protection, string visitor)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, System.Text.Encoding.UTF8);
        foreach (var part in new[] { Name.Text, FileName, ContentType, Member, Input })
            writer.Write(part);
        writer.Write(IsSingle);
        return Base64Url.EncodeToString(protection.CreateProtector(Purpose, visitor).Protect(bytes.ToArray()));
    }
}
