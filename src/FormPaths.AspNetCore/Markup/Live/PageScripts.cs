namespace FormPaths.AspNetCore;

/// <summary>Which script files a page needs, as its helpers have told it.</summary>
internal sealed class PageScripts
{
    private const string Folder = "/_content/FormPaths.AspNetCore/";

    private Scripts _used;

    public static string MainPath => $"{Folder}formpaths.js";

    public static string PathOf(Scripts file) => $"{Folder}formpaths-{file.ToString().ToLowerInvariant()}.js";

    /// <summary>Those that are used, one by one.</summary>
    public IEnumerable<Scripts> Files => Enum.GetValues<Scripts>().Where(file => file != Scripts.None && Uses(file));

    public bool Uses(Scripts file) => _used.HasFlag(file);

    /// <summary>Adds a file and those that it needs.</summary>
    public void Use(Scripts file) => _used |= file | Scripts.Controls | (file is Scripts.Validate or Scripts.Paste ? Scripts.Live : 0);
}
