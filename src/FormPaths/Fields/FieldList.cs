using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace FormPaths;

/// <summary>Where some bytes lie in a <see cref="FieldList"/>.</summary>
internal readonly record struct TextRange(int Start, int Length);

internal struct Field
{
    public TextRange Name;
    public TextRange Value;

    /// <summary>The rank of the <see cref="FieldSource"/> that it came from.</summary>
    public ushort Source;

    public bool IsFile;

    /// <summary>Its bytes were not valid in the declared charset; the text has replacement characters.</summary>
    public bool IsGarbled;

    /// <summary>Its text came from a companion, so nobody typed or saw it in this form.</summary>
    public bool IsExact;

    /// <summary>It is in the run of <c>false</c> values after the antiforgery token, where MVC puts checkboxes' companions.</summary>
    public bool IsTrailing;
}

/// <summary>A form's fields in posted order, as decoded UTF-8 in pooled memory.</summary>
internal sealed class FieldList(Limits limits, int expectedBytes = 0) : IDisposable
{
    // A body's declared length is only a claim, so it buys little memory in advance.
    private const int MostExpected = 1 << 20;

    private PooledArray<byte> _text = new(Math.Clamp(expectedBytes, 256, MostExpected) + 128);
    private PooledArray<Field> _fields = new(Math.Clamp(expectedBytes, 256, MostExpected) / 16);
    private Dictionary<int, object>? _files;
    private Lease _lease;
    private bool _isTrailingMarked;

    public Limits Limits { get; } = limits;

    public int Count => _fields.Count;

    /// <summary>Whether <see cref="ExactValues"/> has had its turn.</summary>
    public bool IsSettled { get; set; }

    public bool HasTrailing { get; private set; }

    /// <summary>Every name and value. It also holds separators, so it serves searches but not parsing.</summary>
    public ReadOnlySpan<byte> AllText => _text.Span;

    public ref PooledArray<byte> Buffer => ref _text;

    public ref Field this[int index] => ref _fields[index];

    public ReadOnlySpan<byte> this[TextRange range] => _text.Span.Slice(range.Start, range.Length);

    public ReadOnlySpan<byte> Name(int index) => this[_fields[index].Name];

    public ReadOnlySpan<byte> Value(int index) => this[_fields[index].Value];

    /// <summary>The path that a field is about: its name, or for <c>__List</c> and the like its value.</summary>
    public TextRange Subject(int index) => ReservedNames.Find(Name(index)) switch
    {
        Reserved.List or Reserved.Invariant or Reserved.Optional => this[index].Value,
        Reserved.Exact => CompanionText.Subject(this, index, parts: 2),
        Reserved.Kept or Reserved.Id or Reserved.Upload => CompanionText.Subject(this, index, parts: 1),
        Reserved.Command => CommandText.Subject(this, index),
        _ => this[index].Name,
    };

    /// <summary>The texts under one name, by a pass over all fields. Null if there are none.</summary>
    public string[]? ValuesOf(string name)
    {
        List<string>? values = null;
        for (var index = 0; index < Count; index++)
        {
            if (Name(index).Spells(name) && !this[index].IsFile)
                (values ??= []).Add(Value(index).ToText());
        }

        return values?.ToArray();
    }

    /// <summary>Whether <c>__Invariant</c> names this field, by a pass over all of them.</summary>
    public bool NamesAsInvariant(string name) =>
        Enumerable.Range(0, Count).Any(index => Value(index).Spells(name) && ReservedNames.Find(Name(index)) == Reserved.Invariant);

    /// <summary>Sets <see cref="Field.IsTrailing"/>. For a form's own fields, before they are merged with others.</summary>
    public void MarkTrailing(string antiforgeryField)
    {
        if (_isTrailingMarked)
            return;

        _isTrailingMarked = true;
        var start = Count;
        while (start > 0 && (Value(start - 1).SequenceEqual("false"u8) || this[start - 1].IsExact))
            start--;
        if (start == 0 || !Name(start - 1).Spells(antiforgeryField))
            return;

        for (var index = start; index < Count; index++)
            this[index].IsTrailing = !this[index].IsExact;
        HasTrailing |= start < Count;
    }

    public object File(int index) => _files![index];

    public void Add(TextRange name, TextRange value)
    {
        Limits.Fields.Check(Count + 1);
        if (name.Length > Limits.NameLength.Value)
            Limits.NameLength.Check(Encoding.UTF8.GetCharCount(this[name]));
        _fields.Add() = new() { Name = name, Value = value };
    }

    public void Add(string name, string? value, int source = 0)
    {
        var (nameRange, valueRange) = (Store(name, out var nameIsWhole), Store(value, out var valueIsWhole));
        Add(nameRange, valueRange);
        this[Count - 1].IsGarbled = !(nameIsWhole && valueIsWhole);
        this[Count - 1].Source = checked((ushort)source);
    }

    /// <summary>A file's value is its file name.</summary>
    public void AddFile(string name, string fileName, object file)
    {
        Add(name, fileName);
        this[Count - 1].IsFile = true;
        (_files ??= [])[Count - 1] = file;
    }

    /// <summary>Gives a file to a field that was posted blank.</summary>
    public void SetFile(int index, string fileName, object file)
    {
        var value = Store(fileName, out _);
        this[index] = this[index] with { Value = value, IsFile = true };
        (_files ??= [])[index] = file;
    }

    public bool HasFile(object file) => _files?.ContainsValue(file) == true;

    /// <summary>Copies a field that has passed its own limits.</summary>
    public void Copy(FieldList other, int index, int source)
    {
        var field = other[index] with { Name = Store(other.Name(index)), Value = Store(other.Value(index)), Source = checked((ushort)source) };
        _fields.Add() = field;
        HasTrailing |= field.IsTrailing;
        if (field.IsFile)
            (_files ??= [])[Count - 1] = other.File(index);
    }

    public TextRange Store(ReadOnlySpan<byte> utf8)
    {
        utf8.CopyTo(_text.Reserve(utf8.Length));
        _text.Count += utf8.Length;
        return new(_text.Count - utf8.Length, utf8.Length);
    }

    public TextRange Store(ReadOnlySpan<char> text, out bool isWhole)
    {
        var room = _text.Reserve(Encoding.UTF8.GetByteCount(text));
        isWhole = Utf8.FromUtf16(text, room, out _, out var length, replaceInvalidSequences: false) == OperationStatus.Done;
        length = isWhole ? length : Encoding.UTF8.GetBytes(text, room);
        _text.Count += length;
        return new(_text.Count - length, length);
    }

    /// <summary>Leaves the memory to the garbage collector, for a reader that may outlive the request.</summary>
    public bool TryKeep() => _lease.TryKeep();

    public void Dispose()
    {
        if (_lease.TryReturn())
        {
            _text.Return();
            _fields.Return();
        }
    }
}
