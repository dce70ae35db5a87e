using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using FormPaths.AspNetCore;
using FormPaths.Catalogue;

namespace FormPaths.Fuzz;

/// <summary>Posts to <c>Form&lt;T&gt;</c> endpoints. The first byte picks the model, the second the content type and culture, and the rest is the body.</summary>
internal sealed class Bodies : Target
{
    private const string UrlEncoded = "application/x-www-form-urlencoded";

    private static readonly string[] ContentTypes = [UrlEncoded, "multipart/form-data; boundary=B", UrlEncoded + "; charset=shift_jis", UrlEncoded + "; charset=utf-16"];
    private static readonly CultureInfo[] Cultures = [.. new[] { "en-US", "de-DE", "fr-FR", "ar-SA" }.Select(CultureInfo.GetCultureInfo)];

    private readonly WebApplication _app;
    private readonly Endpoint[] _endpoints;

    public Bodies()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.Services.AddFormPaths();
        _app = builder.Build();
        Delegate[] handlers =
        [
            Read<Trip>, Read<Booking>, Read<Leaves>, Read<Leaves>, Read<Collections>, Read<Glossary>, Read<Recipe>, Read<Plot>, Read<Folder>, Read<Garage>, Read<Poll>,
            Read<Dossier>, Read<Profile>, Read<Picky>, Read<Search>, Read<List<Leg>>, Read<Dictionary<string, Setting>>, Read<JsonNode>,
        ];
        foreach (var (number, handler) in handlers.Index())
            _app.MapPost($"/{number}", handler).DisableAntiforgery();
        _endpoints = [.. ((IEndpointRouteBuilder)_app).DataSources.SelectMany(source => source.Endpoints)];
    }

    public override IEnumerable<byte[]> Seeds =>
    [
        .. Models.All.Select((model, number) => Seed(number, 0, new FormUrlEncodedContent(FormBinder.Denormalize(model)).ReadAsStringAsync().GetAwaiter().GetResult())),
        Seed(0, 4, "legs.index=a&legs[a].fare=1.234,5&legs[].from=x&legs[].nights=2&__Command=up:legs[a]&__Optional=legs[a].hotel&__RequestVerificationToken=t&legs[7].booked=false"),
        Seed(9, 0, "__List=vehicles&__Command=add=van:vehicles&_charset_=latin1"),
        Seed(11, 1, "--B\r\nContent-Disposition: form-data; name=\"sheets[2].scan\"; filename=\"a\"\r\n\r\nx\r\n--B\r\nContent-Disposition: form-data; name=\"sheets[0].title\"\r\nContent-Type: text/plain; charset=utf-8\r\n\r\nt\r\n--B--\r\n"),
        Seed(12, 0, "name=n&e-mail=e&badges[0].name=b&ticket.seat=1&odd.x=1"),
        Seed(13, 0, "even=2&numbers[0].value=1&huge=3&unsortable[a]=1"),
        Seed(14, 0, "page[size]=1&page.number=2&ids[]=3&name=h&history=1"),
        Seed(15, 2, "[0].from=%82%A0&index=0"),
        Seed(16, 0, "[0].key=k&[0].value.key=v&a.value=1"),
        Seed(17, 0, "a[0].b=1&a.index=0&c[]=2&d[\"x\"]=3"),
    ];

    public override void Run(byte[] input)
    {
        if (input is not [var model, var kind, .. var body])
            return;

        var (context, endpoint) = (new DefaultHttpContext { RequestServices = _app.Services }, _endpoints[model % _endpoints.Length]);
        (context.Request.Method, context.Request.ContentType, context.Request.Body) = ("POST", ContentTypes[kind % 4], new MemoryStream(body));
        CultureInfo.CurrentCulture = Cultures[kind / 4 % 4];
        context.SetEndpoint(endpoint);
        endpoint.RequestDelegate!(context).GetAwaiter().GetResult();
        if (context.Response.StatusCode is not (StatusCodes.Status200OK or StatusCodes.Status400BadRequest))
            throw new InvalidOperationException($"The answer was {context.Response.StatusCode}.");
    }

    private static byte[] Seed(int model, byte kind, string body) => [(byte)model, kind, .. Encoding.UTF8.GetBytes(body)];

    private static IResult Read<T>(Form<T> form) => Results.Ok(new { form.Fields, form.Unbound, form.ToValidationProblem().ProblemDetails });
}
