using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>One request's sources of choices and their answers, which the check and the page share.</summary>
internal sealed class ChoiceCatalogue(HttpContext context)
{
    private readonly Dictionary<Type, Asked> _sources = [];

    // An owner that the handler has locked or set may have other choices than the one that was posted.
    private int Amendments => context.Features.Get<BoundForms>()?.All.Sum(form => form.Tree.Amendments) ?? 0;

    public static ChoiceCatalogue Of(HttpContext context)
    {
        if (context.Features.Get<ChoiceCatalogue>() is not { } catalogue)
            context.Features.Set(catalogue = new(context));
        return catalogue;
    }

    /// <param name="field">The field.</param>
    /// <param name="model">The model that it is in.</param>
    /// <param name="others">That model's fields, so that one question can serve them all.</param>
    public async ValueTask<ChoiceList> GetAsync(ChoiceField field, object model, Func<List<ChoiceField>> others)
    {
        var asked = Find(field.Source);
        if (asked.Shared is { } shared && shared.Serves(field, model))
            return shared.For(field);
        if (asked.ByOwner.TryGetValue(field.Owner, out var own) && own.Amendments == Amendments && own.Answer.Serves(field, model))
            return own.Answer.For(field);

        var readsOwner = asked.ByOwner.Count > 0;
        var values = new Lazy<IReadOnlyList<object>>(() => ValuesOf(field, readsOwner ? [] : others()));
        var question = new ChoiceContext(context, model, field.Owner, values);

        // A lazy sequence reads its context only as it is listed.
        List<Choice> choices = [.. await asked.Source.GetAsync(question)];
        var answer = new ChoiceAnswer(choices, question, model);
        if (question.HasReadOwner)
            asked.ByOwner[field.Owner] = (answer, Amendments);
        else
            asked.Shared = answer;
        return answer.For(field);
    }

    private static List<object> ValuesOf(ChoiceField field, List<ChoiceField> others)
    {
        var fields = others.Where(other => other.Source.Type == field.Source.Type).Append(field);
        return [.. fields.SelectMany(each => each.Values).Select(each => each.Value).Distinct()];
    }

    private Asked Find(IChoiceSource source) =>
        _sources.TryGetValue(source.Type, out var known) ? known : _sources[source.Type] = new(Create(source));

    private IChoices Create(IChoiceSource source)
    {
        if (context.RequestServices.GetService(source.Type) is IChoices registered)
            return registered;

        var made = source.Create(context.RequestServices);
        if (made is IAsyncDisposable asyncDisposable)
            context.Response.RegisterForDisposeAsync(asyncDisposable);
        else if (made is IDisposable disposable)
            context.Response.RegisterForDispose(disposable);
        return made;
    }

    private sealed record Asked(IChoices Source)
    {
        public ChoiceAnswer? Shared { get; set; }

        public Dictionary<object, (ChoiceAnswer Answer, int Amendments)> ByOwner { get; } = new(Identity.Instance);
    }
}
