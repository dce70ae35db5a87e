namespace FormPaths.AspNetCore;

/// <summary>The binder's options, and where ASP.NET uses it. Set them in <c>AddFormPaths</c>.</summary>
public sealed class FormPathsOptions : FormBinderOptions
{
    /// <summary>
    /// Whether MVC and Razor Pages bind every object, list and dictionary from a form or query with FormPaths, as they do
    /// by default. If false, only <see cref="FromFormPathsAttribute"/> and <see cref="Form{T}"/> use it.
    /// </summary>
    public bool BindByDefault { get; set => Set(ref field, value); } = true;

    /// <summary>Whether a chosen file is kept on the server when its form is shown again, so that it need not be chosen twice.</summary>
    public bool KeepUploads { get; set => Set(ref field, value); }

    /// <summary>Where those files are kept, for how long, and up to what size.</summary>
    public UploadOptions Uploads { get; set => Set(ref field, value ?? throw new ArgumentNullException(nameof(value))); } = new();

    /// <summary>The CSS classes that <c>&lt;fp-editor&gt;</c> writes. <see cref="EditorClasses.Bootstrap"/> is ready to use.</summary>
    public EditorClasses EditorClasses { get; set => Set(ref field, value ?? throw new ArgumentNullException(nameof(value))); } = new();
}
