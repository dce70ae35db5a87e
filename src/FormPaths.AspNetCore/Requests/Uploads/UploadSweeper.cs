using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace FormPaths.AspNetCore;

/// <summary>Deletes expired files even while nobody uploads any.</summary>
internal sealed class UploadSweeper(IServiceProvider services, IOptions<FormPathsOptions> options) : BackgroundService
{
    private const double LongestPauseInSeconds = 5 * 60;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (!options.Value.KeepUploads)
            return;

        var vault = services.GetRequiredService<UploadVault>();
        var pause = TimeSpan.FromSeconds(Math.Clamp(vault.Options.Lifetime.TotalSeconds / 2, 0.1, LongestPauseInSeconds));
        using var timer = new PeriodicTimer(pause, vault.Clock);
        do
            await vault.SweepAsync();
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
