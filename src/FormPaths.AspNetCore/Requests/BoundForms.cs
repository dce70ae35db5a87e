using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>The models that were bound in one request. It returns their pooled memory when the request ends.</summary>
internal sealed class BoundForms : IDisposable
{
    private readonly List<(BoundForm Form, bool OwnsFields)> _forms = new(1);

    public IEnumerable<BoundForm> All => _forms.Select(bound => bound.Form);

    public BoundForm? Last => _forms is [.., var last] ? last.Form : null;

    public int Count => _forms.Count;

    public bool HasCommand => _forms.Exists(bound => bound.Form.Tree.Command is not null);

    public bool RunsRulesForCommand => _forms.Exists(bound => bound.Form.Tree.Command is { RunsRules: true });

    /// <summary>Whether one of them was given the request's whole form.</summary>
    public bool HasReadBody => _forms.Exists(bound => bound.Form.Tree.Sources is [{ Kind: SourceKind.Form, IsAsked: false }, ..]);

    public static BoundForms Of(HttpContext context)
    {
        if (context.Features.Get<BoundForms>() is { } forms)
            return forms;

        context.Features.Set(forms = new());
        context.Response.RegisterForDispose(forms);
        return forms;
    }

    public void Add(BoundForm form, bool ownsFields) => _forms.Add((form, ownsFields));

    public BoundForm? Find(object model) => _forms.FindLast(bound => bound.Form.Has(model) && !bound.Form.IsOnlyShown).Form;

    public void Dispose()
    {
        // An invalid form is rare and is the one that people look into, so it stays readable.
        foreach (var (form, _) in _forms)
        {
            if (form.MayHaveErrors)
                form.Tree.TryKeep();
        }

        foreach (var (form, ownsFields) in _forms)
        {
            form.Tree.Dispose();
            if (ownsFields)
                form.Tree.Fields.Dispose();
        }
    }
}
