namespace FormPaths;

/// <summary>The one binder, whichever host calls it: sort the fields into a tree, arrange its rows, build the model.</summary>
internal readonly struct Binder
{
    private readonly StrayNames _strays;

    /// <summary>Sorts and arranges. Every limit is checked here, before any of the application's code has run.</summary>
    public Binder(FormTree tree)
    {
        Tree = tree;
        _strays = new FieldSorter(tree).Sort();
        new RowArranger(tree).Arrange();
    }

    public FormTree Tree { get; }

    /// <param name="existing">A model to fill in place, or null for a new one.</param>
    public object? Build(object? existing = null)
    {
        Tree.Errors.IsMuted = Tree.Command is not null;
        var model = new ModelBuilder(Tree).Build(existing);
        Tree.Errors.IsMuted = false;
        return Keep(model);
    }

    /// <summary>Ends binding with a model that the form has no more to say about.</summary>
    public object? Keep(object? model)
    {
        _strays.Report();
        return model;
    }
}
