using System.Diagnostics;

namespace FormPaths.Benchmarks;

public static class Warm
{
    private static readonly HashSet<string> Done = [];

    /// <summary>A whole pipeline takes seconds to reach optimised code, which would count against whichever benchmark runs first.</summary>
    public static async Task UpAsync(params Func<Task>[] requests)
    {
        var seconds = Done.Add(requests[0].Method.DeclaringType!.Name) ? 12 : 0;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds;)
        {
            foreach (var request in requests)
                await request();
        }
    }
}
