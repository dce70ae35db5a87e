using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Validation;

namespace FormPaths.AspNetCore;

/// <summary>A posted form, bound and validated, as a parameter of a minimal API, an action or a page handler. The handler runs for an invalid form too.</summary>
/// <typeparam name="T">The model's type.</typeparam>
#pragma warning disable ASP0029 // Without this, AddValidation() answers 400 before the handler can redisplay the form.
[SkipValidation]
#pragma warning restore ASP0029
public sealed class Form<T> : FormResult<T>, IBindableFromHttpContext<Form<T>>, IEndpointParameterMetadataProvider
{
    internal Form(BoundForm form)
        : base(form)
    {
    }

    /// <summary>A 400 that lists the errors by posted name, because the page that sent them was not redrawn.</summary>
    public ValidationProblem ToValidationProblem() => TypedResults.ValidationProblem(
        Errors.GroupBy(error => error.PostedName, error => error.Message).ToDictionary(field => field.Key, field => field.ToArray()));

    static async ValueTask<Form<T>?> IBindableFromHttpContext<Form<T>>.BindAsync(HttpContext context, ParameterInfo parameter) =>
        new(await EndpointBinder.Of(context.RequestServices).BindAsync<T>(context, parameter));

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        FormEndpoint.Describe(parameter, builder);
}
