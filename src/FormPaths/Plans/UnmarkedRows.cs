namespace FormPaths;

/// <summary>What to do with a posted row when its list has markers and none of them names that row.</summary>
public enum UnmarkedRows
{
    /// <summary>Put it after the marked rows, and report an error on the list.</summary>
    Error,

    /// <summary>Put it after the marked rows.</summary>
    Keep,

    /// <summary>Leave it out, as MVC does.</summary>
    Drop,
}
