using System.Collections.Concurrent;
using System.Linq.Expressions;
using FormPaths.AspNetCore;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.FileProviders;

namespace FormPaths.Browser.Tests;

/// <summary>An application on Kestrel over loopback, for views that the sample has no use for.</summary>
[CollectionDefinition(nameof(Site))]
public sealed class Site : IAsyncLifetime, ICollectionFixture<Site>, IAsyncDisposable
{
    /// <summary>Among them are other separators, other minus signs, and three calendars that are not Gregorian.</summary>
    public static readonly string[] Cultures = ["en-US", "de-DE", "de-AT", "de-CH", "fr-FR", "sv-SE", "en-GB", "th-TH", "ar-SA", "fa-IR"];

    private readonly Browsers _browsers = new();
    private WebApplication _app = null!;

    public ConcurrentDictionary<Guid, Desk> Desks { get; } = [];

    public EditorClasses Classes { get; init; } = new();

    public bool KeepsUploads { get; init; } = true;

    public Task<Visit> OpenAsync(Desk desk, Client client = Client.Chromium, string culture = "en-US", int width = 1100)
    {
        Desks[desk.Id] = desk;
        return _browsers.OpenAsync(new(_app.Urls.First()), desk.NewAddress("Show"), client, culture, width);
    }

    public Task<Visit> OpenAsync(string path, Client client = Client.Chromium) => _browsers.OpenAsync(new(_app.Urls.First()), path, client, "en-US");

    public Task InitializeAsync()
    {
        var assembly = typeof(Site).Assembly;
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ApplicationName = assembly.GetName().Name });
        builder.WebHost.UseUrls("http://127.0.0.1:0").UseStaticWebAssets();
        builder.WebHost.ConfigureKestrel(server =>
            server.Limits.MaxRequestLineSize = server.Limits.MaxRequestHeadersTotalSize = 256 * 1024);
        builder.Logging.ClearProviders();
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.AddControllersWithViews().ConfigureApplicationPartManager(parts =>
        {
            parts.ApplicationParts.Clear();
            parts.ApplicationParts.Add(new AssemblyPart(assembly));
            parts.ApplicationParts.Add(new CompiledRazorAssemblyPart(assembly));
        });
        builder.Services.AddRazorComponents();
        builder.Services.AddFormPaths(options => (options.EditorClasses, options.KeepUploads) = (Classes, KeepsUploads));
        builder.Services.AddSingleton<IStartupFilter, EmptyScripts>();
        builder.Services.AddSingleton(this).AddSingleton<IModelExpressionProvider, DrawnExpressions>();

        _app = builder.Build();
        _app.UseDeveloperExceptionPage().UseRequestLocalization(Cultures).UseStaticFiles();
        _app.UseStaticFiles(new StaticFileOptions
        {
            RequestPath = "/npm",
            FileProvider = new PhysicalFileProvider(Browsers.Package("")),
        });
        _app.UseAntiforgery();
        _app.MapControllers();
        _app.MapRazorComponents<App>();
        Guests.Map(_app);
        return _app.StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await _browsers.DisposeAsync();
        await _app.DisposeAsync();
    }

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    /// <summary>Lets a view write <c>asp-for="@control"</c> for whichever member that control was drawn for.</summary>
    private sealed class DrawnExpressions(ModelExpressionProvider stock) : IModelExpressionProvider
    {
        public ModelExpression CreateModelExpression<TModel, TValue>(
            ViewDataDictionary<TModel> data, Expression<Func<TModel, TValue>> lambda)
        {
            if (lambda is not Expression<Func<TModel, Control>> drawn)
                return stock.CreateModelExpression(data, lambda);

            var model = Expression.Parameter(typeof(TModel));
            var member = Expression.Property(model, drawn.Compile(preferInterpretation: true)(data.Model).Member);
            var method = typeof(IModelExpressionProvider).GetMethod(nameof(CreateModelExpression))!;
            var create = method.MakeGenericMethod(typeof(TModel), member.Type);
            return (ModelExpression)create.Invoke(stock, [data, Expression.Lambda(member, model)])!;
        }
    }
}
