using System.Globalization;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>
/// One request's page while it is rendered: the form and row that it is in, and what was posted. A front end derives from it
/// to say where typed text, errors and rules come from, so that nothing else in this folder knows a view engine.
/// </summary>
internal abstract class PageState
{
    // Past this, a string would go to the large object heap.
    private const int LongestString = 16 * 1024;

    private readonly HttpContext _context;
    private readonly Dictionary<Slot, Traits> _traits = [];

    protected PageState(HttpContext context, Planner planner, ShownErrors shown)
    {
        (_context, Planner, Encoder) = (context, planner, context.RequestServices.GetRequiredService<HtmlEncoder>());
        Texts = new(planner.Messages);
        Errors = new(this, shown);

        AllForms = [.. context.Features.Get<BoundForms>()?.All ?? []];
        LockedForms = Array.FindAll(AllForms, form => StoredData.Find(form.Tree)?.Locks is not null);
        IsLiveAnswer = LiveRequest.Is(context.Request) && Array.Exists(AllForms, form => form.Tree.Command is not null);

        var command = AllForms.Select(form => form.Tree.Command).FirstOrDefault(each => each?.Result is not null);

        // The open page has the focus already, and moves it only into a copy.
        var movesFocus = !IsLiveAnswer || command?.Result!.Kind == FormCommandKind.Duplicate;
        Focus = new(movesFocus ? command : null, Texts, Encoder);
    }

    public Planner Planner { get; }

    public HtmlEncoder Encoder { get; }

    public PageTexts Texts { get; }

    public CommandFocus Focus { get; }

    public PageErrors Errors { get; }

    /// <summary>Those that the request has bound or loaded.</summary>
    public BoundForm[] AllForms { get; }

    public BoundForm[] LockedForms { get; }

    public PageChoices Choices => field ??= new(this, ChoiceCatalogue.Of(_context));

    public PageForms Forms { get; } = new();

    public PageScripts Scripts => field ??= PageScripts.Of(_context);

    public PageUploads Uploads => field ??= new(this, KeptUploads.Of(_context));

    /// <summary>Whether the script will merge this page into the one that is open.</summary>
    public bool IsLiveAnswer { get; }

    public LoopedRows LoopedRows => field ??= new(this);

    /// <summary>The innermost row being rendered.</summary>
    public RowScope? Row { get; private set; }

    /// <summary>Those of the outermost list being rendered.</summary>
    public RowTemplates? Templates { get; set; }

    /// <summary>Whether controls get rules for a script to check, and messages a place for its findings.</summary>
    public abstract bool HasClientRules { get; set; }

    public abstract bool HasErrors { get; }

    /// <summary>Whether a form was posted and bound in this request.</summary>
    public abstract bool AnswersPost { get; }

    public Traits TraitsOf(Slot slot) => _traits.TryGetValue(slot, out var traits) ? traits : _traits[slot] = Describe(slot);

    public string LabelOf(Place place) => place.EntryName ?? TraitsOf(place.Slot).Label;

    public abstract string IdOf(Place place);

    public abstract string NameOf(Type kind);

    /// <summary>Null if nothing was typed under this key, or the handler has taken it away.</summary>
    public abstract string[]? TypedAt(string key);

    /// <summary>Whether anything was posted under exactly this key, even a blank.</summary>
    public abstract bool WasPosted(string key);

    public abstract TextOrigin OriginOf(string key);

    /// <summary>What the posted form had at a key.</summary>
    public abstract Location? Locate(string key);

    /// <summary>Whether some row brought its id in a companion, which makes it worth locating rows.</summary>
    public abstract bool HasCarriedIds { get; }

    public abstract IReadOnlyList<string> ErrorsAt(Place place);

    public abstract IEnumerable<PageError> AllErrors();

    /// <param name="place">The field.</param>
    /// <param name="mayBeEmpty">Leaves out a rule for requiring a value that only its type implies.</param>
    public abstract AttributeSet RulesOf(Place place, bool mayBeEmpty);

    /// <summary>The culture in which a form reads text that <c>__Invariant</c> does not name.</summary>
    public static CultureInfo CultureOf(FormMethod method) =>
        method == FormMethod.Get ? CultureInfo.InvariantCulture : CultureInfo.CurrentCulture;

    public virtual async Task RenderRowAsync(RowScope row, Html html, RenderRow render)
    {
        var outer = Row;
        Row = row;
        await render(row, html);
        Row = outer;
    }

    /// <summary>Hands a buffer's markup to the view engine. A large one stays pooled until the request ends.</summary>
    public IHtmlContent Finish(Html html)
    {
        if (html.Length > LongestString)
        {
            html.IsKept = true;
            _context.Response.RegisterForDispose(html);
            return html;
        }

        using (html)
            return new HtmlString(html.ToString());
    }

    public IHtmlContent Finish(FormBuffer form)
    {
        if (form.Parts.Count == 0)
            return Finish(form.Text);

        _context.Response.RegisterForDispose(form.Text);
        return form;
    }

    protected abstract Traits Describe(Slot slot);
}
