namespace FormPaths;

/// <summary>Remembers how to take back each change, so that an operation that fails leaves the data as it was.</summary>
internal sealed class Journal(PathOptions options)
{
    private readonly Stack<(Member? Member, object Target, object? Old)> _undo = [];
    private long _holes;

    public PathOptions Options { get; } = options;

    /// <summary>Where the operation is, for its errors.</summary>
    public FormPath Path { get; set; } = FormPath.Root;

    public void OnRollBack(Action undo) => _undo.Push((null, undo, null));

    /// <summary>The commonest change, kept without a closure.</summary>
    public void OnRollBack(Member member, object owner, object? old) => _undo.Push((member, owner, old));

    public void RollBack()
    {
        while (_undo.TryPop(out var undo))
        {
            try
            {
                if (undo.Member is null)
                    ((Action)undo.Target)();
                else
                    undo.Member.SetBoxed(ref undo.Target, undo.Old);
            }
            catch (Exception refusal) when (undo.Member is not null && refusal is not OutOfMemoryException)
            {
                // The next step restores the fields behind a setter that refuses its old value.
            }
        }
    }

    /// <summary>Counts padding before any of it is made.</summary>
    public void Pad(long holes)
    {
        if (holes > 0 && (_holes += holes) > Options.MaxHoles)
            throw Fail($"this would pad lists with more than MaxHoles elements, which is {Options.MaxHoles}.");
    }

    public PathException Fail(string reason, Exception? cause = null) => new(Path, reason, cause);
}
