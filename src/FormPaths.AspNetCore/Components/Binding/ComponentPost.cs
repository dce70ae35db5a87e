using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>The form that was posted to a component's page. It is a scoped service, since the framework gives its mapper no request.</summary>
internal sealed class ComponentPost
{
    /// <summary>The framework's field for the name of the form.</summary>
    public const string HandlerField = "_handler";

    public HttpContext Context { get; private set; } = null!;

    /// <summary>Null unless FormPaths binds this request.</summary>
    public FieldList? Fields { get; private set; }

    /// <summary>The form's name, after its scope in brackets if it has one.</summary>
    public string? Handler { get; private set; }

    /// <summary>Null unless the form is an <see cref="FpForm{TModel}"/>.</summary>
    public string? MarkedType { get; private set; }

    public bool HasCommand { get; private set; }

    /// <summary>The mapping contexts that have been given an error to keep their forms from being valid.</summary>
    public HashSet<object> HeldContexts { get; } = [];

    /// <summary>The name of a form that was not submitted, and yet shows a model that was bound from this post.</summary>
    public string? Bystander { get; set; }

    /// <summary>What was bound for an <see cref="FpForm{TModel}"/>.</summary>
    public List<BoundForm> Forms { get; } = [];

    /// <summary>Whether the submitted form's handlers have run, or never will.</summary>
    public bool IsHandled { get; set; }

    /// <summary>Writes the submitted form. A handler may have had the page make that component anew.</summary>
    public Func<Task>? WriteSubmitted { get; set; }

    public static string HandlerOf(string scope, string formName) => scope is "" ? formName : $"[{scope}]{formName}";

    public void Start(HttpContext context, FieldList fields, string? markedType)
    {
        (Context, Fields) = (context, fields);
        Handler = fields.ValuesOf(HandlerField)?[0];
        MarkedType = markedType;
        IsHandled = context.Features.Get<IStatusCodeReExecuteFeature>() is not null;
        HasCommand = fields.ValuesOf(ReservedNames.Command) is not null;
    }

    /// <param name="scope">That of a parameter.</param>
    /// <param name="formName">The only form that it takes, or null for any in its scope.</param>
    public bool IsFor(string scope, string? formName)
    {
        if (Handler is null)
            return false;
        if (formName is not null)
            return Handler == HandlerOf(scope, formName);
        return scope is "" ? !Handler.StartsWith('[') : Handler.StartsWith($"[{scope}]", StringComparison.Ordinal);
    }
}
