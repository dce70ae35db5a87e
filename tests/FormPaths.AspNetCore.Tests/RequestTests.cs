using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;

namespace FormPaths.AspNetCore.Tests;

public sealed class RequestTests : IDisposable
{
    private const string UrlEncoded = "application/x-www-form-urlencoded";

    private readonly TestApp _app = Start();

    [Theory]
    [InlineData("title=a+b%2B%zz%4&&tags", "", "{title:a b+%zz%4,tags:[null]}")]
    [InlineData("\u00ef\u00bb\u00bftitle=%C3%A9=", "", "{title:é=}")]
    [InlineData("title=%E9%80", "; charset=ISO-8859-1", "{title:é€}")]
    [InlineData("title=%8ER", "; charset=\"shift_jis\"", "{title:山}")]
    [InlineData("title=%E9&_charset_=windows-1252", "", "{title:é}")]
    [InlineData("title=%8Cc&_CHARSET_=EUC-KR", "", "{title:똠}")]
    [InlineData("title=x&_charset_=ibm037", "", "{title:x}")]
    [InlineData("title=a%E9&tags=%C3%A9", "", "{tags:[é]} ! title")]
    [InlineData("title=%C3&%A9=1", "", "{} ! title")]
    [InlineData("title=%E9&tags=a", "; charset=unheard-of", "{tags:[a]} ! title")]
    [InlineData("title=%E9", "; charset=us-ascii", "{} ! title")]
    public async Task A_body_is_decoded_in_its_charset(string bytes, string charset, string expected)
    {
        foreach (var path in new[] { "/open", "/requests/model" })
            Assert.Equal(expected, (await _app.SendAsync(path, Bodies.Raw(Encoding.Latin1.GetBytes(bytes), UrlEncoded + charset))).Text);
    }

    [Theory]
    [InlineData("application/json", "{}", HttpStatusCode.UnsupportedMediaType)]
    [InlineData("", "title=a", HttpStatusCode.UnsupportedMediaType)]
    [InlineData(UrlEncoded + "; charset=utf-16", "a\0=\0b", HttpStatusCode.BadRequest)]
    [InlineData("multipart/form-data", "x", HttpStatusCode.BadRequest)]
    [InlineData("multipart/form-data; boundary=b", "--b\r\nContent-Disposition: form-data; name=title\r\n\r\ncut of", HttpStatusCode.BadRequest)]
    [InlineData("multipart/form-data; boundary=b", "--b\r\nX: y\r\n\r\na\r\n--b--", HttpStatusCode.BadRequest)]
    public async Task A_body_that_is_no_whole_form_is_refused(string type, string body, HttpStatusCode status) =>
        Assert.Equal(status, (await _app.SendAsync("/open", Bodies.Raw(Encoding.UTF8.GetBytes(body), type))).Status);

    [Theory]
    [InlineData("/guarded", "POST")]
    [InlineData("/guarded", "DELETE")]
    [InlineData("/beside", "POST")]
    [InlineData("/requests/guarded", "POST")]
    public async Task A_post_needs_its_token_however_many_rows_come_first(string path, string method)
    {
        var (token, rows) = (await _app.Client.GetStringAsync("/token"), Bodies.Rows(2000) + "note=n&");
        Assert.Equal(HttpStatusCode.BadRequest, (await _app.SendAsync(path, Bodies.UrlEncoded(rows), method: new(method))).Status);
        foreach (var body in new[] { Bodies.UrlEncoded, Bodies.Multipart })
            Assert.Equal(new(HttpStatusCode.OK, "2000"), await _app.SendAsync(path, body($"{rows}__RequestVerificationToken={token}"), method: new(method)));
    }

    [Fact]
    public async Task A_get_cannot_carry_a_form_past_antiforgery() =>
        Assert.Equal(HttpStatusCode.UnsupportedMediaType, (await _app.SendAsync("/guarded", Bodies.UrlEncoded("title=a"), method: HttpMethod.Get)).Status);

    [Theory]
    [InlineData("/open")]
    [InlineData("/beside")]
    [InlineData("/requests/model")]
    [InlineData("/requests/guarded")]
    public async Task Past_a_limit_the_answer_and_the_log_name_the_option(string path)
    {
        using var app = Start(services => services.AddFormPaths(options => (options.MaxFields, options.MaxRows) = (10, 3)));
        var token = await app.Client.GetStringAsync("/token");
        foreach (var (rows, option) in new[] { (4, "MaxRows"), (11, "MaxFields") })
        {
            var answer = await app.SendAsync(path, Bodies.UrlEncoded($"{Bodies.Rows(rows)}note=n&__RequestVerificationToken={token}"));
            Assert.Equal(HttpStatusCode.BadRequest, answer.Status);
            Assert.Contains(option, (string)JsonNode.Parse(answer.Text)!["detail"]!);
            Assert.Contains(app.Warnings, line => line.Contains(option));
        }
    }

    [Theory]
    [InlineData("/requests/update/1", "2000")]
    [InlineData("/requests/large-files", "2000")]
    [InlineData("/requests/simple", "refused")]
    [InlineData("/requests/raw", "refused")]
    [InlineData("/stock", "refused")]
    public async Task The_framework_s_default_limit_is_lifted_only_where_form_paths_binds(string path, string expected) =>
        Assert.Equal(expected, await _app.PostAsync(path, Bodies.Rows(2000)));

    [Fact]
    public async Task A_limit_that_the_application_set_still_holds()
    {
        using var values = Start(services => services.AddFormPaths().Configure<FormOptions>(form => form.ValueCountLimit = 1024));
        using var rows = Start(services => services.AddFormPaths().Configure<MvcOptions>(mvc => mvc.MaxModelBindingCollectionSize = 5));
        foreach (var (app, path, most, option) in new[]
        {
            (values, "/open", 1024, "ValueCountLimit"), (values, "/requests/model", 1024, "ValueCountLimit"), (rows, "/requests/model", 5, "MaxModelBindingCollectionSize"),
            (_app, "/few", 5, "ValueCountLimit"), (_app, "/requests/few", 5, "ValueCountLimit"),
        })
        {
            await app.PostAsync(path, Bodies.Rows(most));
            Assert.Contains(option, (await app.SendAsync(path, Bodies.UrlEncoded(Bodies.Rows(most + 1)))).Text);
        }
    }

    [Theory]
    [InlineData("/open")]
    [InlineData("/requests/model")]
    public async Task A_form_that_was_read_before_routing_binds_all_the_same(string path)
    {
        using var app = new TestApp(pipeline: app =>
        {
            app.UseHttpMethodOverride(new() { FormFieldName = "_method" });
            app.UseRouting();
            app.MapPost("/open", (Form<Trip> form) => Outcome.Of(form)).DisableAntiforgery();
        });
        Assert.Equal("{legs:[{from:a},{}]} ! legs[1].nights", await app.PostAsync(path, "legs[2].from=a&legs[5].nights=x"));
    }

    [Fact]
    public async Task Other_parameters_are_bound_and_validated_beside_the_form()
    {
        using var app = new TestApp(
            services => services.AddFormPaths(options => options.RejectUnbound = true).AddValidation(),
            app => app.MapGroup("/group").DisableAntiforgery().MapPost("/{id}", (Form<Booking> form, [System.ComponentModel.DataAnnotations.Range(1, 9)] int id, [FromForm] string note, IFormFile scan) =>
                $"{Outcome.Of(form)} {id} {note} {scan.FileName}"));
        Assert.Equal("{paid:501} ! code paid 1 n a.png", (await app.SendAsync("/group/1", Bodies.Multipart("paid=501&note=n&scan=@a.png"))).Text);
        Assert.Equal(HttpStatusCode.BadRequest, (await app.SendAsync("/group/10", Bodies.Multipart("note=n&scan=@a.png"))).Status);
    }

    [Fact]
    public async Task A_validation_problem_uses_the_posted_names()
    {
        var answer = await _app.SendAsync("/problem", Bodies.UrlEncoded("form.guests[9].age=0"));
        Assert.Equal(["form.code", "form.guests[9].age"], JsonNode.Parse(answer.Text)!["errors"]!.AsObject().Select(error => error.Key));
    }

    [Fact]
    public async Task What_a_handler_kept_never_shows_another_request_s_text()
    {
        var (forms, collections) = (new List<Form<Trip>>(), new List<IFormCollection>());
        using var app = new TestApp(pipeline: app => app.MapPost("/keep", (Form<Trip> form, HttpRequest request) =>
        {
            forms.Add(form);
            if (form.Model.Title == "raw")
                collections.Add(request.Form);
        }).DisableAntiforgery());
        foreach (var post in new[] { "title=valid", "title=invalid&seats=x", "title=raw" }.Concat(Enumerable.Repeat("title=other", 20)))
            await app.PostAsync("/keep", post);

        Assert.Throws<ObjectDisposedException>(() => forms[0].Fields);
        Assert.Equal("invalid", forms[1].Fields["title"]);
        Assert.Equal("raw", collections[0]["title"]);
    }

    [Fact]
    public async Task A_file_larger_than_the_memory_buffer_arrives_whole()
    {
        using var body = new MultipartFormDataContent { { new ByteArrayContent(new byte[200_000]), "sheets[3].scan", "big.bin" } };
        Assert.Equal("200000", (await _app.SendAsync("/length", body)).Text);
    }

    public void Dispose() => _app.Dispose();

    private static TestApp Start(Action<IServiceCollection>? services = null) => new(services, app =>
    {
        app.MapGet("/token", (HttpContext context, IAntiforgery antiforgery) => antiforgery.GetAndStoreTokens(context).RequestToken);
        app.Map("/guarded", (Form<Trip> form) => form.Model.Legs.Count);
        app.MapPost("/beside", (Form<Trip> form, [FromForm] string note) => form.Model.Legs.Count * note.Length);
        app.MapPost("/stock", (HttpRequest request) => CountOrRefusedAsync(request));
        var open = app.MapGroup("").DisableAntiforgery();
        open.MapPost("/open", (Form<Trip> form) => Outcome.Of(form));
        open.MapPost("/few", (Form<Trip> form) => Outcome.Of(form)).WithFormOptions(valueCountLimit: 5);
        open.MapPost("/problem", (Form<Booking> form) => form.ToValidationProblem());
        open.MapPost("/length", async (Form<Dossier> form) =>
        {
            var copy = new MemoryStream();
            await form.Model.Sheets[0].Scan!.CopyToAsync(copy);
            return copy.Length;
        });
    });

    private static async Task<string> CountOrRefusedAsync(HttpRequest request)
    {
        try
        {
            return $"{(await request.ReadFormAsync()).Count}";
        }
        catch (InvalidDataException)
        {
            return "refused";
        }
    }

    [Route("/requests")]
    public class RequestsController : Controller
    {
        [HttpPost("model")]
        public string Model(Trip trip) => Outcome.Of(HttpContext.FormOf(trip));

        [HttpPost("guarded"), ValidateAntiForgeryToken]
        public int Guarded(Trip trip) => HttpContext.FormOf(trip).Model.Legs.Count;

        [HttpPost("few"), RequestFormLimits(ValueCountLimit = 5)]
        public int Few(Trip trip) => Guarded(trip);

        [HttpPost("large-files"), RequestFormLimits(MultipartBodyLengthLimit = 1 << 30)]
        public int LargeFiles(Trip trip) => Guarded(trip);

        [HttpPost("simple")]
        public string Simple(string? name) => ModelState.IsValid ? $"accepted {name}" : "refused";

        [HttpPost("raw")]
        public Task<string> Raw() => CountOrRefusedAsync(Request);

        [HttpPost("update/{id}")]
        public async Task<int> Update(int id) => new Trip() is var trip && await TryUpdateModelAsync(trip) ? trip.Legs.Count : -id;
    }
}
