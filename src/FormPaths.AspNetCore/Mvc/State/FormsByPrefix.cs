using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Finds the forms that a ModelState key may belong to. Under a custom binder each row can be a form of its own.</summary>
internal sealed class FormsByPrefix
{
    private readonly ModelStateDictionary _modelState;
    private readonly int _bound;
    private readonly ILookup<string, MvcBoundForm> _forms;

    private FormsByPrefix(ModelStateDictionary modelState, int bound)
    {
        (_modelState, _bound) = (modelState, bound);
        _forms = MvcBoundForm.Of(modelState).ToLookup(form => form.Tree.Setup.Prefix.KeyName, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Null if FormPaths has bound nothing in this request.</summary>
    public static FormsByPrefix? Of(HttpContext context, ModelStateDictionary modelState)
    {
        if (context.Features.Get<BoundForms>() is not { } all)
            return null;
        if (context.Features.Get<FormsByPrefix>() is { } known && known._modelState == modelState && known._bound == all.Count)
            return known;

        var forms = new FormsByPrefix(modelState, all.Count);
        context.Features.Set(forms);
        return forms;
    }

    /// <summary>Those with the longest prefix first.</summary>
    public IEnumerable<MvcBoundForm> Above(string key) => Enumerable.Range(0, key.Length + 1).Reverse()
        .Where(end => end == 0 || end == key.Length || key[end] is '.' or '[')
        .SelectMany(end => _forms[key[..end]]);
}
