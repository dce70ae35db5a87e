using System.Collections.Immutable;

namespace FormPaths.Expressions;

/// <summary>Follows the steps of one path. After a wildcard it stands on many values at once.</summary>
internal sealed class Lookup(Evaluator evaluator)
{
    private readonly DataReader _reader = evaluator.Reader;
    private readonly ExpressionOptions _options = evaluator.Options;
    private readonly Navigator _data = new(evaluator.Reader, evaluator.Options);
    private bool _isSpread;
    private bool _isPlain;

    public async ValueTask<object?> FollowAsync(LookupExpression lookup) =>
        await ValueAsync(await FindAsync(lookup).ConfigureAwait(false)).ConfigureAwait(false);

    /// <summary>Follows a plain path, which may be a visitor's and so reaches no helper.</summary>
    /// <returns>The value, or only whether there is one.</returns>
    public async ValueTask<object?> FollowAsync(FormPath path, bool asksPresence)
    {
        _isPlain = true;
        var found = await FindAsync(Start(_reader.Root), path.Steps.Select(segment => new SegmentStep(segment))).ConfigureAwait(false);
        return asksPresence ? found is not [] : await ValueAsync(found).ConfigureAwait(false);
    }

    private ValueTask<object?> ValueAsync(List<Found> found)
    {
        if (_isSpread)
            return _data.ExportAllAsync(found, needEntering: false);

        return found is [var only] ? _data.ExportAsync(only) : new(Missing.Value);
    }

    private static List<Found> Start(object? value) => value is Missing ? [] : [new(FormPath.Root, value)];

    private async ValueTask<List<Found>> FindAsync(LookupExpression lookup)
    {
        // A path in parentheses keeps its place, which the veto and the errors need.
        if (lookup.Start is LookupExpression path)
        {
            var inner = new Lookup(evaluator);
            var found = await inner.FindAsync(path).ConfigureAwait(false);
            return await FindAsync(inner._isSpread ? Start(new Rows(found)) : found, lookup.Steps).ConfigureAwait(false);
        }

        var (value, taken) = lookup.Start is { } start
            ? (await evaluator.EvaluateAsync(start).ConfigureAwait(false), 0)
            : await StartAtRootAsync(lookup.Steps).ConfigureAwait(false);
        return await FindAsync(Start(value), lookup.Steps.Skip(taken)).ConfigureAwait(false);
    }

    private async ValueTask<List<Found>> FindAsync(List<Found> current, IEnumerable<LookupStep> steps)
    {
        for (var rest = steps.ToImmutableArray().AsMemory(); !rest.IsEmpty;)
        {
            var step = rest.Span[0];
            var names = _options.Paths.FindKeysWithSeparator ? LeadingNames(rest.Span) : [];
            _isSpread |= step is SegmentStep { Segment.IsWildcard: true };
            var operands = current is [] ? [] : await OperandsAsync(step).ConfigureAwait(false);
            var next = new List<Found>();
            foreach (var at in current)
            {
                if (names.Length > 1)
                    await FollowNamesAsync(at, names, next).ConfigureAwait(false);
                else
                    await StepAsync(at, step, operands, next).ConfigureAwait(false);

                _options.CheckSize(next.Count);
            }

            current = next;
            rest = rest[Math.Max(1, names.Length)..];
        }

        return current;
    }

    private static PathSegment[] LeadingNames(ReadOnlySpan<LookupStep> steps) =>
        [.. steps.ToArray().TakeWhile(step => step is SegmentStep { Segment.IsWildcard: false }).Select(step => ((SegmentStep)step).Segment)];

    /// <summary>Takes several names for one key wherever they lead nowhere one by one.</summary>
    private async ValueTask FollowNamesAsync(Found at, PathSegment[] names, List<Found> next)
    {
        var before = next.Count;
        await JoinNamesAsync(at, names, next).ConfigureAwait(false);

        // Name by name, for the error to end at the missing one.
        var reached = new List<Found> { at };
        foreach (var name in next.Count == before && evaluator.IsStrict ? names : [])
        {
            var owners = reached.ToArray();
            reached.Clear();
            foreach (var owner in owners)
                await StepAsync(owner, new SegmentStep(name), [], reached).ConfigureAwait(false);
        }
    }

    private async ValueTask JoinNamesAsync(Found at, PathSegment[] names, List<Found> next)
    {
        if (names is [])
        {
            next.Add(at);
            return;
        }

        if (ReachesRows(at, names[0]))
        {
            foreach (var row in await SpreadAsync(at).ConfigureAwait(false))
                await JoinNamesAsync(row, names, next).ConfigureAwait(false);
            return;
        }

        for (var (length, before) = (1, next.Count); length <= names.Length && next.Count == before; length++)
        {
            var key = length == 1 ? names[0] : string.Join(_options.Paths.Separator, names[..length]);
            if (await ByNameAsync(at, key).ConfigureAwait(false) is { } child)
                await JoinNamesAsync(child, names[length..], next).ConfigureAwait(false);
        }
    }

    // On a list, length and the helpers keep their meaning.
    private bool ReachesRows(Found at, PathSegment name)
    {
        if (!_options.Paths.NamesReachRows || name.TryGetPosition(out _) || !_data.IsList(at))
            return false;

        return _isPlain || (name != "length" && !_options.Helpers.ContainsKey(name.Name));
    }

    private async ValueTask<List<Found>> SpreadAsync(Found at)
    {
        _isSpread = true;
        var entered = new List<Found>();
        foreach (var child in _data.Children(at))
        {
            if (await _data.EnterAsync(at, child).ConfigureAwait(false) is { } found)
                entered.Add(found);
        }

        return entered;
    }

    // A registered name may have several parts, as in users.find(id).
    private async ValueTask<(object? Value, int Taken)> StartAtRootAsync(ImmutableArray<LookupStep> steps)
    {
        var names = steps.TakeWhile(step => step is SegmentStep).Count();
        if (steps.ElementAtOrDefault(names) is not CallStep call)
            return (_reader.Root, 0);

        var name = string.Join('.', steps.Take(names).Select(step => ((SegmentStep)step).Segment.Name).Append(call.Name));
        if (_reader.FindResolver(name) is { } resolver)
            return (await resolver(await evaluator.EvaluateAllAsync(call.Arguments).ConfigureAwait(false)).ConfigureAwait(false), names + 1);
        if (!_options.Helpers.TryGetValue(name, out var helper))
            return _options.CallsDelegates || _options.Helpers.ContainsKey(call.Name) ? (_reader.Root, 0) : throw Unregistered(name);

        var result = JsonValues.Unwrap(helper(await evaluator.EvaluateAllAsync(call.Arguments).ConfigureAwait(false)));
        return result is Missing && evaluator.IsStrict ? throw new ExpressionException($"'{name}' found no value.") : (result, names + 1);
    }

    private async ValueTask<List<object?>> OperandsAsync(LookupStep step) => step switch
    {
        // A bare word in brackets may be the key itself, so its absence at the data is no miss yet.
        KeyStep key => await (key.Text is null ? evaluator : new(_reader, _options, isStrict: false)).EvaluateAllAsync([key.Key]).ConfigureAwait(false),
        RangeStep range => [await EndAsync(range.First, 0).ConfigureAwait(false), await EndAsync(range.Last, -1).ConfigureAwait(false)],
        CallStep call => await evaluator.EvaluateAllAsync(call.Arguments).ConfigureAwait(false),
        _ => [],
    };

    private async ValueTask<int?> EndAsync(PathExpression? end, int open)
    {
        if (end is null)
            return open;

        var value = await evaluator.EvaluateAsync(end).ConfigureAwait(false);
        if (value is null or Missing)
            return null;

        return Arithmetic.ToPosition(value) ?? throw new ExpressionException($"'{end}' is no whole number.");
    }

    private static PathSegment SegmentOf(LookupStep step, List<object?> operands) => step switch
    {
        SegmentStep named => named.Segment,
        KeyStep key => Navigator.SegmentOf(operands[0] ?? key.Key.ToString()),
        CallStep call => call.Name,
        _ => "..",
    };

    private async ValueTask StepAsync(Found at, LookupStep step, List<object?> operands, List<Found> next)
    {
        if (step is SegmentStep { Segment.IsWildcard: true })
        {
            next.AddRange(await SpreadAsync(at).ConfigureAwait(false));
            return;
        }

        if (step is SegmentStep { Segment: var name } && ReachesRows(at, name))
        {
            foreach (var row in await SpreadAsync(at).ConfigureAwait(false))
                await StepAsync(row, step, operands, next).ConfigureAwait(false);
            return;
        }

        var found = step switch
        {
            SegmentStep named => await ByNameAsync(at, named.Segment).ConfigureAwait(false),
            KeyStep key => await _data.ByKeyAsync(at, operands[0]).ConfigureAwait(false)
                ?? await _data.ByKeyAsync(at, key.Text).ConfigureAwait(false),
            RangeStep => _data.Slice(at, operands[0] as int?, operands[1] as int?),
            _ => await CallAsync(at, ((CallStep)step).Name, operands).ConfigureAwait(false),
        };
        if (found is not null)
            next.Add(found);
        else if (evaluator.IsStrict)
            throw Miss(at.Path, SegmentOf(step, operands));
    }

    // The data comes before length and the helpers, so that registering one never hides a value.
    private async ValueTask<Found?> ByNameAsync(Found at, PathSegment segment)
    {
        if (_data.Child(at, segment) is { } child)
            return await _data.EnterAsync(at, child).ConfigureAwait(false);
        if (_isPlain)
            return null;
        if (segment == "length" && _data.IsList(at))
            return _data.Derived(at, segment, _data.Children(at).Count(row => _data.IsAllowed(at, row)));

        var isAtRoot = at.Path.Steps is [] && ReferenceEquals(at.Value, _reader.Root);
        var namesHelper = _options.Helpers.ContainsKey(segment.Name) && (!isAtRoot || _data.IsList(at));
        return namesHelper ? await CallAsync(at, segment.Name, []).ConfigureAwait(false) : null;
    }

    private async ValueTask<Found?> CallAsync(Found at, string name, List<object?> arguments)
    {
        if (_options.CallsDelegates && _data.Child(at, name) is { Value: Delegate function } child)
            return _data.IsAllowed(at, child) ? child with { Value = _reader.Invoke(function, arguments) } : null;
        if (!_options.Helpers.TryGetValue(name, out var helper))
            throw Unregistered(name);

        // These pick a row, so the other rows must be neither worked out nor depended on.
        if (arguments is [] && (helper == StandardHelpers.First || helper == StandardHelpers.Last))
        {
            var position = helper == StandardHelpers.First ? 0 : -1;
            return _data.IsList(at) ? await _data.ByKeyAsync(at, position).ConfigureAwait(false) : null;
        }

        if (at.Value is null)
            return null;

        var subject = await _data.ExportAsync(at).ConfigureAwait(false);
        return _data.Derived(at, name, JsonValues.Unwrap(helper([subject, .. arguments])));
    }

    private static ExpressionException Unregistered(string name) => new($"'{name}' is not registered as a helper or resolver.");

    private static ExpressionException Miss(FormPath owner, PathSegment segment) =>
        new($"'{segment}' is missing from {(owner.Steps is [] ? "the root" : $"'{owner}'")}.", owner.Append(segment));
}
