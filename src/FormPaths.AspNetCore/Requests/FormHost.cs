using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FormPaths.AspNetCore;

/// <summary>Whether FormPaths binds an endpoint's form.</summary>
internal enum FormUse
{
    None,

    /// <summary>An action that declares no model, but might call <c>TryUpdateModelAsync</c>.</summary>
    Possible,
    Declared,
}

/// <summary>Knows which endpoints of one kind use FormPaths.</summary>
internal interface IFormUseSource
{
    FormUse UseOf(Endpoint endpoint);
}

/// <summary>What the whole application shares: options, the log, and how each endpoint's form is read.</summary>
internal sealed class FormHost
{
    private readonly ConditionalWeakTable<Endpoint, FormSettings> _settings = [];
    private readonly DiagnosticListener? _diagnostics;
    private readonly bool _hasContextAccessor;
    private readonly IServiceProvider _services;
    private readonly FormOptions _formOptions;
    private readonly FormSettings _withoutEndpoint;
    private readonly int? _ownValueCount;
    private readonly int? _ownKeyLength;

    public FormHost(IServiceProvider services, IOptions<FormPathsOptions> options, IOptions<FormOptions> formOptions, ILoggerFactory loggers)
    {
        (_services, _formOptions, Options, Logger) = (services, formOptions.Value, options.Value, loggers.CreateLogger("FormPaths"));
        AntiforgeryField = services.GetRequiredService<IOptions<AntiforgeryOptions>>().Value.FormFieldName;
        _ownValueCount = OwnLimit(_formOptions, form => form.ValueCountLimit, (form, value) => form.ValueCountLimit = value);
        _ownKeyLength = OwnLimit(_formOptions, form => form.KeyLengthLimit, (form, value) => form.KeyLengthLimit = value);
        _withoutEndpoint = Describe(FormUse.None, EndpointMetadataCollection.Empty);
        _diagnostics = services.GetService<DiagnosticListener>();
        _hasContextAccessor = services.GetService<IHttpContextAccessor>() is not null;
        IsDevelopment = services.GetService<IHostEnvironment>()?.IsDevelopment() == true;
    }

    public FormPathsOptions Options { get; }

    public ILogger Logger { get; }

    public string AntiforgeryField { get; }

    public bool IsDevelopment { get; }

    /// <summary>Telemetry and log layouts can reach a request after its last callback, so then its fields must not go back to the pool.</summary>
    public bool MayReadFormsAfterEnd => _hasContextAccessor || _diagnostics?.IsEnabled() == true;

    public static FormHost Of(IServiceProvider services) => services.GetService<FormHost>() ?? throw NotSetUp();

    public static InvalidOperationException NotSetUp() => new("FormPaths is not set up. Call builder.Services.AddFormPaths().");

    public FormSettings SettingsOf(HttpContext context) => context.Features.Get<PostedForm>()?.Settings ?? SettingsOf(context.GetEndpoint());

    public FormSettings SettingsOf(Endpoint? endpoint)
    {
        if (endpoint is null)
            return _withoutEndpoint;
        return _settings.TryGetValue(endpoint, out var settings) ? settings : _settings.GetValue(endpoint, Describe);
    }

    /// <summary>For an action's <c>[RequestFormLimits]</c>, which in MVC replaces every other setting.</summary>
    public FormSettings SettingsOf(FormUse use, IFormOptionsMetadata own) => Describe(use, new(own));

    /// <summary>A framework limit, if the application set it. FormPaths replaces only the defaults.</summary>
    public int? OwnLimit<TOptions>(TOptions actual, Func<TOptions, int> get, Action<TOptions, int> set)
        where TOptions : class, new()
    {
        // To tell the default from the same number set on purpose, see whether configuration overwrites another one.
        var probe = new TOptions();
        var standard = get(probe);
        if (get(actual) != standard)
            return get(actual);

        set(probe, standard + 1);
        foreach (var configure in _services.GetServices<IConfigureOptions<TOptions>>())
            configure.Configure(probe);
        return get(probe) == standard ? standard : null;
    }

    // The last to give a limit decides. [RequestFormLimits] gives the default for each that it was not given, which counts as none.
    private static int? OwnLimit(IReadOnlyList<IFormOptionsMetadata> own, Func<IFormOptionsMetadata, int?> read, int standard, int? global)
    {
        if (own.LastOrDefault(each => read(each) is not null) is not { } last)
            return global;
        return last is Attribute && read(last) == standard ? null : read(last);
    }

    private FormSettings Describe(Endpoint endpoint)
    {
        var strongest = default(FormUse);
        foreach (var source in _services.GetServices<IFormUseSource>())
            strongest = (FormUse)Math.Max((int)strongest, (int)source.UseOf(endpoint));

        return Describe(strongest, endpoint.Metadata);
    }

    private FormSettings Describe(FormUse use, EndpointMetadataCollection metadata)
    {
        var (own, mapping) = (metadata.GetOrderedMetadata<IFormOptionsMetadata>(), metadata.GetOrderedMetadata<FormMappingOptionsMetadata>());
        var (limits, framework) = (Options.Freeze(), FormSettings.Merge(_formOptions, own));
        var valueCount = OwnLimit(own, form => form.ValueCountLimit, FormReader.DefaultValueCountLimit, _ownValueCount);
        var keyLength = OwnLimit(own, form => form.KeyLengthLimit, FormReader.DefaultKeyLengthLimit, _ownKeyLength);
        limits = limits with
        {
            Fields = limits.Fields.AtMost("ValueCountLimit", valueCount),
            NameLength = limits.NameLength
                .AtMost("KeyLengthLimit", keyLength)
                .AtMost("MaxKeySize", FormSettings.Last(mapping, form => form.MaxKeySize)),
            Depth = limits.Depth.AtMost("MaxRecursionDepth", FormSettings.Last(mapping, form => form.MaxRecursionDepth)),
            RowsPerList = Limit.None.AtMost("MaxCollectionSize", FormSettings.Last(mapping, form => form.MaxCollectionSize)),
            ValueLength = new("ValueLengthLimit", framework.ValueLengthLimit),
        };
        return new(use, limits, framework);
    }
}
