namespace FormPaths.AspNetCore;

/// <summary>Where, for how long and up to what size files are kept while <see cref="FormPathsOptions.KeepUploads"/> is on.</summary>
public sealed record UploadOptions
{
    private const long Megabyte = 1024 * 1024;

    /// <summary>
    /// A folder that is not served, and that all instances of a farm share. The default is a private temporary one, which ends with
    /// the process. An <see cref="IUploadStore"/> among the services takes the place of both.
    /// </summary>
    public string? Folder { get; init; }

    /// <summary>How long a file is kept, from its upload. The default is an hour.</summary>
    public TimeSpan Lifetime
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(value, TimeSpan.Zero);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, TimeSpan.FromDays(365));
            field = value;
        }
    } = TimeSpan.FromHours(1);

    /// <summary>The largest file that is kept. The default is 10 MB.</summary>
    public long MaxFileBytes { get; init => field = Positive(value); } = 10 * Megabyte;

    /// <summary>The most that is kept for one visitor. The default is 50 MB.</summary>
    public long MaxVisitorBytes { get; init => field = Positive(value); } = 50 * Megabyte;

    /// <summary>The most that is kept for all visitors together. The default is 1,024 MB.</summary>
    public long MaxTotalBytes { get; init => field = Positive(value); } = 1024 * Megabyte;

    private static long Positive(long value)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        return value;
    }
}
