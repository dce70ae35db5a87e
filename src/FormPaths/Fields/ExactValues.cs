using System.Globalization;

namespace FormPaths;

/// <summary>
/// Puts what <c>__Exact</c> and <c>__Kept</c> carry into the fields that they are about, before any binder looks.
/// So a carried value is parsed, limited and validated as typed text is, and a forged one gains nothing.
/// </summary>
internal sealed class ExactValues
{
    // An added field shares its name with the companion. A long name counts as several fields, or a small body could cost much work.
    private const int NameBytesPerField = 64;

    private readonly FieldList _fields;
    private readonly CultureInfo _culture;
    private readonly Dictionary<string, Control> _controls = [];
    private long _cost;

    private ExactValues(FieldList fields, CultureInfo culture) => (_fields, _culture, _cost) = (fields, culture, fields.Count);

    /// <summary>Changes the fields in place, once.</summary>
    /// <param name="fields">A form or a query.</param>
    /// <param name="culture">The one that its text was typed in.</param>
    /// <exception cref="FormLimitException">The carried values are more than a form may have.</exception>
    public static void Settle(FieldList fields, CultureInfo culture)
    {
        if (!fields.IsSettled && MayHaveCompanions(fields.AllText))
            new ExactValues(fields, culture).Settle();
        fields.IsSettled = true;
    }

    private static bool MayHaveCompanions(ReadOnlySpan<byte> text) =>
        text.Contains((byte)'_') && (text.IndexOf("__Exact"u8) >= 0 || text.IndexOf("__Kept"u8) >= 0);

    private void Settle()
    {
        var companions = FindCompanions();
        FindValues();

        // A value that stands in for a disabled control comes first, since that control's own companion may speak of it.
        foreach (var companion in companions.Where(IsExact).OrderBy(companion => _fields.Value(companion) is not [(byte)'!', ..]))
            SettleExact(companion);
        foreach (var companion in companions.Where(companion => !IsExact(companion)))
            SettleKept(companion);
    }

    private bool IsExact(int companion) => ReservedNames.Find(_fields.Name(companion)) == Reserved.Exact;

    private string SubjectOf(int field) => _fields[_fields.Subject(field)].ToText();

    private List<int> FindCompanions()
    {
        var companions = new List<int>();
        for (var field = 0; field < _fields.Count; field++)
        {
            var isCompanion = ReservedNames.Find(_fields.Name(field)) is Reserved.Exact or Reserved.Kept;
            if (!isCompanion || !IsText(field))
                continue;

            // A companion speaks of the model's fields, never of another companion.
            var subject = _fields[_fields.Subject(field)];
            if (subject.IsEmpty || ReservedNames.Find(subject) != Reserved.None)
                continue;

            companions.Add(field);
            _controls.TryAdd(subject.ToText(), new());
        }

        return companions;
    }

    private void FindValues()
    {
        for (var field = 0; field < _fields.Count; field++)
        {
            var kind = ReservedNames.Find(_fields.Name(field));
            if (kind is not (Reserved.None or Reserved.List) || !_controls.TryGetValue(SubjectOf(field), out var control))
                continue;

            control.IsOnForm = true;
            if (kind == Reserved.None)
                control.Fields.Add(field);
        }
    }

    private void SettleExact(int companion)
    {
        if (!CompanionText.TryReadExact(_fields.Value(companion).ToText(), out var shown, out var exact, out var name))
            return;

        var control = _controls[name];
        if (control.Fields.Count > 1 && shown is [var part] && exact is [var whole])
            SettlePart(control, part, whole, companion);
        if (control.IsSettled || control.Fields.Count != shown.Length)
            return;

        control.IsSettled = shown.Length > 0;
        if (!control.Fields.TrueForAll(IsText))
            return;

        var typed = control.Fields.ConvertAll(field => _fields.Value(field).ToText());
        if (typed.Zip(shown).All(pair => IsAsShown(pair.First, pair.Second)))
            Replace(control, exact, companion);
        else if (typed is [var edited] && exact is [var old] && MomentText.Complete(edited, shown[0], old, _culture) is { } moment)
            Replace(control, [moment], companion);
    }

    // A date box and a time box for one moment each post a part, and each has a companion.
    private void SettlePart(Control control, string shown, string exact, int companion)
    {
        control.Parts.Add(shown);
        if (control.IsSettled || control.Parts.Count != control.Fields.Count || !control.Fields.TrueForAll(IsText))
            return;

        string? moment = exact;
        foreach (var (field, part) in control.Fields.Zip(control.Parts))
        {
            var typed = _fields.Value(field).ToText();
            if (moment is not null && !IsAsShown(typed, part))
                moment = MomentText.Complete(typed, part, moment, _culture);
        }

        control.IsSettled = true;
        if (moment is not null)
            Replace(control, [moment], companion);
    }

    // Choices that could not be unticked stay while the others are edited, but not if the whole control is disabled.
    private void SettleKept(int companion)
    {
        var control = _controls[SubjectOf(companion)];
        if (!control.IsOnForm || control.HasKept)
            return;

        control.HasKept = true;
        var posted = control.Fields.ConvertAll(field => _fields.Value(field).ToText());
        foreach (var value in CompanionText.ReadValues(_fields.Value(companion).ToText()).Except(posted))
            Add(control, value, companion);
    }

    private static bool IsAsShown(string typed, string shown) => CompanionText.AreAlike(typed, shown) || MomentText.AreSame(typed, shown);

    private bool IsText(int field) => _fields[field] is { IsFile: false, IsGarbled: false };

    private void Replace(Control control, string[] values, int companion)
    {
        // A checkbox posts two values for one. The last value fills what is left over.
        for (var at = 0; at < control.Fields.Count && values.Length > 0; at++)
        {
            var value = at < values.Length ? _fields.Store(values[at], out _) : _fields[control.Fields[at - 1]].Value;
            _fields[control.Fields[at]].Value = value;
            _fields[control.Fields[at]].IsExact = true;
        }

        foreach (var value in values.Skip(control.Fields.Count))
            Add(control, value, companion);
    }

    private void Add(Control control, string value, int companion)
    {
        var name = _fields.Subject(companion);
        _cost += 1 + (name.Length / NameBytesPerField);
        _fields.Limits.Fields.Check(_cost);
        _fields.Add(name, _fields.Store(value, out _));
        _fields[_fields.Count - 1].IsExact = true;
        _fields[_fields.Count - 1].Source = _fields[companion].Source;
        control.Fields.Add(_fields.Count - 1);
    }

    /// <summary>What was posted under one name.</summary>
    private sealed class Control
    {
        public List<int> Fields { get; } = [];

        /// <summary>What each of several controls of this name showed.</summary>
        public List<string> Parts { get; } = [];

        public bool IsOnForm { get; set; }

        public bool IsSettled { get; set; }

        public bool HasKept { get; set; }
    }
}
