using System.Text;

namespace FormPaths;

/// <summary>What a model's names start with: a parameter's name, in its own or the policy's spelling, or nothing.</summary>
internal sealed class Prefix(string keyName, string postedName)
{
    private readonly int _keyLength = Encoding.UTF8.GetByteCount(keyName);
    private readonly int _postedLength = Encoding.UTF8.GetByteCount(postedName);

    public static Prefix None { get; } = new("", "");

    /// <summary>The prefix in ModelState.</summary>
    public string KeyName { get; } = keyName;

    public string PostedName { get; } = postedName;

    public bool IsEmpty => _keyLength == 0;

    public int Segments { get; } = PathScanner.Count(keyName.AsSpan(), 0, out _);

    /// <summary>A prefix that names members, each of which the policy spells. Keys in brackets stay as they are.</summary>
    public static Prefix Spelled(string name, Planner planner)
    {
        var posted = "";
        for (var at = 0; at < name.Length;)
        {
            var token = PathScanner.Next(name.AsSpan(), at);
            if (token.IsMalformed)
                return new(name, name);

            posted = PathText.Join(posted, token.Style == TokenStyle.Dotted ? planner.Spell(PathText.Content(name, token)) : name[at..token.End]);
            at = token.End;
        }

        return new(name, posted);
    }

    /// <summary>Where the prefix ends in a name, or -1 if the name is not under it.</summary>
    public int EndIn(ReadOnlySpan<byte> name)
    {
        if (IsEmpty)
            return 0;
        if (Starts(name, PostedName, _postedLength))
            return _postedLength;

        return Starts(name, KeyName, _keyLength) ? _keyLength : -1;
    }

    /// <summary>Whether the fields use this as a prefix, where it is only a parameter's name.</summary>
    public bool IsUsedBy(FieldList fields, Plan root)
    {
        // A member of the same name keeps its fields, unless some name makes sense only under the prefix.
        var namesake = root.Kind == PlanKind.Object && root.FindMember(KeyName) is { Binds: true, PostedPlan.Kind: >= PlanKind.Object };
        var ruledOut = -1;
        for (var index = 0; index < fields.Count; index++)
        {
            // Most names start as the one before did, so one byte rules them out.
            if (fields.Name(index) is [var initial, ..] && (initial == ruledOut || RulesOut(initial)))
            {
                ruledOut = initial;
                continue;
            }

            var name = fields[fields.Subject(index)];
            var end = EndIn(name);
            if (end < 0)
                continue;
            if (end == name.Length ? root.Kind != PlanKind.Object : !namesake || StartsWithMember(name, end, root))
                return true;
        }

        return false;
    }

    private bool RulesOut(byte initial) => initial != '_' && !MayStartWith(initial);

    private bool MayStartWith(byte initial)
    {
        if (IsEmpty || initial >= 0x80 || PostedName is [])
            return true;

        var lower = initial | 0x20;
        return lower == (KeyName[0] | 0x20) || lower == (PostedName[0] | 0x20);
    }

    private static bool StartsWithMember(ReadOnlySpan<byte> name, int at, Plan root) =>
        PathScanner.Next(name, at) is { IsMalformed: false } token && root.FindMember(name.Slice(token.Start, token.Length)) is not null;

    private static bool Starts(ReadOnlySpan<byte> name, string prefix, int length)
    {
        var endsSegment = name.Length == length || (name.Length > length && name[length] is (byte)'.' or (byte)'[');
        return endsSegment && name[..length].Spells(prefix);
    }
}
