namespace FormPaths;

/// <summary>What an error depends on, which decides whether it outlasts a change that the handler makes.</summary>
internal enum ErrorKind
{
    /// <summary>It is about what was posted at its place, and goes when that is replaced.</summary>
    Input,

    /// <summary>Validation found it, and will look again.</summary>
    Rule,

    /// <summary>It stays.</summary>
    Lasting,
}

internal sealed class TreeError(Location location, string message, ErrorKind kind)
{
    public Location Location { get; set; } = location;

    public string Message { get; } = message;

    public ErrorKind Kind { get; } = kind;

    /// <summary>Whether a host that keeps errors elsewhere has been given it.</summary>
    public bool IsDelivered { get; set; }

    public bool IsInputUnder(FormPath path) => Kind == ErrorKind.Input && Location.Path.Steps.AsSpan().StartsWith(path.Steps);
}
