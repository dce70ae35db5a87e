namespace FormPaths.AspNetCore;

/// <summary>What a field is called, and where that is said.</summary>
/// <param name="Text">Null where whatever holds it has a label already.</param>
/// <param name="IsInCell">Its table's head says it, except on a narrow screen.</param>
internal readonly record struct FieldLabel(string? Text, bool IsInCell = false);
