using System.Collections.Immutable;

namespace FormPaths.Expressions;

/// <summary>Recursive descent, with sums and products kept flat so that only real nesting deepens the tree.</summary>
internal sealed class Parser(string text, ExpressionOptions options)
{
    public const int MaxNesting = 100;

    private readonly Scanner _scanner = new(text, options.Paths.Separator);
    private int _nesting;

    public PathExpression ReadWhole()
    {
        _scanner.SkipSpaces();
        var whole = _scanner.Rest.IsEmpty ? new LookupExpression(From(0), null, []) : ReadSum();
        _scanner.SkipSpaces();
        return _scanner.Rest.IsEmpty ? whole : throw _scanner.Fault("Expected an operator or the end");
    }

    /// <summary>Reads from after a formula's <c>${</c> to after its <c>}</c>.</summary>
    public PathExpression ReadHole(ref int at)
    {
        _scanner.At = at;
        var hole = ReadSum();
        _scanner.Expect("}");
        at = _scanner.At;
        return hole;
    }

    private Excerpt From(int start) => new(text, start, _scanner.At, options);

    private PathExpression ReadSum() => ReadRun("+", "-", () => ReadRun("*", "/", ReadOperand));

    private PathExpression ReadRun(string one, string other, Func<PathExpression> readOperand)
    {
        _scanner.SkipSpaces();
        var start = _scanner.At;
        var (operands, operators) = (new List<PathExpression> { readOperand() }, new List<char>());
        while (_scanner.TakeAfterSpaces(one) || _scanner.TakeAfterSpaces(other))
        {
            operators.Add(text[_scanner.At - 1]);
            operands.Add(readOperand());
        }

        return operands is [var only] ? only : new ArithmeticExpression(From(start), [.. operands], [.. operators]);
    }

    private PathExpression ReadOperand()
    {
        _scanner.SkipSpaces();
        var start = _scanner.At;
        if (_scanner.Take("-"))
            return new NegationExpression(operand: Nest(ReadOperand), source: From(start));
        if (((object?)_scanner.TakeNumber() ?? (_scanner.Rest is ['\'', ..] ? _scanner.ReadQuoted() : null)) is { } value)
            return new LiteralExpression(From(start), value);

        if (_scanner.Take("{"))
            return ReadObject(start);

        // A hole among a call's arguments is as good as parentheses.
        var closer = _scanner.Take("(") ? ")" : null;
        closer ??= _scanner.Take("${") ? "}" : null;
        var inner = closer is null ? null : Nest(ReadSum);
        if (closer is not null)
            _scanner.Expect(closer);

        var steps = ReadSteps(isAtRoot: inner is null);
        return steps.IsEmpty ? inner! : new LookupExpression(From(start), inner, steps);
    }

    private ObjectExpression ReadObject(int start)
    {
        var members = new OrderedDictionary<string, PathExpression>();
        while (!_scanner.TakeAfterSpaces("}"))
        {
            if (members.Count > 0 && !_scanner.TakeAfterSpaces(","))
                _scanner.Expect("}");

            _scanner.SkipSpaces();
            var (position, name) = (_scanner.At, _scanner.ReadMemberName());
            _scanner.Expect(":");
            if (!members.TryAdd(name, Nest(ReadMemberValue)))
                throw _scanner.Fault("The object has this name twice", position);
        }

        return new(From(start), [.. members]);
    }

    // An object is written as JSON would be, so what JSON takes for a literal is no name here.
    private PathExpression ReadMemberValue()
    {
        _scanner.SkipSpaces();
        var start = _scanner.At;
        object? literal = _scanner.Rest switch
        {
            ['"', ..] => _scanner.ReadQuoted(),
            _ when _scanner.Take("true") => true,
            _ when _scanner.Take("false") => false,
            _ => null,
        };
        if (literal is not null && _scanner.Rest.TrimStart() is [',' or '}', ..])
            return new LiteralExpression(From(start), literal);

        _scanner.At = start;
        return ReadSum();
    }

    private ImmutableArray<LookupStep> ReadSteps(bool isAtRoot)
    {
        var steps = ImmutableArray.CreateBuilder<LookupStep>();
        while (true)
        {
            if (_scanner.Rest is ['[', ..])
                steps.Add(ReadBrackets());
            else if ((isAtRoot && steps.Count == 0) || _scanner.TakeSeparator())
                steps.Add(ReadNameOrCall());
            else
                return steps.ToImmutable();

            if (steps.Count > options.Paths.MaxDepth)
                throw _scanner.Fault($"The path has more than {options.Paths.MaxDepth} steps");
        }
    }

    private LookupStep ReadNameOrCall()
    {
        var segment = _scanner.ReadSegment();
        if (segment.IsWildcard || !_scanner.Take("("))
            return new SegmentStep(segment);

        var arguments = ImmutableArray.CreateBuilder<PathExpression>();
        while (!_scanner.TakeAfterSpaces(")"))
        {
            if (arguments.Count > 0 && !_scanner.TakeAfterSpaces(","))
                _scanner.Expect(")");
            arguments.Add(Nest(ReadSum));
        }

        return new CallStep(segment.Name, arguments.ToImmutable());
    }

    private LookupStep ReadBrackets()
    {
        var (start, nesting) = (_scanner.At, _nesting);
        var token = PathScanner.Next(text.AsSpan(), start);
        var key = token.IsMalformed ? null : PathText.Content(text, token);
        var isBareKey = key is not (null or "" or ['"' or '\'', ..]) && !key.Contains('[');
        key = token.IsQuoted || isBareKey ? key : null;
        var isPlainSegment = token.IsQuoted || key is "*" || PathScanner.IsDigits(key.AsSpan());
        if (key is not null && isPlainSegment)
        {
            _scanner.At = token.End;
            return new SegmentStep(token.IsQuoted ? key : PathSegment.Unquoted(key));
        }

        try
        {
            (_scanner.At, _scanner.TrialEnd) = (start + 1, key is null ? null : token.End);
            return ReadComputed(key);
        }
        catch (FormatException) when (key is not null && _nesting <= MaxNesting)
        {
            // What is no expression, such as a GUID, is the key that a path takes it for.
            (_scanner.At, _nesting) = (token.End, nesting);
            return new SegmentStep(key);
        }
        finally
        {
            _scanner.TrialEnd = null;
        }
    }

    private LookupStep ReadComputed(string? key)
    {
        _scanner.SkipSpaces();
        var first = _scanner.Rest.StartsWith("..") ? null : Nest(ReadSum);
        var isRange = _scanner.TakeAfterSpaces("..");
        var last = isRange && _scanner.Rest.TrimStart() is not [']', ..] ? Nest(ReadSum) : null;
        _scanner.Expect("]");
        return isRange ? new RangeStep(first, last) : new KeyStep(first!, key);
    }

    private PathExpression Nest(Func<PathExpression> read)
    {
        if (++_nesting > MaxNesting)
        {
            _scanner.TrialEnd = null;
            throw _scanner.Fault($"The nesting goes past {MaxNesting}");
        }

        var nested = read();
        _nesting--;
        return nested;
    }
}
