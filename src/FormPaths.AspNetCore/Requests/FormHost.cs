using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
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
    }

    public FormPathsOptions Options { get; }

    public ILogger Logger { get; }

    public string AntiforgeryField { get; }

    public static FormHost Of(IServiceProvider services) => services.GetService<FormHost>() ?? throw NotSetUp();

    public static InvalidOperationException NotSetUp() => new("FormPaths is not set up. Call builder.Services.AddFormPaths().");

    public FormSettings SettingsOf(Endpoint? endpoint) =>
        endpoint is null ? _withoutEndpoint : _settings.TryGetValue(endpoint, out var settings) ? settings : _settings.GetValue(endpoint, Describe);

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

    // [RequestFormLimits] reports the default for each limit that it was not given.
    private static int? IfSet(IFormOptionsMetadata source, int? value, int standard) => source is Attribute && value == standard ? null : value;

    private FormSettings Describe(Endpoint endpoint) =>
        Describe(_services.GetServices<IFormUseSource>().Select(source => source.UseOf(endpoint)).DefaultIfEmpty().Max(), endpoint.Metadata);

    private FormSettings Describe(FormUse use, EndpointMetadataCollection metadata)
    {
        var (own, mapping) = (metadata.GetOrderedMetadata<IFormOptionsMetadata>(), metadata.GetOrderedMetadata<FormMappingOptionsMetadata>());
        var (limits, framework) = (Options.Freeze(), FormSettings.Merge(_formOptions, own));
        limits = limits with
        {
            Fields = limits.Fields.AtMost("ValueCountLimit", FormSettings.Last(own, form => IfSet(form, form.ValueCountLimit, FormReader.DefaultValueCountLimit)) ?? _ownValueCount),
            NameLength = limits.NameLength
                .AtMost("KeyLengthLimit", FormSettings.Last(own, form => IfSet(form, form.KeyLengthLimit, FormReader.DefaultKeyLengthLimit)) ?? _ownKeyLength)
                .AtMost("MaxKeySize", FormSettings.Last(mapping, form => form.MaxKeySize)),
            Depth = limits.Depth.AtMost("MaxRecursionDepth", FormSettings.Last(mapping, form => form.MaxRecursionDepth)),
            RowsPerList = Limit.None.AtMost("MaxCollectionSize", FormSettings.Last(mapping, form => form.MaxCollectionSize)),
            ValueLength = new("ValueLengthLimit", framework.ValueLengthLimit),
        };
        return new(use, limits, framework);
    }
}
