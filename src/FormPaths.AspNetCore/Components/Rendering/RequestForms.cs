using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>The <see cref="FpForm{TModel}"/>s of one page.</summary>
internal sealed class RequestForms
{
    private readonly List<object> _forms = [];

    /// <summary>They are written one by one, since their choices may share a database context.</summary>
    public Turns Turns { get; } = new();

    public static RequestForms Of(HttpContext context)
    {
        if (context.Features.Get<RequestForms>() is not { } forms)
            context.Features.Set(forms = new());

        return forms;
    }

    /// <summary>Names have no prefix, so the ids of each form but the first need one.</summary>
    /// <param name="form">Its name, or else the component.</param>
    public string IdPrefixOf(object form)
    {
        if (!_forms.Contains(form))
            _forms.Add(form);

        var position = _forms.IndexOf(form);
        return position == 0 ? "" : FormattableString.Invariant($"form{position + 1}_");
    }
}
