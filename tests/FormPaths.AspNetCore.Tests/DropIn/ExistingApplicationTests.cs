using System.ComponentModel;
using System.Net;
using CsCheck;
using FormPaths.AspNetCore.Tests.Applications;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore.Tests;

/// <summary>The same posts through stock MVC and through FormPaths, for each model, new and stored, under each customisation and pair.</summary>
public class ExistingApplicationTests
{
    private const string OursHeader = "X-Ours";

    private static readonly Type[] Models = [typeof(ProductForm), typeof(Customer), typeof(Report), typeof(Checkout), typeof(Legacy)];

    // A longer run: POSTS=20 tests/run --filter ExistingApplication
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("POSTS"), out var rounds) ? rounds : 1;

    static ExistingApplicationTests() => TypeDescriptor.AddAttributes(typeof(Priority), new TypeConverterAttribute(typeof(PriorityConverter)));

    public static TheoryData<string> Customisations => [.. Customisation.All.Keys];

    [Fact]
    public Task Without_customisation_every_answer_is_mvc_s() => CompareAsync([], postsEach: 60 * Rounds);

    [Theory]
    [MemberData(nameof(Customisations))]
    public async Task Alone_and_in_pairs_a_customisation_gives_mvc_s_answer(string name)
    {
        await CompareAsync([name], postsEach: 12 * Rounds);
        foreach (var other in Customisation.All.Keys.SkipWhile(each => each != name).Skip(1))
            await CompareAsync([name, other], postsEach: 2 * Rounds);
    }

    private static async Task CompareAsync(string[] customisations, int postsEach)
    {
        using var stock = Customisation.Start(customisations, withFormPaths: false);
        using var ours = Customisation.Start(customisations, withFormPaths: true);
        ours.Client.DefaultRequestHeaders.Add(OursHeader, "yes");
        var random = new PCG(1, (ulong)string.Concat(customisations).Sum(unit => unit));
        var cases = from model in Models from action in new[] { "new", "stored" } from round in Enumerable.Range(0, postsEach) select (model, action, round);
        foreach (var (model, action, round) in cases)
        {
            var isMultipart = random.Next(3) == 0;
            var prefix = action == "new" && random.Next(3) == 0 ? "model" : "";
            var post = new Posts(random, hasMistakes: round % 2 == 1, isMultipart).For(model, prefix);
            var path = $"/existing/{model.Name}/{action}" + (random.Next(2) == 0 ? "" : "?Size=5&Payment.Coupon=c&Page=3&Region=q");

            SetTenant(random.Next(2) == 0, stock, ours);
            var expected = await stock.SendAsync(path, isMultipart ? Bodies.Multipart(post) : Bodies.UrlEncoded(post));
            var actual = await ours.SendAsync(path, isMultipart ? Bodies.Multipart(post) : Bodies.UrlEncoded(post));
            Assert.Equal(HttpStatusCode.OK, expected.Status);
            Assert.True(expected == actual, $"{string.Join(" + ", customisations)}: {path}\n{post}\n{Differences(expected.Text, actual.Text)}");
        }
    }

    private static void SetTenant(bool isSent, params TestApp[] apps)
    {
        foreach (var headers in apps.Select(app => app.Client.DefaultRequestHeaders))
        {
            headers.Remove("X-Tenant");
            if (isSent)
                headers.Add("X-Tenant", "t");
        }
    }

    private static string Differences(string stock, string ours) => string.Join('\n', [
        .. stock.Split('\n').Except(ours.Split('\n')).Select(line => $"MVC only: {line}"),
        .. ours.Split('\n').Except(stock.Split('\n')).Select(line => $"ours only: {line}")]);

    [Route("/existing/[controller]")]
    public abstract class Existing<T> : Controller
        where T : class, IStored<T>
    {
        private bool IsBoundByFormPaths => Request.Headers.ContainsKey(OursHeader);

        [HttpPost("new")]
        public string New(T model) => Answer(model);

        [HttpPost("stored")]
        public async Task<string> Stored()
        {
            var model = T.Stored;
            await TryUpdateModelAsync(model);
            return Answer(model);
        }

        private static string Line(string key, ModelStateEntry entry) =>
            $"{key.ToUpperInvariant()} '{entry.AttemptedValue}' {string.Join('|', entry.Errors.Select(error => error.ErrorMessage).Order())}";

        private string Answer(T model)
        {
            var values = Nested.Denormalize(System.Text.Json.Nodes.JsonNode.Parse(Describe.Fully(model))).Select(value => $"{value.Key} = {value.Value}");
            var errors = ModelState.Where(entry => entry.Value!.Errors.Count > 0).Select(entry => Line(entry.Key, entry.Value!));

            // MVC leaves some echoes unvalidated, and is then invalid with no error. FormPaths must never be.
            var isValid = IsBoundByFormPaths ? ModelState.IsValid : ModelState.ErrorCount == 0;
            return string.Join('\n', [$"valid: {isValid}", .. values, .. errors.Order(StringComparer.Ordinal)]);
        }
    }

    public class ProductFormController : Existing<ProductForm>;

    public class CustomerController : Existing<Customer>;

    public class ReportController : Existing<Report>;

    public class CheckoutController : Existing<Checkout>;

    public class LegacyController : Existing<Legacy>;
}
