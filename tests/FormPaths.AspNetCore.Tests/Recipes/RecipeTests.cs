using System.Text.Json.Nodes;
using FluentValidation;

namespace FormPaths.AspNetCore.Tests.Recipes;

/// <summary>The recipes in docs/recipes.md that the sample does not already show.</summary>
public sealed class RecipeTests : IDisposable
{
    private readonly TestApp _app = new(
        services => services.AddFormPaths().AddOpenApi().AddSingleton<IValidator<Trip>, TripValidator>(),
        app =>
        {
            app.MapOpenApi();
            var open = app.MapGroup("").DisableAntiforgery();
            open.MapPost("/trips", (Form<Trip> form, IValidator<Trip> validator) =>
            {
                foreach (var failure in validator.Validate(form.Model).Errors)
                    form.AddError(failure.PropertyName, failure.ErrorMessage);
                return form.IsValid ? Results.Ok(form.Model) : form.ToValidationProblem();
            });
            open.MapPost("/redisplay", (Form<Trip> form) =>
                form.IsValid ? Results.Redirect("/trips") : form.ToView("TripForm"));
            open.MapPost("/created", (Form<Dossier> form) => TypedResults.Created("/"));
        });

    [Fact]
    public async Task An_outside_validator_s_errors_reach_the_posted_row_on_both_hosts()
    {
        const string post = "trip.legs[3].from=a&trip.legs[8].from=";
        var problem = JsonNode.Parse((await _app.SendAsync("/trips", Bodies.UrlEncoded(post.Replace("trip.", "")))).Text)!;
        Assert.Equal("legs[8].from", Assert.Single(problem["errors"]!.AsObject()).Key);
        Assert.EndsWith("! trip.Legs[1].From", await _app.PostAsync("/recipes/validated", post));
    }

    [Fact]
    public async Task A_minimal_api_shows_its_form_again_with_text_and_errors()
    {
        var page = new AngleSharp.Html.Parser.HtmlParser().ParseDocument(await _app.PostAsync("/redisplay", "legs[3].from=a&legs[8].nights=x"));
        Assert.Equal("x", page.QuerySelector("[name='legs[1].nights'][aria-invalid]")!.GetAttribute("value"));
    }

    [Fact]
    public async Task Markup_written_for_begin_collection_item_binds_and_is_keyed_by_position()
    {
        var (first, second) = (Guid.NewGuid(), Guid.NewGuid());
        var post = $"Legs.index={first}&Legs[{first}].From=a&Legs.index={second}&Legs[{second}].From=b&Legs[{second}].Nights=x";
        Assert.Equal("{legs:[{from:a},{from:b}]} ! Legs[1].Nights", await _app.PostAsync("/recipes/validated", post));
    }

    [Fact]
    public async Task An_error_from_applying_reaches_model_state() =>
        Assert.EndsWith("! Rows[0]", await _app.PostAsync("/recipes/applied", "rows[5].id=0f8fad5b-d9cb-469f-a165-70867728950e"));

    [Theory]
    [InlineData("/trips", "Trip", "200 400")]
    [InlineData("/created", "Dossier", "201 400")]
    public async Task The_open_api_document_has_the_form_body_and_the_400(string path, string schema, string responses)
    {
        var operation = JsonNode.Parse(await _app.Client.GetStringAsync("/openapi/v1.json"))!["paths"]![path]!["post"]!;
        var content = operation["requestBody"]!["content"]!.AsObject();
        Assert.Equal(["application/x-www-form-urlencoded", "multipart/form-data"], content.Select(type => type.Key).Order());
        Assert.All(content, type => Assert.EndsWith($"/{schema}", (string?)type.Value!["schema"]!["$ref"]));
        Assert.Equal(responses, string.Join(' ', operation["responses"]!.AsObject().Select(response => response.Key).Order()));
        Assert.Null(operation["parameters"]);
    }

    public void Dispose() => _app.Dispose();

    public class TripValidator : AbstractValidator<Trip>
    {
        public TripValidator() => RuleForEach(trip => trip.Legs).ChildRules(leg => leg.RuleFor(each => each.From).NotEmpty());
    }

    public class Drafts
    {
        public List<CommandTests.Draft> Rows { get; set; } = [];
    }

    [Route("/recipes")]
    public class RecipesController(IValidator<Trip> validator) : Controller
    {
        [HttpPost("validated")]
        public string Validated(Trip trip)
        {
            foreach (var failure in validator.Validate(trip).Errors)
                HttpContext.FormOf(trip).AddError(failure.PropertyName, failure.ErrorMessage);
            return Outcome.Of(trip, ModelState);
        }

        [HttpPost("applied")]
        public string Applied(Form<Drafts> form) => Outcome.Of(form.TryApplyTo(new Drafts(), out _), ModelState);
    }
}
