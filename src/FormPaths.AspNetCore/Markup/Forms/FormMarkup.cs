using System.Security.Cryptography;
using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>Writes what a form adds around its content.</summary>
internal sealed class FormMarkup(PageState page, Element form)
{
    /// <param name="html">Receives the content.</param>
    /// <param name="render">
    /// Renders the content. It is asked again if the first rendering took the form for one that is only a query.
    /// </param>
    /// <returns>What goes before the content.</returns>
    public async Task<IHtmlContent> WriteAsync(FormBuffer html, Func<Html, Task> render)
    {
        var (scope, content) = await RenderAsync(html, render, DeclaredMethod());
        if (scope.Method == FormMethod.Get && content.HasPostButton)
        {
            page.Forms.All.Remove(scope);
            html.Clear();
            (scope, content) = await RenderAsync(html, render, FormMethod.Unknown);
        }

        scope.DefaultButton = content.DefaultButton;
        if (scope.Groups.Count > 0)
            html.Text.Raw(ChoiceGroup.CompanionsOf(scope.Groups, html.Join()));
        var companions = new Companions(page.Encoder);
        if (scope.HasCulturalText || (scope.Method == FormMethod.Post && content.HasGetButton))
            html.Text.Raw(companions.Hidden(ReservedNames.Culture, PageCulture.NameOfCurrent()));
        foreach (var message in page.RefusalsToCarry())
            html.Text.Raw(companions.Hidden(ReservedNames.Refused, message));
        SetEncoding(scope, content);
        page.MarkForm(form, scope, html);
        // A browser would restore only what was typed since the last answer, into a page that was drawn for none of it.
        var stamp = scope.HasRestorableRows || scope.IsLive ? Stamp() : "";
        return new Deferred(() => Twin(scope, content) + stamp + page.Errors.UnshownIn(scope));
    }

    private FormMethod DeclaredMethod() => form["method"]?.ToUpperInvariant() switch
    {
        "POST" => FormMethod.Post,
        "GET" => FormMethod.Get,
        _ => FormMethod.Unknown,
    };

    private async Task<(FormScope, FormContent)> RenderAsync(FormBuffer html, Func<Html, Task> render, FormMethod method)
    {
        var scope = page.Forms.Open(form["id"], method);
        await render(html.Text);
        page.Forms.Close();
        return (scope, FormContent.Read(html, scope.Id));
    }

    private void SetEncoding(FormScope scope, FormContent content)
    {
        if (scope is { Method: FormMethod.Get, HasFile: true })
            throw new InvalidOperationException("A form with method=\"get\" cannot send a file. Make it method=\"post\".");
        if (form.Has("enctype"))
            return;

        // A form with an id may yet get a file input that stands after it.
        if (scope.HasFile || content.HasFile)
            form.Add("enctype", FormBody.Multipart);
        else if (scope is { Id: not null, Method: FormMethod.Post })
            form.AddLater("enctype", () => scope.HasFile ? FormBody.Multipart : FormBody.UrlEncoded);
    }

    private string Twin(FormScope scope, FormContent content) =>
        content.StartsWithCommand || (scope.HasCommandOutside && !content.HasButton) ? content.DefaultButton.Twin(page.Encoder) : "";

    // Firefox knows a form again by its name, and Chromium by its first field's. With new ones they restore nothing into
    // rows that have moved.
    private string Stamp()
    {
        var name = $"fp{RandomNumberGenerator.GetHexString(12, lowercase: true)}";
        form.Suggest("name", name);
        return $"<input type=\"hidden\" disabled name=\"{name}\">";
    }
}
