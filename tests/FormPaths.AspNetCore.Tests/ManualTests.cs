using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Holds the samples in docs/ to the code. tests/packages runs the README's, and each package's own tests those that show a result.</summary>
public class ManualTests
{
    private const string Surroundings = """
        using System; using System.Collections.Generic; using System.ComponentModel.DataAnnotations; using System.Text.Json; using System.Threading.Tasks;
        using FluentValidation; using FormPaths; using FormPaths.AspNetCore; using PolyType; using SampleWeb; using Trip = FormPaths.Catalogue.Trip;
        using Microsoft.AspNetCore.Builder; using Microsoft.AspNetCore.Http; using Microsoft.AspNetCore.Mvc.RazorPages; using Microsoft.Extensions.DependencyInjection;
        using System.ComponentModel.DataAnnotations.Schema; using System.Linq; using System.IO; using Microsoft.AspNetCore.Mvc;
        using Microsoft.AspNetCore.Http.HttpResults; using Microsoft.EntityFrameworkCore; using Microsoft.EntityFrameworkCore.ChangeTracking;
        namespace Manual
        {
            public class Order { public List<Part> Parts { get; set; } = []; public Guid Version { get; set; } }
            public class Part { public int Position { get; set; } public bool IsShipped { get; set; } }
            public class Context : PageModel { public WebApplicationBuilder builder; public WebApplication app; public OrdersDb db; public Order Order, order; }
            public class Line { public int? ProductId { get; set; } public int? PricedId { get; set; } }
            public class Invoice { public List<Line> Lines { get; set; } = []; }
            public class WithInvoice : Context { public Invoice Invoice; public Func<int?, decimal> PriceOf; }
            public class WithForm : WithInvoice { public Form<Order> form; public Func<Task<Order>> LoadAsync; }
        }
        """;

    public static IEnumerable<object[]> Pages => Directory.GetFiles(Path.Combine(Manual.Root, "docs"), "*.md").Select(file => $"docs/{Path.GetFileName(file)}")
        .Except(["docs/toolkit.md", "docs/from-javascript.md", "docs/expressions.md", "docs/admin.md"]).Order().Select(page => new object[] { page });

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_c_sharp_sample_compiles(string page)
    {
        var samples = Manual.Blocks(page, "csharp").Select((block, number) =>
        {
            var members = SyntaxFactory.ParseCompilationUnit(block).Members.ToLookup(member => member is GlobalStatementSyntax, member => member.ToFullString());
            return $"namespace Manual.Sample{number} {{ {string.Concat(members[false])}\nclass Host : WithForm {{ async Task<object> RunAsync() {{ {string.Concat(members[true])}\nreturn null; }} }} }}";
        });
        var tree = CSharpSyntaxTree.ParseText(Surroundings + string.Concat(samples));
        var compilation = CSharpCompilation.Create("Samples", [tree], Manual.References, new(OutputKind.DynamicallyLinkedLibrary));
        Assert.Empty(compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
    }

    [Fact]
    public void Every_razor_sample_stands_in_a_view_that_is_built()
    {
        var views = new[] { "sample-web", "tests/FormPaths.AspNetCore.Tests/Views", "tests/FormPaths.Browser.Tests/Views" }
            .SelectMany(folder => Directory.GetFiles(Path.Combine(Manual.Root, folder), "*.cshtml", SearchOption.AllDirectories)).Select(file => Squeeze(File.ReadAllText(file))).ToList();
        Assert.All(Pages.SelectMany(page => Manual.Blocks((string)page[0], "cshtml")), block => Assert.Contains(views, view => view.Contains(Squeeze(block))));
    }

    /// <summary>tests/packages builds the one that is a whole page.</summary>
    [Fact]
    public void Every_component_sample_stands_in_a_component_that_is_built()
    {
        var components = Directory.GetFiles(Path.Combine(Manual.Root, "tests"), "*.razor", SearchOption.AllDirectories)
            .Select(file => Squeeze(File.ReadAllText(file)))
            .ToList();
        var parts = Manual.Blocks("docs/components.md", "razor").Where(block => !block.StartsWith("@page", StringComparison.Ordinal));
        Assert.All(parts, block => Assert.Contains(components, component => component.Contains(Squeeze(block))));
    }

    [Fact]
    public async Task The_component_over_stored_data_locks_and_saves()
    {
        using var library = new Stored.Library();
        var store = new LoanStore(library.Loan);
        using var app = ComponentPages.Showing<ManualLoanPage>(out _, all => all.AddFormPaths().AddSingleton(store).AddSingleton(library));
        using var client = app.NewRedirectedClient();
        var browser = await new Browser(client).OpenAsync("/component/page");
        Assert.True(browser.Input("copies[1].fine").IsDisabled);

        browser.Input("copies[0].fine").Value = "7";
        await browser.SubmitAsync();
        Assert.Equal([7, 20], store.SavedFines);
    }

    [Fact]
    public void The_admin_page_is_the_sample_s_and_has_at_most_70_ordinary_lines()
    {
        string[] files = ["Catalogue/Choices.cs", "Pages/Orders/Table.cshtml.cs", "Pages/Orders/Table.cshtml"];
        List<string> blocks = [.. Manual.Blocks("docs/admin.md", "csharp"), .. Manual.Blocks("docs/admin.md", "cshtml")];
        Assert.Equal(files.Length, blocks.Count);
        Assert.All(files.Zip(blocks), each => Assert.Contains(each.Second, File.ReadAllText(Path.Combine(Manual.Root, "sample-web", each.First))));

        var lines = blocks.SelectMany(block => block.Split('\n')).ToList();
        Assert.InRange(lines.Count, 1, 70);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 120));
    }

    [Theory]
    [InlineData("Partial")]
    [InlineData("Inline")]
    public async Task The_rows_page_s_samples_render_their_rows(string view)
    {
        using var app = new TestApp();
        Assert.Equal("BOLT", (await new Browser(app.Client).OpenAsync($"/manual/{view}")).Input("order.parts[0].sku").Value);
    }

    [Fact]
    public void Every_link_leads_to_a_file()
    {
        var links =
            from page in Directory.GetFiles(Path.Combine(Manual.Root, "docs"), "*.md").Append(Path.Combine(Manual.Root, "README.md"))
            from link in Regex.Matches(File.ReadAllText(page), @"\w\]\(([\w./-]+\.\w+)(#[\w-]+)?\)")
            select Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
        Assert.All(links, link => Assert.True(File.Exists(link), link));
    }

    private static string Squeeze(string text) => Regex.Replace(text, @"\s+", " ");

    public sealed class LoanStore(Stored.Loan loan)
    {
        public List<int> SavedFines { get; } = [];

        public async Task<Stored.Loan> FindAsync()
        {
            await Task.Yield();
            return loan;
        }

        public object? Find(Type type, object?[] key) => loan.Topics.Find(topic => type.IsInstanceOfType(topic) && key[0] is int id && topic.Id == id);

        public Task SaveChangesAsync()
        {
            SavedFines.AddRange(loan.Copies.Select(copy => copy.Fine));
            return Task.CompletedTask;
        }
    }

    public record Part(string? Sku = null);

    public record Order(string? Number, List<Part> Parts);

    public record OrderPage(Order Order);

    public class ManualController : Controller
    {
        [HttpGet("/manual/{view}")]
        public IActionResult Show(string view) => View(view, new OrderPage(new("1", [new("BOLT")])));
    }
}
