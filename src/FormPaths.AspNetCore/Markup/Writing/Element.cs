using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>An element that is being filled in, whoever began it: a tag helper, a component or the editor.</summary>
internal abstract class Element
{
    /// <summary>An attribute's text: empty for a flag, and null if it is not there.</summary>
    public abstract string? this[string name] { get; }

    public abstract bool Has(string name);

    /// <summary>Adds an attribute that is known not to be there. Null makes a flag.</summary>
    public abstract void Add(string name, string? value);

    /// <summary>Adds those that the author has not set.</summary>
    public abstract void Add(AttributeSet attributes);

    /// <summary>Adds an attribute whose value is best decided once the whole page is rendered.</summary>
    public virtual void AddLater(string name, Func<string> value) => Add(name, value());

    public abstract void Remove(string name);

    /// <summary>Puts markup after the element.</summary>
    public abstract void After(IHtmlContent html);

    public virtual void After(string html)
    {
        if (html.Length > 0)
            After(new HtmlString(html));
    }

    public virtual void Set(string name, string? value)
    {
        Remove(name);
        Add(name, value);
    }

    /// <summary>Sets an attribute unless the author did, or there is no value.</summary>
    public void Suggest(string name, string? value)
    {
        if (value is not null && !Has(name))
            Add(name, value);
    }

    public void SuggestFlag(string name)
    {
        if (!Has(name))
            Add(name, null);
    }

    /// <summary>Adds to a list of words, such as classes or ids, after the author's own.</summary>
    public void AddToken(string name, string? token)
    {
        if (!string.IsNullOrEmpty(token))
            Set(name, this[name] is { Length: > 0 } before ? $"{before} {token}" : token);
    }
}
