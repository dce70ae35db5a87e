namespace FormPaths.AspNetCore;

/// <summary>The further script files, in the order that they load. Each is named for its file.</summary>
[Flags]
internal enum Scripts
{
    None = 0,
    Controls = 1 << 0,
    Rows = 1 << 1,
    Undo = 1 << 2,
    Live = 1 << 3,
    Validate = 1 << 4,
    Paste = 1 << 5,
}
