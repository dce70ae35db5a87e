using System.Buffers;
using System.Net;

namespace FormPaths.AspNetCore;

/// <summary>Steps through the tags of rendered markup as a browser's tokenizer does, past comments, quoted values and raw text.</summary>
internal ref struct HtmlTags(ReadOnlySpan<char> html)
{
    private static readonly SearchValues<char> NameEnds = SearchValues.Create(" \t\r\n\f/>");
    private static readonly SearchValues<char> AttributeNameEnds = SearchValues.Create(" \t\r\n\f/>=");
    private static readonly SearchValues<char> BareValueEnds = SearchValues.Create(" \t\r\n\f>");
    private static readonly string[] RawTextTags = ["script", "style", "textarea", "title", "iframe", "xmp", "noembed", "noframes"];

    private readonly ReadOnlySpan<char> _html = html;
    private int _next;
    private int _nameEnd;
    private int _templates;

    public ReadOnlySpan<char> Name { get; private set; }

    public bool IsEnd { get; private set; }

    /// <summary>Where the tag's opening bracket is.</summary>
    public int Start { get; private set; }

    /// <summary>Just past its closing bracket.</summary>
    public int End { get; private set; }

    /// <summary>Just past its name, where an attribute can be put.</summary>
    public readonly int NameEnd => _nameEnd;

    /// <summary>What a template holds is not part of the page.</summary>
    public readonly bool IsInTemplate => _templates > 0;

    /// <summary>The content of a textarea, a script or the like.</summary>
    public readonly ReadOnlySpan<char> RawText => _html[End.._next];

    public readonly bool Is(string name) => Name.Length == name.Length && Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    public readonly bool Opens(string name) => !IsEnd && Is(name);

    public readonly bool Closes(string name) => IsEnd && Is(name);

    public bool MoveNext()
    {
        while (DistanceToBracket() is var skipped and >= 0)
        {
            Start = _next + skipped;
            var rest = _html[(Start + 1)..];
            IsEnd = rest is ['/', ..];
            if (rest[(IsEnd ? 1 : 0)..] is [var first, ..] && char.IsAsciiLetter(first))
                return ReadTag();

            _next = rest switch
            {
                ['!', '-', '-', ..] => Past("-->", Start + 2),
                ['!' or '?' or '/', ..] => Past(">", Start),
                _ => Start + 1,
            };
        }

        return false;
    }

    public readonly bool Has(string attribute) => TryFind(attribute, out _, out _);

    /// <summary>An attribute's text: empty for a flag, and null if it is not there.</summary>
    public readonly string? this[string attribute] =>
        TryFind(attribute, out _, out var value) ? WebUtility.HtmlDecode(_html[value].ToString()) : null;

    /// <summary>Whether an attribute has this value, in any letter case.</summary>
    public readonly bool Has(string attribute, string value) => Raw(attribute).Equals(value, StringComparison.OrdinalIgnoreCase);

    /// <summary>An attribute's value as it is written. Empty if it is not there.</summary>
    public readonly ReadOnlySpan<char> Raw(string attribute) => TryFind(attribute, out _, out var value) ? _html[value] : [];

    /// <summary>As in a browser, the first attribute of a name counts.</summary>
    public readonly bool TryFind(string attribute, out Range whole, out Range value)
    {
        for (var at = _nameEnd; NextAttribute(ref at, out var name, out value);)
        {
            whole = name.Start..at;
            if (_html[name].Equals(attribute, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        whole = default;
        return false;
    }

    private readonly int DistanceToBracket() => _html[_next..] is ['<', ..] ? 0 : _html[_next..].IndexOf('<');

    private bool ReadTag()
    {
        var nameStart = Start + (IsEnd ? 2 : 1);
        _nameEnd = EndOfName(nameStart);
        Name = _html[nameStart.._nameEnd];

        // A browser drops a tag that never ends.
        var at = ClosingBracket();
        if (at == _html.Length)
            return false;

        End = at + 1;
        _next = !IsEnd && HasRawText() ? EndOfRawText() : End;
        if (Is("template"))
            _templates = Math.Max(0, _templates + (IsEnd ? -1 : 1));
        return true;
    }

    // Names are too short for a vectorized search to pay.
    private readonly int EndOfName(int at)
    {
        while (at < _html.Length && (_html[at] > '>' || !NameEnds.Contains(_html[at])))
            at++;
        return at;
    }

    private readonly int ClosingBracket()
    {
        // In nearly every tag all quotes are double and come in pairs before the first bracket, which is then the end.
        var rest = _html[_nameEnd..];
        var first = rest is ['>', ..] ? 0 : rest.IndexOfAny('>', '\'');
        var isPlainEnd = first >= 0 && rest[first] == '>' && rest[..first].Count('"') % 2 == 0;
        if (isPlainEnd)
            return _nameEnd + first;

        var at = _nameEnd;
        while (NextAttribute(ref at, out _, out _))
        {
        }

        return at;
    }

    /// <summary>Steps through its attributes, starting at <see cref="NameEnd"/>.</summary>
    public readonly bool NextAttribute(ref int at, out Range name, out Range value)
    {
        (name, value) = (default, default);
        while (at < _html.Length && (IsSpace(_html[at]) || _html[at] == '/'))
            at++;
        if (at == _html.Length || _html[at] == '>')
            return false;

        var nameEnd = Until(AttributeNameEnds, at + 1);
        name = at..nameEnd;
        at = nameEnd;
        var sign = PastSpaces(nameEnd);
        if (sign < _html.Length && _html[sign] == '=')
            value = ReadValue(PastSpaces(sign + 1), out at);
        return true;
    }

    private readonly Range ReadValue(int start, out int end)
    {
        if (start == _html.Length || _html[start] is not ('"' or '\''))
        {
            end = Until(BareValueEnds, start);
            return start..end;
        }

        var length = _html[(start + 1)..].IndexOf(_html[start]);
        end = length < 0 ? _html.Length : start + length + 2;
        return (start + 1)..(start + 1 + Math.Max(length, 0));
    }

    private readonly bool HasRawText()
    {
        if (Name.Length < 3 || (Name[0] | 0x20) is not ('s' or 't' or 'i' or 'x' or 'n'))
            return false;

        foreach (var tag in RawTextTags)
        {
            if (Is(tag))
                return true;
        }

        return false;
    }

    private readonly int EndOfRawText()
    {
        for (var at = Past("</", End); at < _html.Length; at = Past("</", at))
        {
            if (_html[at..EndOfName(at)].Equals(Name, StringComparison.OrdinalIgnoreCase))
                return at - 2;
        }

        return _html.Length;
    }

    private static bool IsSpace(char unit) => unit is ' ' or '\t' or '\r' or '\n' or '\f';

    private readonly int PastSpaces(int at)
    {
        while (at < _html.Length && IsSpace(_html[at]))
            at++;
        return at;
    }

    private readonly int Until(SearchValues<char> ends, int at) =>
        _html[at..].IndexOfAny(ends) is var length and >= 0 ? at + length : _html.Length;

    private readonly int Past(string text, int at) =>
        _html[at..].IndexOf(text) is var length and >= 0 ? at + length + text.Length : _html.Length;
}
