using System.Globalization;
using System.Security.Claims;
using System.Text;
using System.Text.Json.Nodes;
using FormPaths.AspNetCore;
using FormPaths.Catalogue;

namespace FormPaths.Fuzz;

/// <summary>
/// Posts to <c>Form&lt;T&gt;</c> endpoints. The first byte picks the model. The second picks the content type, the culture, and
/// whether the form is drawn again and live. The rest is the body, where TOKEN stands for a real token of a kept file.
/// </summary>
internal sealed class Bodies : Target
{
    private const string UrlEncoded = "application/x-www-form-urlencoded";
    private const byte Drawn = 16, Live = 32;
    private const string Upload = "--B\r\nContent-Disposition: form-data; name=\"sheets[2].scan\"; filename=\"a\"\r\n\r\nx\r\n"
        + "--B\r\nContent-Disposition: form-data; name=\"__Command\"\r\n\r\nadd:sheets\r\n--B--\r\n";

    private static readonly string[] ContentTypes = [UrlEncoded, "multipart/form-data; boundary=B", UrlEncoded + "; charset=shift_jis", UrlEncoded + "; charset=utf-16"];
    private static readonly CultureInfo[] Cultures = [.. new[] { "en-US", "de-DE", "fr-FR", "ar-SA" }.Select(CultureInfo.GetCultureInfo)];

    private readonly WebApplication _app;
    private readonly Endpoint[] _endpoints;
    private readonly string _token;

    public Bodies()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.Services.AddSingleton<IUploadStore, MemoryStore>().AddControllersWithViews();
        builder.Services.AddFormPaths(options =>
        {
            options.KeepUploads = true;
            options.Uploads = new() { MaxVisitorBytes = 64, Lifetime = TimeSpan.FromDays(1) };
        });
        _app = builder.Build();
        Delegate[] handlers =
        [
            Read<Trip>, Read<Booking>, Read<Leaves>, Read<Leaves>, Read<Collections>, Read<Glossary>, Read<Recipe>, Read<Plot>, Read<Folder>, Read<Garage>, Read<Poll>,
            Read<Dossier>, Read<Profile>, Read<Picky>, Read<Search>, Read<List<Leg>>, Read<Dictionary<string, Setting>>, Read<JsonNode>,
        ];
        foreach (var (number, handler) in handlers.Index())
            _app.MapPost($"/{number}", handler).DisableAntiforgery();
        _endpoints = [.. ((IEndpointRouteBuilder)_app).DataSources.SelectMany(source => source.Endpoints)];

        var page = Encoding.UTF8.GetString(Post(11, Drawn + 1, Encoding.UTF8.GetBytes(Upload)));
        _token = page.Split("name=\"__Upload\"")[1].Split("value=\"")[1].Split('|')[0];
    }

    public override IEnumerable<byte[]> Seeds =>
    [
        .. Models.All.Select((model, number) => Seed(number, 0, new FormUrlEncodedContent(FormBinder.Denormalize(model)).ReadAsStringAsync().GetAwaiter().GetResult())),
        Seed(0, 4, "legs.index=a&legs[a].fare=1.234,5&legs[].from=x&legs[].nights=2&__Command=up:legs[a]&__Optional=legs[a].hotel&__RequestVerificationToken=t&legs[7].booked=false"),
        Seed(9, 0, "__List=vehicles&__Command=add=van:vehicles&_charset_=latin1"),
        Seed(11, 1, "--B\r\nContent-Disposition: form-data; name=\"sheets[2].scan\"; filename=\"a\"\r\n\r\nx\r\n--B\r\nContent-Disposition: form-data; name=\"sheets[0].title\"\r\nContent-Type: text/plain; charset=utf-8\r\n\r\nt\r\n--B--\r\n"),
        Seed(0, Drawn, "legs.index=a&legs[a].from=x&legs[a].sights[4].name=s&__Command=duplicate:legs[a]"),
        Seed(0, Drawn + 4, "legs[1].fare=1,13&__Exact=1,13|1,125|legs[1].fare&__Culture=fr-FR&__Refused=r&__Command=insert:legs[1]"),
        Seed(0, Drawn + Live, "legs[3].nights=x&__Touched=title%0Alegs[3].nights%0A*&__Command=validate:legs[3].nights"),
        Seed(0, Drawn + Live, "legs[k].sights[2].name=s&__Command=refresh:legs[k].sights[2].name"),
        Seed(0, Live, "legs[0].from=a&__Touched=legs[0].from&__Command=paste:legs[0].from"),
        Seed(0, Drawn, "legs[0].from=a&__Command=custom=split%2520it:legs[0]&__Id=5;after|legs[0].nights&__Id=6|legs[0].fare"),
        Seed(0, 0, "__List=seats&seats=1&__Kept=7;9|seats&title=a%0D%0Ab&__Exact=*|a%250Ab|title&__Exact=!|x;y|tags"),
        Seed(9, Drawn, "vehicles[0].$type=van&__Command=insert=van:vehicles[0]"),
        Seed(11, Drawn + 1, Upload),
        Seed(11, 0, "sheets[5].scan=&__Upload=TOKEN|sheets[5].scan&sheets[1].title=t"),
        Seed(11, Drawn, "sheets.index=5&__Upload=TOKEN|sheets[5].scan&__Upload=forged|photos&__Command=duplicate:sheets[5]"),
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

        var text = Encoding.Latin1.GetString(body).Replace("TOKEN", _token, StringComparison.Ordinal);
        Post(model, kind, Encoding.Latin1.GetBytes(text));
    }

    private byte[] Post(int model, int kind, byte[] body)
    {
        using var scope = _app.Services.CreateScope();
        using var answer = new MemoryStream();
        var (context, endpoint) = (new DefaultHttpContext { RequestServices = scope.ServiceProvider }, _endpoints[model % _endpoints.Length]);
        (context.Request.Method, context.Request.ContentType, context.Request.Body) = ("POST", ContentTypes[kind % 4], new MemoryStream(body));
        context.Response.Body = answer;
        context.User = new(new ClaimsIdentity([new("sub", "fuzzer")], "fixed"));
        context.Items[nameof(Drawn)] = (kind & Drawn) != 0;
        if ((kind & Live) != 0)
            context.Request.Headers["FormPaths-Live"] = "1";
        CultureInfo.CurrentCulture = Cultures[kind / 4 % 4];
        context.SetEndpoint(endpoint);

        endpoint.RequestDelegate!(context).GetAwaiter().GetResult();
        if (context.Response.StatusCode is not (StatusCodes.Status200OK or StatusCodes.Status400BadRequest))
            throw new InvalidOperationException($"The answer was {context.Response.StatusCode}.");
        return answer.ToArray();
    }

    private static byte[] Seed(int model, byte kind, string body) => [(byte)model, kind, .. Encoding.UTF8.GetBytes(body)];

    private static IResult Read<T>(Form<T> form, HttpContext context) => context.Items[nameof(Drawn)] is true
        ? form.ToView("Editor")
        : Results.Ok(new { form.Fields, form.Unbound, form.ToValidationProblem().ProblemDetails });
}
