namespace FormPaths;

/// <summary>
/// Decides, once and atomically, whether pooled arrays go back to the pool or stay with a reader that may outlive the
/// request. So no reader can ever see an array that another request has been given.
/// </summary>
internal struct Lease
{
    private const int Open = 0, Kept = 1, Returned = 2;
    private int _state;

    public bool TryKeep() => Interlocked.CompareExchange(ref _state, Kept, Open) != Returned;

    public bool TryReturn() => Interlocked.CompareExchange(ref _state, Returned, Open) == Open;
}
