using System.Globalization;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>Starts an element with the attributes that an author gave its component.</summary>
internal static class Passed
{
    public static OwnElement Element(string tag, IReadOnlyDictionary<string, object>? attributes)
    {
        var element = new OwnElement(tag, "");
        foreach (var (name, value) in attributes ?? new Dictionary<string, object>())
        {
            // As on an element, false leaves an attribute out, and a handler has no place in static HTML.
            if (value is not (null or false or Delegate or EventCallback))
                element.Set(name.ToLowerInvariant(), value is true ? null : Convert.ToString(value, CultureInfo.CurrentCulture));
        }

        return element;
    }

    /// <summary>A component's name as its tag has it.</summary>
    public static string NameOf(Type component) => component.Name.Split('`')[0];

    /// <summary>A circuit has no request, and a component that is being prerendered for one soon will not.</summary>
    public static HttpContext RequireStatic(string component, HttpContext? context, IComponentRenderMode? mode) =>
        context is not null && mode is null ? context : throw new InvalidOperationException(
            $"{component} works through form posts, which an interactive render mode does not make. "
            + "Render its page statically, if need be with [ExcludeFromInteractiveRouting].");
}
