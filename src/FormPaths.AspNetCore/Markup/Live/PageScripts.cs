using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>Which script files a request's page needs, as its helpers have told it, and the elements that load them.</summary>
internal sealed class PageScripts
{
    private const string Folder = "/_content/FormPaths.AspNetCore/";

    private Scripts _used;

    /// <summary>For a script element that was written before the forms.</summary>
    public event Action? Changed;

    public static PageScripts Of(HttpContext context)
    {
        if (context.Features.Get<PageScripts>() is not { } scripts)
            context.Features.Set(scripts = new());
        return scripts;
    }

    /// <param name="script">The element.</param>
    /// <param name="texts">What the scripts say to the visitor.</param>
    /// <param name="address">Gives a file's address from its path.</param>
    public static void WriteMain(Element script, PageTexts texts, Func<string, string> address)
    {
        script.Suggest("src", address($"{Folder}formpaths.js"));
        script.SuggestFlag("defer");
        script.Suggest("data-add", texts.Added);
        script.Suggest("data-remove", texts.Removed);
        script.Suggest("data-move", texts.Moved);
        script.Suggest("data-undo", texts.Undone);
        script.Suggest("data-failure", texts.LiveFailure);
        script.Suggest("data-unfit", texts.NotPasted);
        script.Suggest("data-decimal", CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator);
        script.Suggest("data-group", CultureInfo.CurrentCulture.NumberFormat.NumberGroupSeparator);
    }

    /// <summary>Adds a file and those that it needs.</summary>
    public void Use(Scripts file)
    {
        var before = _used;
        _used |= file | Scripts.Controls | (file is Scripts.Validate or Scripts.Paste ? Scripts.Live : Scripts.None);
        if (_used != before)
            Changed?.Invoke();
    }

    /// <param name="names">Separated by spaces.</param>
    public void Use(string? names)
    {
        foreach (var file in NamedFlags.Read<Scripts>(names, "The script files that can be loaded"))
            Use(file);
    }

    /// <summary>A module runs once however often it is on the page, and in order with deferred scripts.</summary>
    public void WriteFurther(Html html, string? nonce, Func<string, string> address, string type = "module")
    {
        foreach (var file in Enum.GetValues<Scripts>().Where(file => (_used & file) != 0))
        {
            html.Raw("<script").Attribute("type", type).Attribute("src", address($"{Folder}formpaths-{file.ToString().ToLowerInvariant()}.js"));
            html.Attribute("nonce", nonce).Raw("></script>");
        }
    }
}
