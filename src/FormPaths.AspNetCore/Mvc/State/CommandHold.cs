using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>A command goes to the handler that saves, so ModelState must stay invalid whatever that handler binds or validates.</summary>
internal static class CommandHold
{
    /// <summary>It reads no body: an action that streams its own has a command only if the script's header says so.</summary>
    public static bool IsPosted(HttpContext context, BoundForms? forms)
    {
        if (forms?.HasCommand == true)
            return true;
        if (forms?.HasReadBody == true)
            return false;

        var request = context.Request;
        if (LiveRequest.Is(request))
            return true;
        if (!FormBody.MayBeForm(request.ContentType))
            return request.QueryString.Value?.Contains(ReservedNames.Command) == true && request.Query.ContainsKey(ReservedNames.Command);

        return context.Features.Get<IFormFeature>() switch
        {
            PostedForm posted => posted.Fields?.ValuesOf(ReservedNames.Command) is not null,
            FormFeature { Form: { } form } => form.ContainsKey(ReservedNames.Command),
            _ => false,
        };
    }

    public static void Apply(ActionContext context)
    {
        ModelStateWriter.HoldInvalid(context.ModelState, ReservedNames.Command);

        // A page has no validator of its own to replace. Like a controller, it asks the request's services.
        context.HttpContext.RequestServices = new Services(context.HttpContext.RequestServices);
    }

    /// <summary>An action that binds nothing may yet find a command, through <c>TryUpdateModelAsync</c>.</summary>
    public static void WatchUnreadForm(ControllerBase controller)
    {
        if (controller.HttpContext?.Features.Get<PostedForm>() is { Fields: null, Use: FormUse.Possible })
            controller.ObjectValidator = new Validator(controller.ObjectValidator);
    }

    private sealed class Services(IServiceProvider inner) : IKeyedServiceProvider
    {
        public object? GetService(Type serviceType)
        {
            var service = inner.GetService(serviceType);
            return serviceType == typeof(IObjectModelValidator) && service is IObjectModelValidator own ? new Validator(own) : service;
        }

        public object? GetKeyedService(Type serviceType, object? serviceKey) => inner.GetKeyedService(serviceType, serviceKey);

        public object GetRequiredKeyedService(Type serviceType, object? serviceKey) =>
            inner.GetRequiredKeyedService(serviceType, serviceKey);
    }

    private sealed class Validator(IObjectModelValidator inner) : IObjectModelValidator
    {
        public void Validate(ActionContext actionContext, ValidationStateDictionary? validationState, string prefix, object? model)
        {
            inner.Validate(actionContext, validationState, prefix, model);
            if (actionContext.HttpContext is { } context && IsPosted(context, context.Features.Get<BoundForms>()))
                ModelStateWriter.HoldInvalid(actionContext.ModelState, ReservedNames.Command);
        }
    }
}
