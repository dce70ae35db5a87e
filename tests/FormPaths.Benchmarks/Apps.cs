using FluentValidation;
using FormPaths.AspNetCore;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Fast = FastEndpoints;

namespace FormPaths.Benchmarks;

/// <summary>Every binding endpoint validates a shipment, and answers 200 only if it has as many rows as its reference says.</summary>
public static class Apps
{
    public static DirectApp Peers => field ??= new(
        services =>
        {
            services.Configure<FormOptions>(options => options.ValueCountLimit = int.MaxValue).Configure<MvcOptions>(options => options.MaxModelBindingCollectionSize = int.MaxValue);
            Fast.MainExtensions.AddFastEndpoints(services.AddValidation());
        },
        app =>
        {
            app.MapPost("/read", async (HttpRequest request) => (await request.ReadFormAsync()).Count > 0 ? Results.Empty : Results.BadRequest());
            app.MapPost("/minimal", ([FromForm] Shipment shipment) => Answer(shipment)).DisableAntiforgery().WithFormMappingOptions(maxCollectionSize: int.MaxValue);
            Fast.MainExtensions.UseFastEndpoints(app);
        });

    public static DirectApp Ours => field ??= new(
        services => services.AddFormPaths(options => options.MaxFields = 1_000_000),
        app =>
        {
            app.MapPost("/minimal", (Form<Shipment> form) => Answer(form.Model, form.IsValid)).DisableAntiforgery();
            app.MapPost("/guarded", (Form<Shipment> form) => Answer(form.Model, form.IsValid));
            app.MapGet("/token", (HttpContext context, IAntiforgery antiforgery) =>
            {
                Token = antiforgery.GetAndStoreTokens(context).RequestToken!;
                Cookie = context.Response.Headers.SetCookie.ToString().Split(';')[0];
            });
        });

    /// <summary>From the last request for <c>/token</c>.</summary>
    public static string Token { get; private set; } = "";

    public static string? Cookie { get; private set; }

    public static IResult Answer(Shipment shipment, bool isValid = true) =>
        isValid && int.TryParse(shipment.Reference, out var rows) && rows == shipment.Crates.Count ? Results.Empty : Results.BadRequest();
}

public class ShipmentController : Controller
{
    [HttpPost("/mvc")]
    public IResult Save(Shipment shipment) => Apps.Answer(shipment, ModelState.IsValid);
}

public class FastShipment
{
    [Fast.FromForm] public Shipment Shipment { get; set; } = null!;
}

public class FastRules : Fast.Validator<FastShipment>
{
    public FastRules()
    {
        RuleFor(request => request.Shipment.Reference).NotEmpty();
        RuleForEach(request => request.Shipment.Crates).ChildRules(crate =>
        {
            crate.RuleFor(each => each.Label).NotEmpty().MaximumLength(30);
            crate.RuleFor(each => each.Count).InclusiveBetween(1, 500);
            crate.RuleFor(each => each.Depot!.Name).NotEmpty();
        });
    }
}

public class FastShipmentEndpoint : Fast.Endpoint<FastShipment>
{
    public override void Configure()
    {
        Post("/fast");
        AllowAnonymous();
        AllowFormData(urlEncoded: true);
    }

    public override Task HandleAsync(FastShipment req, CancellationToken ct) => Send.ResultAsync(Apps.Answer(req.Shipment));
}
