namespace FormPaths.AspNetCore;

/// <summary>Keeps files in the application's folder, or else in a temporary one that is made for the first of them.</summary>
internal sealed class FolderStore(string? folder) : IUploadStore, IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    // A name that can be guessed could be taken first by another user of the machine.
    private readonly Lazy<string> _temporary = new(() => Directory.CreateTempSubdirectory("formpaths-uploads-").FullName);

    private string? ExistingFolder => folder ?? (_temporary.IsValueCreated ? _temporary.Value : null);

    public async Task SaveAsync(string name, Stream content, CancellationToken cancellationToken)
    {
        // A system's cleaner may have removed it since the last file.
        var place = folder ?? _temporary.Value;
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Options = FileOptions.Asynchronous };
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(place);
        }
        else
        {
            Directory.CreateDirectory(place, OwnerOnly | UnixFileMode.UserExecute);
            options.UnixCreateMode = OwnerOnly;
        }

        await using var file = new FileStream(Path.Combine(place, name), options);
        await content.CopyToAsync(file, cancellationToken);
    }

    public Task<Stream?> OpenAsync(string name, CancellationToken cancellationToken)
    {
        const FileShare Shared = FileShare.Read | FileShare.Delete;
        var path = ExistingFolder is { } place ? Path.Combine(place, name) : null;
        var file = File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, Shared, 0, FileOptions.Asynchronous) : null;
        return Task.FromResult<Stream?>(file);
    }

    public Task DeleteAsync(string name, CancellationToken cancellationToken)
    {
        if (Directory.Exists(ExistingFolder))
            File.Delete(Path.Combine(ExistingFolder, name));
        return Task.CompletedTask;
    }

    public IAsyncEnumerable<(string Name, long Length)> ListAsync(CancellationToken cancellationToken)
    {
        // Another instance may delete a file between its being listed and being measured.
        var files = Directory.Exists(ExistingFolder) ? new DirectoryInfo(ExistingFolder).EnumerateFiles() : [];
        return files.Where(file => file.Exists).Select(file => (file.Name, file.Length)).ToAsyncEnumerable();
    }

    public void Dispose()
    {
        if (_temporary.IsValueCreated && Directory.Exists(_temporary.Value))
            Directory.Delete(_temporary.Value, recursive: true);
    }
}
