using System.Threading.Channels;
using Microsoft.AspNetCore.Mvc;

namespace FormPaths.Browser.Tests;

/// <summary>Holds each live request of a desk until the test lets it through.</summary>
public sealed class Gate
{
    private readonly Channel<TaskCompletionSource<IActionResult?>> _held = Channel.CreateUnbounded<TaskCompletionSource<IActionResult?>>();

    public Gate(Desk desk) => desk.Gate = () =>
    {
        var request = new TaskCompletionSource<IActionResult?>(TaskCreationOptions.RunContinuationsAsynchronously);
        _held.Writer.TryWrite(request);
        return request.Task;
    };

    public Task ArrivalAsync() => _held.Reader.WaitToReadAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(15));

    /// <param name="answer">What to answer in the handler's place, if anything.</param>
    public async Task ReleaseAsync(IActionResult? answer = null)
    {
        await ArrivalAsync();
        (await _held.Reader.ReadAsync()).SetResult(answer);
    }
}
