using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>The models that were bound in one request. It returns their pooled memory when the request ends.</summary>
internal sealed class BoundForms : IDisposable
{
    private readonly List<(object? Model, BoundForm Form, bool OwnsFields)> _forms = new(1);

    public IEnumerable<BoundForm> All => _forms.Select(bound => bound.Form);

    public bool HasCommand => _forms.Exists(bound => bound.Form.Tree.Command is not null);

    public static BoundForms Of(HttpContext context)
    {
        if (context.Features.Get<BoundForms>() is { } forms)
            return forms;

        context.Features.Set(forms = new());
        context.Response.RegisterForDispose(forms);
        return forms;
    }

    public void Add(object? model, BoundForm form, bool ownsFields = false) => _forms.Add((model, form, ownsFields));

    public BoundForm? Find(object model) =>
        _forms.FindLast(bound => model is ValueType ? model.Equals(bound.Model) : ReferenceEquals(model, bound.Model)).Form;

    public void Dispose()
    {
        // An invalid form is rare and is the one that people look into, so it stays readable.
        foreach (var (_, form, _) in _forms)
        {
            if (form.MayHaveErrors)
                form.Tree.TryKeep();
        }

        foreach (var (_, form, ownsFields) in _forms)
        {
            form.Tree.Dispose();
            if (ownsFields)
                form.Tree.Fields.Dispose();
        }
    }
}
