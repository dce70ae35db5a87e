namespace FormPaths;

/// <summary>The one binder, whichever host calls it: sort the fields into a tree, arrange its rows, build the model.</summary>
internal readonly struct Binder
{
    /// <summary>Sorts and arranges. Every limit is checked here, before any of the model's code has run.</summary>
    public Binder(FormTree tree)
    {
        Tree = tree;
        new FieldSorter(tree).Sort();
        new RowArranger(tree).Arrange();
    }

    public FormTree Tree { get; }

    /// <summary>Makes a new model.</summary>
    public object? Build() => Build(Current.Nothing);

    public object? Build(Current current)
    {
        Tree.Errors.IsMuted = Tree.SkipsRules;
        var model = new ModelBuilder(Tree).Build(current);
        Tree.Errors.IsMuted = false;
        return Keep(model);
    }

    /// <summary>Ends binding with a model that the form has no more to say about.</summary>
    public object? Keep(object? model)
    {
        Tree.Strays.Report();
        return model;
    }
}
