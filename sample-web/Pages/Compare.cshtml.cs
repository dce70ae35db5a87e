using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Options;

namespace SampleWeb;

public class CompareModel(ParameterBinder parameters, IOptions<MvcOptions> options) : PageModel
{
    public static IReadOnlyList<(string Name, string Sku)> Fields { get; } = [("parts[0].sku", "BOLT-M8"), ("parts[2].sku", "WASHER-M8"), ("parts[3].sku", "CABLE-20")];

    public List<(string Binder, Basket Basket, bool IsValid)> Results { get; } = [];

    public async Task OnPostAsync(Basket basket)
    {
        // MVC's own binders and value provider, as an application without FormPaths has them.
        var stock = new MvcOptions();
        foreach (var provider in options.Value.ModelBinderProviders.Where(provider => provider.GetType().Assembly == typeof(MvcOptions).Assembly))
            stock.ModelBinderProviders.Add(provider);

        var metadata = MetadataProvider.GetMetadataForType(typeof(Basket));
        var binder = new ModelBinderFactory(MetadataProvider, Options.Create(stock), HttpContext.RequestServices).CreateBinder(new() { Metadata = metadata });
        var context = new ActionContext(HttpContext, RouteData, PageContext.ActionDescriptor);
        var values = new FormValueProvider(BindingSource.Form, Request.Form, CultureInfo.CurrentCulture);
        var result = await parameters.BindModelAsync(context, binder, values, new() { Name = nameof(basket) }, metadata, value: null);

        Results.Add(("Stock MVC", (Basket)result.Model!, context.ModelState.IsValid));
        Results.Add(("FormPaths", basket, ModelState.IsValid));
    }
}

public class Basket
{
    public List<BasketLine> Parts { get; set; } = [];
}

public record BasketLine(string? Sku);
