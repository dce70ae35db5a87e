using System.Globalization;

namespace FormPaths.Tests;

internal static class Posting
{
    public static FormResult<T> Bind<T>(string post) => FormBinder.Bind<T>(Describe.Fields(post), CultureInfo.InvariantCulture);

    /// <summary>Applies a post that must succeed.</summary>
    public static IReadOnlyList<PathChange> Save<T>(string post, object target)
    {
        var form = Bind<T>(post);
        Assert.True(form.TryApplyTo(target, out var changes), string.Join(", ", form.Errors));
        return changes;
    }

    /// <summary>Applies a post that must fail with one error and touch nothing.</summary>
    public static FormError Refuse<T>(string post, object target)
    {
        var before = Describe.Fully(target);
        var form = Bind<T>(post);
        Assert.True(form.IsValid);
        Assert.False(form.TryApplyTo(target, out _));
        Assert.Equal(before, Describe.Fully(target));
        return Assert.Single(form.Errors);
    }

    public static string Outline(IEnumerable<PathChange> changes) => string.Join('|', changes.Select(each => $"{each.Kind} {each.Path}"));
}
