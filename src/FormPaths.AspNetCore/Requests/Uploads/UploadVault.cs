using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace FormPaths.AspNetCore;

/// <summary>The application's kept files: the store, held to its caps and its lifetime. A store that fails loses no request.</summary>
internal sealed class UploadVault : IDisposable
{
    /// <summary>What even an empty file counts for, so that the caps bound the number of files too.</summary>
    private const long SmallestCharge = 16 * 1024;

    private readonly FormHost _host;
    private readonly IUploadStore _store;
    private readonly FolderStore? _ownStore;
    private readonly SemaphoreSlim _turn = new(1);

    // A file that is being written may be missing from a listing, or be shorter in it.
    private readonly Dictionary<StoredName, long> _beingSaved = [];
    private Dictionary<StoredName, long> _stored = [];

    public UploadVault(FormHost host, IUploadStore? store = null, TimeProvider? clock = null)
    {
        (_host, Clock) = (host, clock ?? TimeProvider.System);
        _ownStore = store is null ? new(Options.Folder) : null;
        _store = store ?? _ownStore!;
    }

    public TimeProvider Clock { get; }

    public UploadOptions Options => _host.Options.Uploads;

    /// <summary>No visitor can have more, so no more tokens of one post are worth reading.</summary>
    public long MostFilesOfVisitor => Math.Max(1, Options.MaxVisitorBytes / Charge(0));

    /// <param name="visitor">Whose it is.</param>
    /// <param name="file">The file.</param>
    /// <param name="recounts">Whether to list the store first, to see what other instances have done.</param>
    /// <returns>Null if it was not kept.</returns>
    public async Task<StoredName?> TrySaveAsync(string visitor, IFormFile file, bool recounts)
    {
        var name = StoredName.New(visitor, Clock.GetUtcNow() + Options.Lifetime);
        var isSaved = false;
        try
        {
            if (await ReserveAsync(name, file.Length, recounts) is { } cap)
            {
                _host.Logger.UploadPastCap(cap);
                return null;
            }

            await using var content = file.OpenReadStream();
            await _store.SaveAsync(name.Text, content, CancellationToken.None);
            isSaved = true;
            return name;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            _host.Logger.UploadStoreFailed(failure);
            await DeleteAsync(name);
            return null;
        }
        finally
        {
            await SettleAsync(name, isSaved);
        }
    }

    /// <returns>Null if it has expired or is gone. The stream ends with the request.</returns>
    public async Task<Stream?> OpenAsync(StoredName name, HttpResponse response)
    {
        try
        {
            if (name.HasExpired(Clock.GetUtcNow()) || await _store.OpenAsync(name.Text, CancellationToken.None) is not { } content)
                return null;

            response.RegisterForDisposeAsync(content);
            if (content.CanSeek)
                return content;

            var buffered = new FileBufferingReadStream(content, memoryThreshold: 64 * 1024);
            response.RegisterForDisposeAsync(buffered);
            await buffered.DrainAsync(CancellationToken.None);
            return buffered;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            _host.Logger.UploadStoreFailed(failure);
            return null;
        }
    }

    public async Task DeleteAsync(StoredName name)
    {
        try
        {
            await _store.DeleteAsync(name.Text, CancellationToken.None);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            _host.Logger.UploadStoreFailed(failure);
        }
    }

    /// <summary>Deletes what has expired.</summary>
    public async Task SweepAsync()
    {
        try
        {
            await ListAsync();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            _host.Logger.UploadStoreFailed(failure);
        }
    }

    public void Dispose()
    {
        _ownStore?.Dispose();
        _turn.Dispose();
    }

    // Under a small cap, a few small files must still fit.
    private long Charge(long length) =>
        Math.Max(length, Math.Clamp(Math.Min(Options.MaxVisitorBytes, Options.MaxTotalBytes) / 1024, 1, SmallestCharge));

    /// <returns>The cap that the file would go past, if any.</returns>
    private async Task<string?> ReserveAsync(StoredName name, long length, bool recounts)
    {
        if (length > Options.MaxFileBytes)
            return nameof(Options.MaxFileBytes);

        await _turn.WaitAsync();
        try
        {
            if (recounts)
                _stored = await ListAsync();

            var all = _beingSaved.UnionBy(_stored, file => file.Key).Append(new(name, Charge(length))).ToList();
            if (all.Where(file => file.Key.Owner == name.Owner).Sum(file => file.Value) > Options.MaxVisitorBytes)
                return nameof(Options.MaxVisitorBytes);
            if (all.Sum(file => file.Value) > Options.MaxTotalBytes)
                return nameof(Options.MaxTotalBytes);

            _beingSaved[name] = Charge(length);
            return null;
        }
        finally
        {
            _turn.Release();
        }
    }

    private async Task SettleAsync(StoredName name, bool isSaved)
    {
        await _turn.WaitAsync();
        if (_beingSaved.Remove(name, out var charge) && isSaved)
            _stored[name] = charge;
        _turn.Release();
    }

    /// <summary>What each file counts for. It deletes those that have expired.</summary>
    private async Task<Dictionary<StoredName, long>> ListAsync()
    {
        var (files, now) = (new Dictionary<StoredName, long>(), Clock.GetUtcNow());
        await foreach (var (text, length) in _store.ListAsync(CancellationToken.None))
        {
            if (StoredName.Read(text) is { } name)
                files[name] = Charge(length);
        }

        foreach (var name in files.Keys.Where(name => name.HasExpired(now)).ToList())
        {
            await DeleteAsync(name);
            files.Remove(name);
        }

        return files;
    }
}
