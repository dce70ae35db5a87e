using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FormPaths.AspNetCore;

/// <summary>What all of an application's model binders and tag helpers share.</summary>
internal sealed class MvcHost
{
    private readonly ConditionalWeakTable<ActionDescriptor, ActionForm> _actions = [];
    private readonly int? _ownCollectionSize;

    public MvcHost(IServiceProvider services)
    {
        (Services, Host, Options) = (services, FormHost.Of(services), services.GetRequiredService<IOptions<MvcOptions>>().Value);
        Metadata = services.GetRequiredService<IModelMetadataProvider>();
        Binders = services.GetRequiredService<IModelBinderFactory>();
        Providers = new(Options.ModelBinderProviders);
        (Planner, QueryPlanner) = (new(this, readsForm: true), new(this, readsForm: false));
        _ownCollectionSize = Host.OwnLimit(Options, mvc => mvc.MaxModelBindingCollectionSize, (mvc, size) => mvc.MaxModelBindingCollectionSize = size);
        Validator = services.GetRequiredService<IObjectModelValidator>();
        HasOwnValidators = !IsStock(Validator) || !Options.ModelValidatorProviders.All(IsStock);
    }

    public IServiceProvider Services { get; }

    public FormHost Host { get; }

    public MvcOptions Options { get; }

    public IModelMetadataProvider Metadata { get; }

    public IModelBinderFactory Binders { get; }

    public IObjectModelValidator Validator { get; }

    public BinderProviders Providers { get; }

    public MvcPlanner Planner { get; }

    /// <summary>For <c>[FromQuery]</c> models, in which a member from the form is the exception.</summary>
    public MvcPlanner QueryPlanner { get; }

    /// <summary>Whether the application replaced or added to MVC's validation, so that every model must go through it.</summary>
    public bool HasOwnValidators { get; }

    public static MvcHost Of(IServiceProvider services) => services.GetService<MvcHost>() ?? throw FormHost.NotSetUp();

    public static bool IsStock(object part)
    {
        var assembly = part.GetType().Assembly;
        var isMvcs = assembly == typeof(MvcOptions).Assembly || assembly == typeof(HiddenInputAttribute).Assembly;
        return isMvcs || assembly == typeof(MvcHost).Assembly;
    }

    public ActionForm FormOf(ActionDescriptor action) => _actions.GetOrAdd(action, static (key, host) => new(key, host), this);

    /// <summary>Adds MVC's own limits. Its validation and ModelState throw two levels short of their depth.</summary>
    public Limits Lower(Limits limits) => limits with
    {
        RowsPerList = limits.RowsPerList.AtMost(nameof(Options.MaxModelBindingCollectionSize), _ownCollectionSize),
        Depth = limits.Depth
            .AtMost(nameof(Options.MaxValidationDepth), Options.MaxValidationDepth - 2)
            .AtMost(nameof(Options.MaxModelBindingRecursionDepth), Options.MaxModelBindingRecursionDepth - 2),
    };
}
