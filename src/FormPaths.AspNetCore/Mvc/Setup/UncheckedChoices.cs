using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace FormPaths.AspNetCore;

/// <summary>Stops <c>[Choices]</c> where MVC's own binder would take the value, and nothing would check it.</summary>
internal static class UncheckedChoices
{
    public static void RefuseOnSingleValue(ModelMetadata parameter)
    {
        const string Remedy = "Move it into a view model.";
        if (!parameter.IsComplexType && HasChoices(parameter))
            throw new InvalidOperationException($"[Choices] is not checked on '{parameter.Name}', which MVC binds by itself. {Remedy}");
    }

    public static void RefuseOnMembers(ModelMetadata model)
    {
        var members = model.Properties.Concat(model.BoundConstructor?.BoundConstructorParameters ?? []);
        if (members.FirstOrDefault(HasChoices) is not { } member)
            return;

        const string Remedy = "BindByDefault is off, so mark the parameter or property [FromFormPaths].";
        throw new InvalidOperationException($"[Choices] on {model.ModelType.Name}.{member.Name} needs FormPaths to bind it. {Remedy}");
    }

    private static bool HasChoices(ModelMetadata metadata) =>
        metadata is DefaultModelMetadata described && described.Attributes.Attributes.OfType<IChoiceSource>().Any();
}
