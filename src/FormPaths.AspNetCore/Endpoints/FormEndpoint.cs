using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;

namespace FormPaths.AspNetCore;

/// <summary>Marks an endpoint that has a <see cref="Form{T}"/>, and keeps a refused request from its handler.</summary>
internal sealed class FormEndpoint : IFormUseSource
{
    public static void Describe(ParameterInfo parameter, EndpointBuilder builder)
    {
        if (builder.Metadata.OfType<FormEndpoint>().Any())
            return;

        builder.Metadata.Add(new FormEndpoint());
        builder.Metadata.Add(new AcceptsMetadata([FormBody.UrlEncoded, FormBody.Multipart], parameter.ParameterType.GenericTypeArguments[0]));
        builder.Metadata.Add(new ProducesResponseTypeMetadata(StatusCodes.Status400BadRequest, typeof(HttpValidationProblemDetails), ["application/problem+json"]));
        builder.FilterFactories.Add((_, next) =>
        {
            // Declaring any response costs an endpoint its implied 200. Only now is it known whether it declares another.
            if (builder.Metadata.OfType<IProducesResponseTypeMetadata>().All(response => response.StatusCode >= StatusCodes.Status400BadRequest))
                builder.Metadata.Add(new ProducesResponseTypeMetadata(StatusCodes.Status200OK, typeof(void)));
            return next;
        });

        // First, so that no other filter sees a form that was never bound.
        builder.FilterFactories.Insert(0, static (_, next) => invocation =>
            invocation.HttpContext.Features.Get<PostedForm>()?.Refusal is { } refusal
                ? ValueTask.FromResult<object?>(refusal.Answer(FormHost.Of(invocation.HttpContext.RequestServices).Logger))
                : next(invocation));
    }

    public FormUse UseOf(Endpoint endpoint) => endpoint.Metadata.GetMetadata<FormEndpoint>() is null ? FormUse.None : FormUse.Declared;
}
