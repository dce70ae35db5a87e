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
}
