namespace FormPaths;

/// <summary>A form went past a limit, so none of it was bound. ASP.NET hosts answer this with a 400.</summary>
public sealed class FormLimitException : Exception
{
    internal FormLimitException(Limit limit)
        : base($"The form goes past {limit.Option}, which is {limit.Value}.")
    {
        Option = limit.Option;
    }

    /// <summary>The name of the option that sets the limit, such as <c>MaxRows</c>.</summary>
    public string Option { get; }
}
