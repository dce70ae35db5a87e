namespace FormPaths.AspNetCore;

/// <summary>
/// Holds the bytes of kept uploads, for a farm that has no shared folder. Register one as a singleton. FormPaths makes the names,
/// which have only lower-case letters, digits and hyphens, and it enforces the caps and deletes what has expired.
/// </summary>
public interface IUploadStore
{
    /// <summary>Stores a file under a new name. If this throws, the visitor is asked for the file again.</summary>
    Task SaveAsync(string name, Stream content, CancellationToken cancellationToken);

    /// <summary>Opens a file for reading, or gives null if there is none. The caller disposes the stream.</summary>
    Task<Stream?> OpenAsync(string name, CancellationToken cancellationToken);

    /// <summary>Deletes a file. Another instance may have done so already, which is no error.</summary>
    Task DeleteAsync(string name, CancellationToken cancellationToken);

    /// <summary>Every file's name and its length in bytes. Names that FormPaths did not make are left alone.</summary>
    IAsyncEnumerable<(string Name, long Length)> ListAsync(CancellationToken cancellationToken);
}
