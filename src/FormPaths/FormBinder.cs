using System.Globalization;

namespace FormPaths;

/// <summary>Translates between flat form fields and nested models, without ASP.NET.</summary>
public static class FormBinder
{
    /// <summary>Binds and validates fields given in posted order. Bad input is an error in the result, not an exception.</summary>
    /// <param name="fields">Names with their text. A name may repeat.</param>
    /// <param name="culture">How numbers and dates were typed. The default is the current culture.</param>
    /// <param name="options">Keep and reuse an instance, because it caches what is learned about each type.</param>
    /// <exception cref="FormLimitException">The fields go past one of the limits.</exception>
    /// <exception cref="InvalidOperationException">No form can make a <typeparamref name="T"/>.</exception>
    public static FormResult<T> Bind<T>(IEnumerable<KeyValuePair<string, string>> fields, CultureInfo? culture = null, FormBinderOptions? options = null) =>
        Bind<T>(Shape.Of<T>(), fields, culture, options);

    /// <summary>
    /// Makes a view model from stored data, by the pairing that <c>TryApplyTo</c> uses.
    /// It is no post, so it is not valid and has no errors.
    /// </summary>
    /// <param name="stored">The object to show, with its rows and links loaded.</param>
    /// <param name="options">Supplies the naming policy and <see cref="FormBinderOptions.MaxDepth"/>.</param>
    /// <exception cref="InvalidOperationException">A stored value does not fit the view model's member of that name.</exception>
    public static FormResult<T> Load<T>(object stored, FormBinderOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stored);
        var shape = Shape.Of<T>();
        return new(StoredData.Load((options ?? FormBinderOptions.Default).Planner.Root(shape, shape.Type), stored));
    }

    /// <summary>The fields that a form would post for a model. <c>Bind</c> turns them into an equal model in any culture.</summary>
    /// <param name="model">An object, list, dictionary or <c>JsonNode</c>. Files, and members that do not bind, are left out.</param>
    /// <param name="options">Supplies the naming policy and <see cref="FormBinderOptions.MaxDepth"/>.</param>
    /// <exception cref="InvalidOperationException">The model contains itself or is too deep.</exception>
    public static IReadOnlyList<KeyValuePair<string, string>> Denormalize<T>(T model, FormBinderOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Denormalize(typeof(T) == typeof(object) ? Shape.Of(model.GetType()) : Shape.Of<T>(), model, options);
    }

    internal static FormResult<T> Bind<T>(Shape shape, IEnumerable<KeyValuePair<string, string>> fields, CultureInfo? culture, FormBinderOptions? options)
    {
        ArgumentNullException.ThrowIfNull(fields);
        var planner = (options ?? FormBinderOptions.Default).Planner;
        var root = planner.Root(shape, shape.Type);
        using var list = new FieldList(planner.Limits);
        foreach (var (name, value) in fields)
            list.Add(name, value);

        culture ??= CultureInfo.CurrentCulture;
        ExactValues.Settle(list, culture);
        using var tree = new FormTree(new(root, Prefix.None, planner.Limits), list, [new(SourceKind.Form, culture)]);
        var model = new Binder(tree).Build();
        var form = new BoundForm(tree, model) { Validator = Validate };
        Validate(form);

        // No request ends here, so nothing says when the result is done with its fields.
        tree.TryKeep();
        return new(form);
    }

    internal static IReadOnlyList<KeyValuePair<string, string>> Denormalize(Shape shape, object model, FormBinderOptions? options)
    {
        var planner = (options ?? FormBinderOptions.Default).Planner;
        return new FormWriter(planner).Write(planner.Root(shape, shape.Type), model, prefix: "");
    }

    private static void Validate(BoundForm form) =>
        new ModelValidator(form.Tree, services: null).Validate(new(form.Tree.Setup.Root), form.Model);
}
