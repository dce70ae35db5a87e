namespace FormPaths.Browser.Tests;

/// <summary>What renders a page.</summary>
public enum Front
{
    Views,
    Components,

    /// <summary>Components under Blazor's script, with enhanced navigation and posts.</summary>
    Enhanced,
}
