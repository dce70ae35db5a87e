using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;

namespace FormPaths.AspNetCore;

/// <summary>The application's binder providers. FormPaths stands in for MVC's binders of objects and collections, and for no others.</summary>
internal sealed class BinderProviders(IList<IModelBinderProvider> providers)
{
    private static readonly Structure[] Structures =
    [
        new(typeof(DictionaryModelBinderProvider), typeof(DictionaryModelBinder<,>), shape => shape is DictionaryShape or JsonShape),
        new(typeof(ArrayModelBinderProvider), typeof(ArrayModelBinder<>), shape => shape is ListShape { Type.IsArray: true }),
        new(typeof(CollectionModelBinderProvider), typeof(CollectionModelBinder<>), shape => shape is ListShape or DictionaryShape),
        new(typeof(ComplexObjectModelBinderProvider), typeof(ComplexObjectModelBinder), IsStructure),
#pragma warning disable CS0618 // Applications from before records still put it in place of the other.
        new(typeof(ComplexTypeModelBinderProvider), typeof(ComplexTypeModelBinder), IsStructure) { IsObsolete = true },
#pragma warning restore CS0618
    ];

    /// <summary>MVC's providers for leaves, in its own order. FormPaths' converters agree with these.</summary>
    private static readonly IModelBinderProvider[] ForLeaves =
    [
        new FloatingPointTypeModelBinderProvider(), new EnumTypeModelBinderProvider(new()), new DateTimeModelBinderProvider(),
        new SimpleTypeModelBinderProvider(), new TryParseModelBinderProvider(), new ByteArrayModelBinderProvider(),
        new FormFileModelBinderProvider(),
    ];

    private readonly bool _hasStockLeaves =
        providers.Select(provider => provider.GetType()).Where(IsForLeaves).SequenceEqual(ForLeaves.Select(provider => provider.GetType()));

    /// <summary>Puts one of FormPaths' right before each provider that it stands in for, so that all others keep their turn.</summary>
    public void AddOurs()
    {
        var lacksStock = Array.Exists(Structures, structure => !structure.IsObsolete && !Has(structure));
        for (var at = providers.Count - 1; at >= 0; at--)
        {
            var next = providers[at];
            if (Array.Find(Structures, structure => structure.Provider == next.GetType()) is { } stock)
                providers.Insert(at, new FormModelBinderProvider((_, shape) => stock.Takes(shape)));
            else if (lacksStock && !MvcHost.IsStock(next))
                providers.Insert(at, new FormModelBinderProvider((context, shape) => IsStructure(shape) && WrapsStock(next, context, shape)));
        }

        if (lacksStock)
            providers.Add(new FormModelBinderProvider((_, shape) => IsStructure(shape)));
    }

    /// <summary>Whether the application has changed which binder MVC would use for a member or row.</summary>
    public bool AreChangedFor(BinderProbe probe)
    {
        var upToLastOwn = providers.Reverse().SkipWhile(MvcHost.IsStock).Reverse();
        if (FirstAnswer(upToLastOwn, probe) is var (provider, binder) && !MvcHost.IsStock(provider))
            return !IsWrapped(binder);
        if (_hasStockLeaves || FirstAnswer(ForLeaves, probe) is not var (usual, _))
            return false;
        return FirstAnswer(providers, probe) is var (actual, _) && actual.GetType() != usual.GetType();
    }

    private static bool IsStructure(Shape shape) => shape is ObjectShape or ListShape or DictionaryShape or JsonShape;

    private static bool IsForLeaves(Type type) => Array.Exists(ForLeaves, provider => provider.GetType() == type);

    private static (IModelBinderProvider Provider, IModelBinder Binder)? FirstAnswer(IEnumerable<IModelBinderProvider> among, BinderProbe probe)
    {
        foreach (var provider in among)
        {
            if (provider.GetBinder(probe) is { } binder)
                return (provider, binder);
        }

        return null;
    }

    private bool Has(Structure structure) => providers.Any(provider => provider.GetType() == structure.Provider);

    private bool WrapsStock(IModelBinderProvider provider, ModelBinderProviderContext context, Shape shape)
    {
        if (provider.GetBinder(new BinderProbe(context.Metadata, context.MetadataProvider, context.Services)) is not { } binder)
            return false;
        if (IsWrapped(binder))
            return true;

        var replacesRows = shape is ListShape && Array.Find(Structures, structure => structure.Takes(shape)) is { } usual && !Has(usual);
        if (replacesRows)
            FormHost.Of(context.Services).Logger.BinderReplaced(binder.GetType(), shape.Type);
        return false;
    }

    // One of MVC's binders from a provider that stands where MVC's own is gone. Beside MVC's own, it was made differently on purpose.
    private bool IsWrapped(IModelBinder binder)
    {
        var type = binder.GetType() is { IsGenericType: true } generic ? generic.GetGenericTypeDefinition() : binder.GetType();
        return Array.Find(Structures, structure => structure.Binder == type) is { IsObsolete: false } stock && !Has(stock);
    }

    private sealed record Structure(Type Provider, Type Binder, Func<Shape, bool> Takes)
    {
        public bool IsObsolete { get; init; }
    }
}
