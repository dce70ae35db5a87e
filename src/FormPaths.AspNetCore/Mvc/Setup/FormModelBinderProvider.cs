using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Gives FormPaths' binder to a model from a form or query.</summary>
/// <param name="takes">Which models are this provider's, at its place among the others.</param>
internal sealed class FormModelBinderProvider(Func<ModelBinderProviderContext, Shape, bool> takes) : IModelBinderProvider
{
    public IModelBinder? GetBinder(ModelBinderProviderContext context)
    {
        var (type, source) = (context.Metadata.ModelType, context.BindingInfo.BindingSource);
        var isForm = FormMetadataProvider.IsForm(type);
        var isAsked = isForm || ReferenceEquals(source, FromFormPathsAttribute.Source);
        var isDefault = FormHost.Of(context.Services).Options.BindByDefault && IsFormOrQuery(source);

        // A probe asks what MVC would do without FormPaths.
        if (context is BinderProbe)
            return null;
        if (!isAsked && !isDefault)
        {
            if (IsFormOrQuery(source))
                UncheckedChoices.RefuseOnMembers(context.Metadata);
            return null;
        }

        if (!isForm && !takes(context, Shape.Of(type)))
            return null;
        return new FormModelBinder(context.Metadata, isForm ? type.GenericTypeArguments[0] : type, source == BindingSource.Query, context.Services);
    }

    private static bool IsFormOrQuery(BindingSource? source) =>
        source is null || new[] { BindingSource.Form, BindingSource.Query, BindingSource.ModelBinding }.Contains(source);
}
