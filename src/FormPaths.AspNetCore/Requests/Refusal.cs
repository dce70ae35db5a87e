using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace FormPaths.AspNetCore;

/// <summary>Why a request gets a problem response instead of reaching its handler.</summary>
internal sealed record Refusal(int Status, string Title, string Detail, string? Option = null)
{
    public static Refusal NoForm { get; } = new(
        StatusCodes.Status415UnsupportedMediaType, "The request is not a form.", "Send application/x-www-form-urlencoded or multipart/form-data.");

    public static Refusal Forgery { get; } = new(
        StatusCodes.Status400BadRequest, "The antiforgery token is missing or not valid.", "Reload the page and send the form again.");

    /// <summary>Null for an exception that is not the request's fault.</summary>
    public static Refusal? From(Exception exception) => exception switch
    {
        FormRefusedException refused => refused.Refusal,
        FormLimitException limit => new(StatusCodes.Status400BadRequest, "The form is too large.", limit.Message, limit.Option),
        BadHttpRequestException bad => new(bad.StatusCode, "The form could not be read.", bad.Message),
        InvalidDataException => new(StatusCodes.Status400BadRequest, "The form could not be read.", exception.Message),
        IOException => new(StatusCodes.Status400BadRequest, "The form could not be read.", "The body is incomplete or too large."),
        _ => null,
    };

    /// <summary>Logs the refusal and gives its response. The detail stays out of the log, since it may quote the request.</summary>
    public IResult Answer(ILogger logger)
    {
        if (Option is null)
            logger.Refused(Status, Title);
        else
            logger.PastLimit(Option);
        return TypedResults.Problem(Detail, statusCode: Status, title: Title);
    }
}

/// <summary>Carries a refusal out of code that can return nothing else.</summary>
internal sealed class FormRefusedException(Refusal refusal) : Exception(refusal.Detail)
{
    public Refusal Refusal { get; } = refusal;
}
