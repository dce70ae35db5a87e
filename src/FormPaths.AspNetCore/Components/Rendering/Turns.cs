namespace FormPaths.AspNetCore;

/// <summary>Runs work in the order in which it was asked for, on the renderer's one thread.</summary>
internal sealed class Turns
{
    private Task _last = Task.CompletedTask;

    public Task TakeAsync(Func<Task> work) => _last = AfterAsync(_last, work);

    // A failure belongs to the one whose turn it was.
    private static async Task AfterAsync(Task earlier, Func<Task> work)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.SuppressThrowing);
        await work();
    }
}
