using System.ComponentModel.DataAnnotations;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FormPaths.AspNetCore;

/// <summary>
/// Binds one sample form on a spare core once the server has started, because most of a first post's time goes to compiling the
/// binder. It has services and types of its own, so none of the application's code runs early.
/// </summary>
internal sealed class WarmUp(FormHost host) : IStartupFilter
{
    private const string Post =
        "name=a&rows[0].name=a&rows[0].count=1&rows[0].price=1.5&rows[0].day=2000-01-01&rows[0].part.name=a&rows[2].isOn=true";

    private static int _hasStarted;

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        next(app);

        // With one core it would only make the first requests wait.
        if (Environment.ProcessorCount == 1 || Interlocked.Exchange(ref _hasStarted, 1) == 1)
            return;

        var hasMvc = app.ApplicationServices.GetService<IServiceProviderIsService>()?.IsService(typeof(IModelBinderFactory)) == true;
        var thread = new Thread(() => Run(hasMvc)) { IsBackground = true, Name = "FormPaths warm-up" };
        app.ApplicationServices.GetService<IHostApplicationLifetime>()?.ApplicationStarted.Register(thread.UnsafeStart);
    };

    /// <returns>Whether the sample came out valid.</returns>
    private static async Task<bool> BindSampleAsync(bool withMvc)
    {
        // The core comes first, since it is most of the work and a post may already be on its way.
        var isValid = FormBinder.Bind<Sample>(Fields(), options: new()).IsValid;
        var services = new ServiceCollection();
        if (withMvc)
            services.AddMvcCore().AddDataAnnotations();

        await using var provider = services.AddFormPaths().BuildServiceProvider();
        var context = new DefaultHttpContext { RequestServices = provider };
        context.Request.ContentType = FormBody.UrlEncoded;
        context.Request.Body = new MemoryStream(Encoding.UTF8.GetBytes(Post));
        var posted = PostedForm.Of(context, FormHost.Of(provider));
        posted.Use = FormUse.Declared;
        await posted.ReadFieldsAsync();
        return isValid && (!withMvc || await BindUnderMvcAsync(context, posted));
    }

    private static IEnumerable<KeyValuePair<string, string>> Fields() =>
        Post.Split('&').Select(field => field.Split('=')).Select(field => KeyValuePair.Create(field[0], field[1]));

    private static async Task<bool> BindUnderMvcAsync(HttpContext context, PostedForm posted)
    {
        var mvc = MvcHost.Of(context.RequestServices);
        var parameter = new ParameterDescriptor { Name = "sample", ParameterType = typeof(Sample) };
        var action = new ActionContext(context, new(), new() { Parameters = [parameter] });
        var values = await CompositeValueProvider.CreateAsync(action, [new PostedFormProviderFactory(posted, true), new RouteValueProviderFactory()]);

        var metadata = mvc.Metadata.GetMetadataForProperty(typeof(Row), nameof(Row.Part));
        var binder = mvc.Binders.CreateBinder(new() { Metadata = metadata });
        await context.RequestServices.GetRequiredService<ParameterBinder>().BindModelAsync(action, binder, values, parameter, metadata, value: null);
        return action.ModelState is { IsValid: true, Count: > 0 };
    }

    private void Run(bool withMvc)
    {
        try
        {
            if (!BindSampleAsync(withMvc).GetAwaiter().GetResult())
                host.Logger.WarmUpFailed(null);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // On this thread it would end the process, and all that is lost is a little time.
            host.Logger.WarmUpFailed(failure);
        }
    }

    private sealed class Sample
    {
        [Required, StringLength(9)] public string? Name { get; set; }

        public List<Row> Rows { get; set; } = [];
    }

    private sealed class Row
    {
        public string? Name { get; set; }

        [Range(0, 9)] public int Count { get; set; }

        public decimal Price { get; set; }

        public DateOnly Day { get; set; }

        public DateTime? Moment { get; set; }

        public bool IsOn { get; set; }

        public Sample? Part { get; set; }
    }
}
