using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>What a source of choices is asked about.</summary>
public sealed class ChoiceContext
{
    private readonly object _owner;
    private readonly object _model;
    private readonly Lazy<IReadOnlyList<object>> _values;

    /// <summary>For testing a source by itself.</summary>
    public ChoiceContext(HttpContext httpContext, object model, object owner, IReadOnlyList<object> values)
        : this(httpContext, model, owner, new Lazy<IReadOnlyList<object>>(values))
    {
    }

    internal ChoiceContext(HttpContext httpContext, object model, object owner, Lazy<IReadOnlyList<object>> values) =>
        (HttpContext, _model, _owner, _values) = (httpContext, model, owner, values);

    /// <summary>The request.</summary>
    public HttpContext HttpContext { get; }

    /// <summary>The whole view model. It is as posted, so it proves nothing about the visitor.</summary>
    public object Model
    {
        get
        {
            HasReadModel = true;
            return _model;
        }
    }

    /// <summary>The object that has the member, as posted. A source that reads this is asked again for each row.</summary>
    public object Owner
    {
        get
        {
            HasReadOwner = true;
            return _owner;
        }
    }

    /// <summary>
    /// The values to be checked or shown, each once and in its member's type. A source that is too large to list answers for these alone.
    /// </summary>
    public IReadOnlyList<object> Values
    {
        get
        {
            HasReadValues = true;
            return _values.Value;
        }
    }

    internal bool HasReadModel { get; private set; }

    internal bool HasReadOwner { get; private set; }

    internal bool HasReadValues { get; private set; }
}
