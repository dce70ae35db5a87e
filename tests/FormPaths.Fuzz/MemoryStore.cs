using FormPaths.AspNetCore;

namespace FormPaths.Fuzz;

/// <summary>Keeps the fuzzer off the disk.</summary>
internal sealed class MemoryStore : IUploadStore
{
    private readonly Dictionary<string, byte[]> _files = [];

    public async Task SaveAsync(string name, Stream content, CancellationToken cancellationToken)
    {
        using var bytes = new MemoryStream();
        await content.CopyToAsync(bytes, cancellationToken);
        _files[name] = bytes.ToArray();
    }

    public Task<Stream?> OpenAsync(string name, CancellationToken cancellationToken) =>
        Task.FromResult<Stream?>(_files.TryGetValue(name, out var bytes) ? new MemoryStream(bytes) : null);

    public Task DeleteAsync(string name, CancellationToken cancellationToken) => Task.FromResult(_files.Remove(name));

    public IAsyncEnumerable<(string Name, long Length)> ListAsync(CancellationToken cancellationToken) =>
        _files.Select(file => (file.Key, file.Value.LongLength)).ToList().ToAsyncEnumerable();
}
