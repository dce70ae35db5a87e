using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>
/// The field by which an <see cref="FpForm{TModel}"/> is known. It is protected, since with it a post is bound by other rules than
/// those that an existing form relies on.
/// </summary>
internal static class FormMark
{
    public const string Field = "__FpForm";

    public static string NameOf(Type model) => (Nullable.GetUnderlyingType(model) ?? model).ToString();

    public static string Write(IServiceProvider services, string handler, Type model) => Protector(services, handler).Protect(NameOf(model));

    /// <returns>The name of the model's type, or null if no form of this name wrote the mark.</returns>
    public static string? Read(IServiceProvider services, string? handler, string mark)
    {
        try
        {
            return handler is null ? null : Protector(services, handler).Unprotect(mark);
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    private static IDataProtector Protector(IServiceProvider services, string handler) =>
        services.GetRequiredService<IDataProtectionProvider>().CreateProtector("FormPaths.FpForm", handler);
}
