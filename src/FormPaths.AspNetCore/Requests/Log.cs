using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace FormPaths.AspNetCore;

internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Warning, "A form was refused because it goes past {Option}.")]
    public static partial void PastLimit(this ILogger logger, string option);

    [LoggerMessage(2, LogLevel.Debug, "A form was refused with status {Status}: {Reason}")]
    public static partial void Refused(this ILogger logger, int status, string reason);

    [LoggerMessage(3, LogLevel.Warning, "A form named {Member}, which cannot be bound. {Remedy}")]
    public static partial void CannotBind(this ILogger logger, object member, string remedy);

    [LoggerMessage(4, LogLevel.Debug, "{Member} refused a posted value.")]
    public static partial void ValueRefused(this ILogger logger, object member, Exception exception);

    [LoggerMessage(5, LogLevel.Warning, "The posted name {Name} matches no member. The nearest path is {Path}.")]
    public static partial void Unbound(this ILogger logger, string name, string path);

    [LoggerMessage(6, LogLevel.Warning, "{Binder} binds {Type} in place of MVC's binder, so FormPaths cannot keep its rows after a hole.")]
    public static partial void BinderReplaced(this ILogger logger, Type binder, Type type);

    [LoggerMessage(7, LogLevel.Debug, "The binder could not be warmed up, so the first post will take longer.")]
    public static partial void WarmUpFailed(this ILogger logger, Exception? exception);

    [LoggerMessage(8, LogLevel.Information, "A file was not kept, because it would go past {Option}.")]
    public static partial void UploadPastCap(this ILogger logger, string option);

    [LoggerMessage(9, LogLevel.Error, "The store of kept uploads failed, so a visitor may have to choose a file again.")]
    public static partial void UploadStoreFailed(this ILogger logger, Exception exception);

    /// <summary>A visitor's text with its line ends and other control characters escaped, so that it cannot pass for a log's own.</summary>
    public static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
