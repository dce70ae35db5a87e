using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>One stands before MVC's collection binders and one before its object binder, so that a provider between them keeps its turn.</summary>
internal sealed class FormModelBinderProvider(bool bindsObjects) : IModelBinderProvider
{
    public IModelBinder? GetBinder(ModelBinderProviderContext context)
    {
        var (type, source) = (context.Metadata.ModelType, context.BindingInfo.BindingSource);
        var isForm = FormMetadataProvider.IsForm(type);
        var isAsked = isForm || ReferenceEquals(source, FromFormPathsAttribute.Source);
        var isDefault = FormHost.Of(context.Services).Options.BindByDefault
            && (source is null || source == BindingSource.Form || source == BindingSource.Query || source == BindingSource.ModelBinding);
        if (!isAsked && !isDefault)
            return null;

        var modelType = isForm ? type.GenericTypeArguments[0] : type;
        var shape = Shape.Of(modelType);
        var isMine = isForm || (bindsObjects ? shape is ObjectShape : shape is ListShape or DictionaryShape or JsonShape);
        return isMine ? new FormModelBinder(context.Metadata, shape, modelType, source == BindingSource.Query, context.Services) : null;
    }
}
