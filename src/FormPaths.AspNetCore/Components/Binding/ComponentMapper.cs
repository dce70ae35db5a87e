using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Components.Forms.Mapping;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Supplies a component's form parameters, and leaves to the framework's mapper those that FormPaths does not bind.</summary>
internal sealed class ComponentMapper(IFormValueMapper inner, IServiceProvider services) : IFormValueMapper
{
    private readonly ComponentPost _post = services.GetRequiredService<ComponentPost>();
    private readonly Dictionary<(object Scope, Type Type, string Name), BoundForm?> _bound = [];

    private ComponentBinder Binder => field ??= services.GetRequiredService<ComponentBinder>();

    // The application's own mapper still decides.
    private bool IsInnerStock => inner.GetType().Assembly == typeof(IRazorComponentEndpointInvoker).Assembly;

    public bool CanMap(Type valueType, string scopeName, string? formName) =>
        IsFpModel(valueType) || IsEditFormModel(valueType) ? _post.IsFor(scopeName, formName) : inner.CanMap(valueType, scopeName, formName);

    public void Map(FormValueMappingContext context)
    {
        // An EditForm on another page may have the name of the FpForm that was posted.
        var errors = new MappingErrors(context);
        var isNoSave = _post.HasCommand || _post.MarkedType is not null;
        if (isNoSave && _post.HeldContexts.Add(errors.Owner))
            errors.AddToForm(Binder.Messages.NotSubmitted);

        if (!IsFpModel(context.ValueType) && !IsEditFormModel(context.ValueType))
        {
            inner.Map(context);
            return;
        }

        // The framework asks more than once for a parameter, and each error must be told once.
        var parameter = (errors.Owner, context.ValueType, context.ParameterName);
        if (!_bound.TryGetValue(parameter, out var form))
            form = _bound[parameter] = Bind(context, errors);

        if (form is not null)
            context.SetResult(form.Model);
    }

    private BoundForm? Bind(FormValueMappingContext context, MappingErrors errors)
    {
        if (IsFpModel(context.ValueType))
            return Binder.BindFpForm(_post, context.ValueType);

        var form = Binder.BindEditForm(_post, context.ValueType, context.ParameterName);
        if (form is not null)
            errors.AddAll(form);

        return form;
    }

    private bool IsFpModel(Type type) => _post.MarkedType == FormMark.NameOf(type);

    private bool IsEditFormModel(Type type)
    {
        var replacesInner = _post.Fields is not null && IsInnerStock && FormHost.Of(services).Options.BindByDefault;
        return replacesInner && Binder.TakesFromEditForm(type);
    }
}
