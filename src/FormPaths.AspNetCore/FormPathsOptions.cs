namespace FormPaths.AspNetCore;

/// <summary>The binder's options, and where ASP.NET uses it. Set them in <c>AddFormPaths</c>.</summary>
public sealed class FormPathsOptions : FormBinderOptions
{
    /// <summary>
    /// Whether MVC and Razor Pages bind every object, list and dictionary from a form or query with FormPaths, as they do
    /// by default. If false, only <see cref="FromFormPathsAttribute"/> and <see cref="Form{T}"/> use it.
    /// </summary>
    public bool BindByDefault { get; set => Set(ref field, value); } = true;

    /// <summary>The CSS classes that <c>&lt;fp-editor&gt;</c> writes. <see cref="EditorClasses.Bootstrap"/> is ready to use.</summary>
    public EditorClasses EditorClasses { get; set => Set(ref field, value ?? throw new ArgumentNullException(nameof(value))); } = new();
}
