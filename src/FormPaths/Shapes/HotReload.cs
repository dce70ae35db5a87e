using System.Reflection.Metadata;

[assembly: MetadataUpdateHandler(typeof(FormPaths.HotReload))]

namespace FormPaths;

/// <summary>
/// Forgets every shape when the application's types are edited. Plans and rules are kept by shape, so they are made anew too.
/// Whatever holds a shape by its type keeps it in a <see cref="Reloadable{T}"/>.
/// </summary>
internal static class HotReload
{
    private static int _count;

    public static int Count => Volatile.Read(ref _count);

    /// <summary>The runtime calls it by name, after every handler's <c>ClearCache</c>, so MVC's metadata is new by then.</summary>
    public static void UpdateApplication(Type[]? _)
    {
        if (!Trimming.CanReflect)
            return;

        Reflection.StartAnew();
        ShapeCache.StartAnew();
        Interlocked.Increment(ref _count);
    }
}

/// <summary>A value that is made at first use, and again after each hot reload.</summary>
internal sealed class Reloadable<T>(Func<T> make)
    where T : class
{
    private Made? _made;

    public T Value => _made is { } made && made.Reloads == HotReload.Count ? made.Value : Make();

    private T Make()
    {
        var made = new Made(HotReload.Count, make());
        _made = made;
        return made.Value;
    }

    private sealed record Made(int Reloads, T Value);
}
