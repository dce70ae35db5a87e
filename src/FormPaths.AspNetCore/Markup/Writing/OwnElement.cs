using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>An element that no author wrote, which goes straight into a buffer.</summary>
internal sealed class OwnElement : Element
{
    private readonly List<(string Name, string? Value)> _attributes = new(8);
    private string _tag = "";
    private AttributeSet? _shared;
    private List<IHtmlContent>? _after;

    public OwnElement(string tag, string classes) => Reset(tag, classes);

    /// <summary>A flag's value is null.</summary>
    public IReadOnlyList<(string Name, string? Value)> Attributes => _attributes;

    public override string? this[string name] => IndexOf(name) is var at and >= 0 ? _attributes[at].Value ?? "" : null;

    public override bool Has(string name) => IndexOf(name) >= 0;

    public override void Add(string name, string? value) => _attributes.Add((name, value));

    public override void Add(AttributeSet attributes) => _shared = attributes;

    public override void Remove(string name)
    {
        if (IndexOf(name) is var at and >= 0)
            _attributes.RemoveAt(at);
    }

    public override void After(IHtmlContent html) => (_after ??= []).Add(html);

    /// <summary>Replaces what follows the element and has yet to be decided.</summary>
    public void ReplaceDeferred(Func<IHtmlContent, IHtmlContent> standIn) =>
        _after = _after?.ConvertAll(content => content is Deferred ? standIn(content) : content);

    /// <summary>Starts another element, so that one instance serves a whole page.</summary>
    public OwnElement Reset(string tag, string classes)
    {
        (_tag, _shared) = (tag, null);
        _attributes.Clear();
        _after?.Clear();
        if (classes is not "")
            Add("class", classes);
        return this;
    }

    public Html Open(Html html)
    {
        html.Raw("<").Raw(_tag);
        foreach (var (name, value) in _attributes)
        {
            if (value is null)
                html.Raw(" ").Raw(name);
            else
                html.Attribute(name, value);
        }

        return html.Raw(_shared?.Html).Raw(">");
    }

    public void Close(Html html)
    {
        if (_tag != "input")
            html.Close(_tag);
        if (_after is null)
            return;

        foreach (var content in _after)
            html.Content(content);
    }

    /// <summary>The whole element, around markup that is encoded already.</summary>
    public void WriteTo(Html html, string? content = null) => Close(Open(html).Raw(content));

    private int IndexOf(string name)
    {
        for (var at = 0; at < _attributes.Count; at++)
        {
            if (_attributes[at].Name == name)
                return at;
        }

        return -1;
    }
}
