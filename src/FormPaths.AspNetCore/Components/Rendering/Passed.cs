using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>Starts an element with the attributes that an author gave its component.</summary>
internal static class Passed
{
    private const int MostWrappers = 4;

    public static OwnElement Element(string tag, IReadOnlyDictionary<string, object>? attributes)
    {
        var element = new OwnElement(tag, "");
        foreach (var (name, value) in attributes ?? new Dictionary<string, object>())
        {
            // As on an element, false leaves an attribute out, and a handler has no place in static HTML.
            var isFlag = value is bool && !name.Equals("value", StringComparison.OrdinalIgnoreCase);
            var isAbsent = value is null || (isFlag && value is false);
            if (isAbsent || IsHandler(value))
                continue;

            element.Set(name.ToLowerInvariant(), isFlag ? null : TextOf(value!));
        }

        return element;
    }

    /// <summary>A parameter of <c>EditForm</c> would pass for an attribute, and nothing would be saved.</summary>
    public static bool IsEditFormsOwn(KeyValuePair<string, object> attribute) =>
        attribute.Key is "OnSubmit" or "EditContext" || (attribute.Key is "onsubmit" && IsHandler(attribute.Value));

    /// <summary>Each place in a component's markup has a method of its own. A wrapper's also shows what it was given.</summary>
    [UnconditionalSuppressMessage(Trimming.Category, "IL2075", Justification = "A component's members are kept.")]
    public static string PlaceOf(RenderFragment? content, int depth = 0)
    {
        if (content?.Target is not IComponent wrapper || depth == MostWrappers)
            return $"{content?.Method.MethodHandle.Value}";

        var given = wrapper.GetType().GetProperties().Where(property => property.PropertyType == typeof(RenderFragment));
        var places = given.Select(property => PlaceOf((RenderFragment?)property.GetValue(wrapper), depth + 1));
        return $"{content.Method.MethodHandle.Value}({string.Join(',', places)})";
    }

    /// <summary>A component's name as its tag has it.</summary>
    public static string NameOf(Type component) => component.Name.Split('`')[0];

    /// <summary>A circuit has no request, and a component that is being prerendered for one soon will not.</summary>
    public static HttpContext RequireStatic(string component, HttpContext? context, IComponentRenderMode? mode) =>
        context is not null && mode is null ? context : throw new InvalidOperationException(
            $"{component} works through form posts, which an interactive render mode does not make. "
            + "Render its page statically, if need be with [ExcludeFromInteractiveRouting].");

    private static bool IsHandler(object? value) =>
        value is Delegate or EventCallback || (value?.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(EventCallback<>));

    private static string? TextOf(object value) => value switch
    {
        bool answer => answer ? "true" : "false",
        DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
