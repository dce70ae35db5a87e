namespace FormPaths;

/// <summary>A value that the handler put inside JSON or a list of single values. A later lock on the whole must let it stand.</summary>
/// <param name="Path">From the whole on.</param>
/// <param name="Value">The value.</param>
internal sealed record InnerSet(FormPath Path, object? Value);
