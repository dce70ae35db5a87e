using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace FormPaths.AspNetCore;

/// <summary>What one action or page takes from a form.</summary>
internal sealed class ActionForm
{
    private readonly Dictionary<string, Type> _readByMvc = new(StringComparer.OrdinalIgnoreCase);

    public ActionForm(ActionDescriptor action, MvcHost mvc)
    {
        var handlers = (action as CompiledPageActionDescriptor)?.HandlerMethods ?? [];
        var ofGet = handlers.Where(handler => HttpMethods.IsGet(handler.HttpMethod)).SelectMany(handler => handler.Parameters);
        ParameterDescriptor[] parameters = [.. action.Parameters ?? [], .. action.BoundProperties ?? [], .. handlers.SelectMany(handler => handler.Parameters)];
        Names = [.. parameters.Select(NameOf).Concat(handlers.Count > 0 ? ["handler"] : []).Select(name => Prefix.Spelled(name, mvc.Planner))];
        Use = mvc.Host.Options.BindByDefault ? FormUse.Possible : FormUse.None;
        foreach (var parameter in parameters.Except(ofGet))
        {
            var metadata = MetadataOf(parameter, mvc.Metadata);
            UncheckedChoices.RefuseOnSingleValue(metadata);
            if (!MayReadForm(parameter.BindingInfo?.BindingSource ?? metadata.BindingSource))
                continue;
            if (mvc.Binders.CreateBinder(new() { BindingInfo = parameter.BindingInfo, Metadata = metadata, CacheToken = parameter }) is FormModelBinder)
                Use = FormUse.Declared;
            else
                _readByMvc[NameOf(parameter)] = parameter.ParameterType;
        }

        // As in MVC, the innermost replaces the others whole.
        var filters = action.FilterDescriptors?.OrderBy(filter => filter.Order).ThenBy(filter => filter.Scope).Select(filter => filter.Filter);
        if (filters?.OfType<RequestFormLimitsAttribute>().LastOrDefault() is { } limits)
            OwnSettings = mvc.Host.SettingsOf(Use, limits);
    }

    public FormUse Use { get; }

    /// <summary>Null unless <c>[RequestFormLimits]</c> applies to it.</summary>
    public FormSettings? OwnSettings { get; }

    /// <summary>Those of all its parameters and bound properties.</summary>
    public Prefix[] Names { get; }

    /// <summary>Whether one of MVC's own binders needs the form, since neither route nor query has its parameter.</summary>
    public bool NeedsFormForMvc(HttpRequest request) =>
        _readByMvc.Keys.Any(name => !request.RouteValues.ContainsKey(name) && !request.Query.ContainsKey(name));

    /// <summary>That of the parameter or property of this name, if one of MVC's own binders reads it.</summary>
    public Type? TypeLeftToMvc(string name) => _readByMvc.GetValueOrDefault(name);

    private static string NameOf(ParameterDescriptor parameter) => parameter.BindingInfo?.BinderModelName ?? parameter.Name;

    private static bool MayReadForm(BindingSource? source)
    {
        var isFileOrCustom = source == BindingSource.FormFile || source == BindingSource.Custom;
        return source is null || source.CanAcceptDataFrom(BindingSource.Form) || isFileOrCustom;
    }

    private static ModelMetadata MetadataOf(ParameterDescriptor parameter, IModelMetadataProvider provider) => (parameter, provider) switch
    {
        (IParameterInfoParameterDescriptor { ParameterInfo: { } info }, ModelMetadataProvider full) => full.GetMetadataForParameter(info),
        (IPropertyInfoParameterDescriptor { PropertyInfo: { } info }, _) => provider.GetMetadataForProperty(info.ReflectedType!, info.Name),
        _ => provider.GetMetadataForType(parameter.ParameterType),
    };
}

/// <summary>Answers for MVC's endpoints when middleware reads a form before MVC has started.</summary>
internal sealed class ActionForms(IServiceProvider services) : IFormUseSource
{
    public FormUse UseOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ActionDescriptor>() is { } action ? MvcHost.Of(services).FormOf(action).Use : FormUse.None;
}
