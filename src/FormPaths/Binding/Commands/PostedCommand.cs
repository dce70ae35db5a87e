namespace FormPaths;

/// <summary>A posted command on its way: found while fields are sorted, and carried out while rows are arranged.</summary>
internal sealed class PostedCommand(FormTree tree)
{
    private FormCommandKind? _kind;
    private string? _argument;
    private RowChange? _change;
    private int _field;
    private int _count;
    private int _listOfSubject = FormTree.None;

    /// <summary>The node of the list that it changes or stands in, or none.</summary>
    public int List => _change?.List ?? _listOfSubject;

    /// <summary>What was done. Null until then, and for a command that was refused or was another model's.</summary>
    public FormCommand? Result { get; private set; }

    /// <summary>The ModelState key of <see cref="FormCommand.List"/>, if that is a list.</summary>
    public string? ListKey { get; private set; }

    /// <summary>Whether the form is validated all the same, to show the errors of the fields that the visitor has touched.</summary>
    public bool RunsRules => _kind is FormCommandKind.Validate or FormCommandKind.Paste || (_kind is not null && tree.Touched is not null);

    private TextRange Subject => CommandText.Subject(tree.Fields, _field);

    private bool IsForAnotherModel =>
        _kind is not null && Array.Exists(tree.Setup.Others, other => other.EndIn(tree.Fields[Subject]) >= 0);

    public void Read(int field, NameWalker walker)
    {
        (_kind, _change) = (null, null);
        if (++_count > 1)
            return;

        _field = field;
        (_kind, _argument) = CommandText.Read(tree.Fields, field);
        if (_kind is { } kind && RowChange.IsChange(kind))
            _change = RowChange.Find(tree, kind, _argument, field, walker);
    }

    /// <param name="rows">The rows of <see cref="List"/> in order, with holes where it keeps them.</param>
    public void Apply(List<int> rows)
    {
        if (_change!.Apply(rows) is { } position)
            Finish(position);
    }

    /// <summary>For a command that a lock has undone, so that the page does not announce it.</summary>
    public void Undo(int list)
    {
        if (List == list)
            Result = null;
    }

    /// <summary>After arranging, finds what a command that changes no rows is about, and makes an error of one that failed.</summary>
    public void Complete()
    {
        var isAboutPlace = _kind is { } kind && !RowChange.IsChange(kind);
        if (isAboutPlace)
            FindSubject();

        if (_change?.Refusal is { } refusal)
            tree.Errors.Add(List, refusal);
        else if (Result is null && (_change is not null || !IsForAnotherModel))
            tree.Errors.Add(FormTree.Root, tree.Messages.BadCommand);

        if (RunsRules)
            NoteWhatIsShown();
    }

    private void FindSubject()
    {
        var place = Subject.Length == 0 ? null : PostedPlace.Find(tree, Subject, tree.Fields[_field].Source);
        var lacksItsRow = _kind == FormCommandKind.Custom && Subject.Length > 0 && place is not { IsRow: true };
        if (lacksItsRow)
            return;

        var row = place?.Row ?? FormTree.None;
        if (row != FormTree.None)
            _listOfSubject = tree[row].Parent;

        Finish(row == FormTree.None ? -1 : tree[row].Position);
        Result = Result! with { Field = place is { IsControl: true } ? place.Location.Path : null, Name = _argument };
    }

    private void Finish(int position)
    {
        var list = List == FormTree.None ? null : Location.Of(tree, List);
        Result = new(_kind!.Value, list?.Path ?? FormPath.Root, position);
        ListKey = list?.Key;
    }

    // The errors so far mean lost text, and are shown wherever they are.
    private void NoteWhatIsShown()
    {
        var touched = tree.Touched ??= new();
        if (_kind == FormCommandKind.Validate)
            touched.Add(tree.Fields[Subject].ToText());

        // The handler may refuse its own command, with an error on the row or on the form.
        if (_kind == FormCommandKind.Custom)
            touched.AddAllOf(tree.Fields[Subject].ToText());

        foreach (var error in tree.Errors.All)
            touched.Insist(error.Location);
    }
}
