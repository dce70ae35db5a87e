namespace FormPaths;

/// <summary>A value and where it was found.</summary>
/// <param name="Path">Its path from the root, with no wildcard.</param>
/// <param name="Value">The value. A JSON leaf is given as a string, number or boolean.</param>
/// <param name="Parent">The object, list or dictionary that holds it. Null for the root.</param>
public sealed record PathMatch(FormPath Path, object? Value, object? Parent);
