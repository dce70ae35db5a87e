namespace FormPaths;

/// <summary>One thing wrong with a form.</summary>
/// <param name="Path">Where it is in the model: by position, after holes were closed, and without the prefix.</param>
/// <param name="PostedName">The name as the page that was posted has it, with that page's keys.</param>
/// <param name="Message">Words for the visitor. It may quote what was typed, so encode it like any other text.</param>
public sealed record FormError(FormPath Path, string PostedName, string Message);
