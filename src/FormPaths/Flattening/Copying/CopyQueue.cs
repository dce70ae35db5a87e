namespace FormPaths;

/// <summary>
/// The work that a copy has yet to do. What paths reach goes first, nearest first, so that each object is met by its shortest path
/// and a large graph needs no deep stack.
/// </summary>
internal sealed class CopyQueue
{
    public Queue<Action> Visible { get; } = [];

    public Queue<Action> Hidden { get; } = [];

    /// <summary>What needs every object to be whole: filling hash tables, and pointing delegates at copies.</summary>
    public Stack<Action> Last { get; } = [];

    public void Run()
    {
        while (Visible.TryDequeue(out var work) || Hidden.TryDequeue(out work) || Last.TryPop(out work))
            work();
    }
}
