using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore.Tests.Stored;

public class Loan
{
    [ConcurrencyCheck] public int Version { get; set; } = 3;
    public string Reader { get; set; } = "Ada";
    public int Deposit { get; set; } = 50;
    public string Branch { get; set; } = "North";
    public List<Topic> Topics { get; } = [];
    public List<Copy> Copies { get; } = [];
}

public record Topic(int Id);

public class Copy
{
    public int Id { get; set; }
    [RowPosition] public int Place { get; set; }
    public int? BookId { get; set; }
    public string Barcode { get; set; } = "";
    public int Fine { get; set; }
    public bool IsReturned { get; set; }
    public List<Remark> Remarks { get; } = [];
}

public class Remark
{
    public int Id { get; set; }
    public string? Text { get; set; }
}

public class LoanForm : IValidatableObject
{
    public int Version { get; set; }
    [Required] public string? Reader { get; set; }
    [BindRequired] public int Deposit { get; set; }
    [Editable(false)] public string? Branch { get; set; }
    [Choices<Topics>, Links("Topics")] public List<int> TopicIds { get; set; } = [];
    public List<CopyForm> Copies { get; set; } = [];
    public int Fines => Copies.Sum(copy => copy.Fine);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => Fines > Deposit ? [new("Too many fines.")] : [];
}

public class CopyForm
{
    public int Id { get; set; }
    public int Place { get; set; }
    [Choices<Books>] public int? BookId { get; set; }
    [Required] public string? Barcode { get; set; }
    public int Fine { get; set; }
    public bool IsReturned { get; set; }
    public List<Remark> Remarks { get; set; } = [];
}

public class Books(Library library) : IChoices
{
    public ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context)
    {
        library.Questions.Add(library.IsHuge ? string.Join(',', context.Values) : "all");
        Choice[] books = [new(1L, "<b>Emma</b>") { Group = "Old" }, new(2, "Kim") { IsRetired = true }, new(3, "Ulysses") { Group = "Old" }];
        return new(library.IsHuge ? context.Values.Cast<int>().Where(id => id < 900).Select(id => new Choice(id, $"Book {id}")) : books);
    }
}

public class Topics : IChoices
{
    public async ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context)
    {
        await Task.Yield();
        return [new(1, "Art"), new(2, "Law"), new(3, "Alchemy") { IsRetired = true }];
    }
}

/// <summary>An application that edits one loan, on whichever host and with whichever view the address names.</summary>
public sealed class Library : IDisposable
{
    public Library(Action<IServiceCollection>? customise = null) => App = new(
        services => (customise ?? (_ => { }))(services.AddFormPaths().AddSingleton(this).AddRazorComponents().Services),
        app =>
        {
            ComponentPages.Map(app);
            app.MapGet("/loan/minimal/{view}", (HttpContext context, string view) => Open(context).ToView(view));
            app.MapPost("/loan/minimal/{view}", (Form<LoanForm> form, string view) =>
                Save(form) ? Results.Content("saved") : form.ToView(view)).DisableAntiforgery();
        });

    public static TheoryData<string> Hosts => ["minimal", "mvc", "wrapped", "updated", "component"];

    public TestApp App { get; }

    /// <summary>Its second copy is returned, and so locked.</summary>
    public Loan Loan { get; } = new()
    {
        Copies =
        {
            new() { Id = 1, Place = 0, BookId = 1, Barcode = "A" },
            new() { Id = 2, Place = 1, BookId = 3, Barcode = "B", Fine = 20, IsReturned = true, Remarks = { new() { Id = 5, Text = "wet" } } },
        },
    };

    public Func<PathMatch, bool>? Rule { get; set; } = at => at.Value is Copy { IsReturned: true };

    public Action<Form<LoanForm>> BeforeLock { get; set; } = _ => { };

    public Action<Form<LoanForm>> AfterLock { get; set; } = _ => { };

    public bool IsHuge { get; set; }

    public List<string> Questions { get; } = [];

    /// <summary>The last post's changes, or its errors after a <c>!</c>.</summary>
    public string Outcome { get; private set; } = "";

    public Task<Browser> OpenAsync(string host = "mvc", string view = "LoanTable") => new Browser(App.Client).OpenAsync($"/loan/{host}/{view}");

    /// <summary>Posts these fields beside enough others to be valid.</summary>
    public async Task<string> PostAsync(string host, string fields)
    {
        await PostOnlyAsync(host, $"{fields}&reader=Ada&deposit=50");
        return Outcome;
    }

    public Task<string> PostOnlyAsync(string host, string fields) =>
        App.PostAsync($"/loan/{host}/LoanTable", host == "component" ? $"{App.MarkOf("loan", typeof(LoanForm))}&{fields}" : fields);

    public Form<LoanForm> Open(HttpContext context) => Prepare(context.LoadForm<LoanForm>(Loan));

    public bool Save(Form<LoanForm> form)
    {
        var isSaved = Prepare(form).TryApplyTo(Loan, (_, key) => new Topic((int)key[0]!), out var changes);
        var errors = form.Errors.Select(error => $"{error.Path}: {error.Message}").Order();
        Outcome = isSaved ? string.Join('|', changes.Select(change => $"{change.Kind} {change.Path}")) : $"! {string.Join(" | ", errors)}";
        return isSaved;
    }

    public void Dispose() => App.Dispose();

    private Form<LoanForm> Prepare(Form<LoanForm> form)
    {
        BeforeLock(form);
        if (Rule is not null)
            form.Lock(Loan, Rule);
        AfterLock(form);
        return form;
    }

    [Route("/loan")]
    public class LoanController(Library library) : Controller
    {
        [HttpGet("{host}/{view}")]
        public IActionResult Show(string view) => View(view, library.Open(HttpContext).Model);

        [HttpPost("mvc/{view}")]
        public IActionResult Plain(string view, LoanForm model) => Answer(view, HttpContext.FormOf(model));

        [HttpPost("wrapped/{view}")]
        public IActionResult Wrapped(string view, Form<LoanForm> model) => Answer(view, model);

        [HttpPost("updated/{view}")]
        public async Task<IActionResult> Updated(string view)
        {
            var model = new LoanForm();
            await TryUpdateModelAsync(model);
            return Answer(view, HttpContext.FormOf(model));
        }

        [HttpPost("explained")]
        public string Explained(LoanForm model, [Required] string? reason, string? own)
        {
            if (own is not null)
                ModelState.AddModelError("Copies[1].Barcode", own);
            HttpContext.FormOf(model).Lock(library.Loan, library.Rule!);
            return $"{ModelState.IsValid} {string.Join(' ', ModelState.Where(entry => entry.Value!.Errors.Count > 0).Select(entry => entry.Key))}";
        }

        // What ModelState says must agree with the form's own view of it.
        private IActionResult Answer(string view, Form<LoanForm> form)
        {
            var isSaved = library.Save(form);
            Assert.Equal(isSaved, ModelState.IsValid);
            return isSaved ? Content("saved") : View(view, form.Model);
        }
    }
}
