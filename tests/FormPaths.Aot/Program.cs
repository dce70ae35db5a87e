using FormPaths;
using FormPaths.Aot;
using FormPaths.AspNetCore;

// Serves forms from native code, posts to itself over loopback, and fails unless every answer is as expected.
var builder = WebApplication.CreateSlimBuilder(args);
builder.Logging.ClearProviders();
builder.WebHost.UseUrls("http://127.0.0.1:0");
builder.Services.AddFormPaths();

await using var app = builder.Build();
app.Use(async (context, next) =>
{
    try
    {
        await next(context);
    }
    catch (InvalidOperationException failure)
    {
        await context.Response.WriteAsync(failure.Message);
    }
});
app.MapPost("/guarded", (Form<Menu> form) => Show(form));

var open = app.MapGroup("").DisableAntiforgery();
open.MapPost("/menu", (Form<Menu> form) => Show(form));
open.MapPost("/photo", (Form<Menu> form) => form.Model.Photo?.FileName);
open.MapPost("/shapeless", (Form<Shapeless> form) => Show(form));
open.MapPost("/contract", (Form<Contract> form) => Show(form));
open.MapPost("/parcel", (Form<Parcel> form) => Show(form));
open.MapPost("/constructors", (Form<TwoConstructors> form) => Results.Text($"{form.Model.Name} of rank {form.Model.Rank}"));
open.MapPost("/apply", (Form<Menu> form) => form.TryApplyTo(new StoredMenu(), out var changes)
    ? Results.Text(string.Join(", ", changes.Select(change => $"{change.Kind} {change.Path}")))
    : form.ToValidationProblem());
open.MapPost("/load", (HttpContext context) =>
{
    var form = context.LoadForm<OrderForm>(new Order());
    form.Lock(new Order(), Order.IsLocked);
    return $"{string.Join('&', FormBinder.Denormalize(form.Model).Select(field => $"{field.Key}={field.Value}"))} {form.IsLocked("courses[0]")}";
});
open.MapPost("/order", (Form<OrderForm> form) =>
{
    var order = new Order();
    form.Lock(order, Order.IsLocked);
    form.Set("courses[1].price", 4);
    return form.TryApplyTo(order, Order.Find, out var changes)
        ? Results.Text(string.Join(", ", changes.Select(change => $"{change.Kind} {change.Path}")))
        : form.ToValidationProblem();
});
open.MapPost("/toolkit", (Form<Cart> form) =>
{
    var (cart, copy) = (form.Model, Nested.Copy(form.Model));
    copy.Lines[0].Name = "changed";
    copy.Note("changed");
    var menu = Nested.Normalize<Menu>(new Dictionary<string, string> { ["drinks[4].$type"] = "tea", ["prices[17]"] = "2" });
    return $"{cart.Lines[0].Name} {cart.Note("own")} {Nested.With(cart, "lines[0].name", "b").Lines[0].Name} {string.Join(' ', Nested.Keys(menu))}";
});
await app.StartAsync();

using var client = new HttpClient { BaseAddress = new(app.Urls.Single()) };
var failures = 0;
await Post("/menu", "title=T&dishes[0].name=a&dishes[2].name=c&dishes[2].serves=5", "dishes[0].name=a&dishes[0].serves=2", "dishes[1].name=c&dishes[1].serves=5");
await Post("/menu", "title=T&drinks[7].$type=tea&prices[a.b]=1.5&days=friday&extra.tags[4]=x", "drinks[0].minutes=3", "=1.5", "days[0]=Friday", "extra.tags[0]=x");
await Post("/menu", "title=T&venue.name=Roof&venue.floor=9&table.row=4&shade=red&e-mail=m", "venue.name=Roof&venue.floor=9", "table.row=4", "shade=RED", "e-mail=m");
await Post("/menu", "title=T&tip=10%25", "tip=10%");
await Post("/menu", "title=T&isApproved=true", "unbound: isApproved");
await Post("/menu", "dishes[3].name=a&dishes[3].serves=x&drinks[5].$type=tea&drinks[5].minutes=20", "400", "\"title\"", "\"dishes[3].serves\"", "\"drinks[5].minutes\"");
await Post("/apply", "title=New&dishes[1].id=2&dishes[1].name=Pie&dishes[1].serves=3&dishes[5].name=Tart&extra.seats=6", "Changed title, Changed dishes[0].serves, Added dishes[1], Removed dishes[0], Changed extra.seats");
await Post("/apply", "title=New&dishes[4].id=9&dishes[4].name=Pie", "400", "\"dishes[4]\"");
await Post("/load", "", "waiterId=1", "helperIds[0]=2", "courses[1].name=Pie", "True");
await Post(
    "/order",
    "waiterId=3&helperIds=1&courses[0].id=1&courses[1].id=2&courses[1].name=Pie",
    "Changed waiterId, Removed helperIds[0], Added helperIds[0], Changed courses[1].price");
await Post("/order", "waiterId=9&courses[0].id=2&courses[0].name=Pie", "400", "not one of the choices", "put back");
await Post("/toolkit", "lines[0].name=a", "a 1 b", "drinks[0].minutes", "prices[\"17\"]");
await Post("/guarded", "title=T", "400", "antiforgery");
await Post("/shapeless", "name=n", "Shapeless has no generated shape", "[GenerateShape]");
await Post("/contract", "shown=s&hidden=h", "shown=s unbound: hidden");
await Post("/parcel", "code=c", "Code.TryParse was trimmed", "[DynamicDependency");
await Post("/constructors", "name=n&rank=7", "n of rank 0");
await Send("/photo", new MultipartFormDataContent { { new StringContent("bytes"), "photo", "dish.png" } }, "dish.png");
Console.WriteLine($"Native AOT: {failures} wrong answers.");
return failures;

static IResult Show<T>(Form<T> form) => form.IsValid
    ? Results.Text($"{string.Join('&', FormBinder.Denormalize(form.Model!).Select(field => $"{field.Key}={field.Value}"))} unbound: {string.Join(' ', form.Unbound)}")
    : form.ToValidationProblem();

Task Post(string path, string form, params string[] expected) => Send(path, new StringContent(form, null, "application/x-www-form-urlencoded"), expected);

async Task Send(string path, HttpContent body, params string[] expected)
{
    using var response = await client.PostAsync(path, body);
    var answer = $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}";
    foreach (var missing in expected.Where(part => !answer.Contains(part)))
    {
        failures++;
        Console.WriteLine($"{path} lacks '{missing}' in: {answer}");
    }
}
