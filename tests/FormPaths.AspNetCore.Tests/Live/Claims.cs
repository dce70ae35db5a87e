using System.Net;
using System.Security.Claims;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.DataProtection;

namespace FormPaths.AspNetCore.Tests.Live;

/// <summary>One instance of an application that takes a <see cref="Claim"/> on each host.</summary>
public sealed class Claims : IDisposable
{
    public Claims(UploadOptions? uploads = null, Action<IServiceCollection>? services = null) => App = new(
        all =>
        {
            all.AddFormPaths(options => (options.KeepUploads, options.Uploads) = (uploads is not null, uploads ?? new()));
            all.AddRazorComponents();
            services?.Invoke(all);
        },
        app =>
        {
            app.Use((context, next) =>
            {
                if (User is not null)
                    context.User = new(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, User)], "test"));
                return next(context);
            });
            ComponentPages.Map(app);
            app.MapPost("/claim/minimal", (Form<Claim> form) => Claim.Handle(form) is { } saved ? Results.Text(saved) : form.ToView("ClaimForm"))
                .DisableAntiforgery();
        });

    public static TheoryData<string> Hosts => ["mvc", "minimal", "page", "component"];

    public TestApp App { get; }

    public string? User { get; set; }

    public static Action<IServiceCollection> SharingKeys(IDataProtectionProvider keys) => services => services.AddSingleton(keys);

    /// <summary>The kept files' companions, as fields to post.</summary>
    public static string KeptOn(IHtmlDocument page) =>
        string.Concat(page.QuerySelectorAll("[name=__Upload][checked]").Select(box => $"&__Upload={box.GetAttribute("value")}"));

    public static string Messages(IHtmlDocument page) =>
        string.Join('|', page.QuerySelectorAll(".field-validation-error, .fp-note").Select(message => message.TextContent));

    public async Task<string> PostAsync(string host, string fields)
    {
        var own = host == "component" ? $"{App.MarkOf("claim", typeof(Claim))}&" : "";
        var answer = await App.SendAsync($"/claim/{host}", Bodies.Multipart(own + fields));
        Assert.Equal(HttpStatusCode.OK, answer.Status);
        return (await ComponentPages.ParseAsync(answer.Text)).QuerySelector("output")?.TextContent ?? answer.Text;
    }

    public async Task<IHtmlDocument> ShowAsync(string host, string fields) => await new HtmlParser().ParseDocumentAsync(await PostAsync(host, fields));

    public void Dispose() => App.Dispose();

    public class ClaimController : Controller
    {
        [HttpPost("/claim/mvc")]
        public IActionResult Save(Claim model) =>
            Claim.Handle(HttpContext.FormOf(model)) is { } saved ? Content(saved) : View("ClaimForm", model);

        [HttpPost("/claim/json")]
        public IActionResult Refuse(Claim model) => Json(new { model.Title, ModelState.IsValid });
    }
}
