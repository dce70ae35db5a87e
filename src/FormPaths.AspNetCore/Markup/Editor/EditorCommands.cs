namespace FormPaths.AspNetCore;

/// <summary>What the editor's lists offer besides adding and removing rows.</summary>
[Flags]
internal enum EditorCommands
{
    None = 0,
    Move = 1 << 0,
    Duplicate = 1 << 1,
    Insert = 1 << 2,
    Undo = 1 << 3,
    Number = 1 << 4,
    Paste = 1 << 5,
}
