using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>One request's dealings with the vault: the files that it takes out, and those that its page puts in.</summary>
internal sealed class KeptUploads(HttpContext context)
{
    private readonly UploadVault _vault = context.RequestServices.GetRequiredService<UploadVault>();
    private readonly IDataProtectionProvider _protection = context.RequestServices.GetDataProtectionProvider();
    private readonly HashSet<StoredName> _redeemed = [];
    private readonly Dictionary<IFormFile, StoredName> _saved = new(ReferenceEqualityComparer.Instance);
    private string? _visitor = Visitor.Of(context);
    private long _tokensRead;
    private bool _hasCounted;

    /// <summary>Null unless the application keeps uploads.</summary>
    public static KeptUploads? Of(HttpContext context)
    {
        if (context.Features.Get<KeptUploads>() is { } known)
            return known;
        if (!FormHost.Of(context.RequestServices).Options.KeepUploads)
            return null;

        var uploads = new KeptUploads(context);
        context.Features.Set(uploads);
        return uploads;
    }

    /// <returns>The token for the page, or null if the file must be chosen again.</returns>
    public async Task<string?> KeepAsync(IFormFile file, Slot slot, string postedName)
    {
        if (file is KeptFile kept)
        {
            _redeemed.Remove(kept.Token.Name);
            return kept.Text;
        }

        var wasPosted = context.Features.Get<PostedForm>()?.Fields?.HasFile(file) == true;
        if (!wasPosted)
            return null;

        _visitor ??= Visitor.Create(context);
        if (_visitor is null || await SaveOnceAsync(_visitor, file) is not { } name)
            return null;

        var (member, input, isSingle) = (UploadToken.MemberOf(slot), UploadToken.InputOf(postedName), slot.Plan.Row is null);
        return new UploadToken(name, file.FileName, file.ContentType ?? "", member, input, isSingle).Write(_protection, _visitor);
    }

    /// <summary>Null unless the token is this visitor's, for this input. One counts once, or a small post could bring any amount.</summary>
    public UploadToken? Redeem(string text, string postedName)
    {
        if (_visitor is null || ++_tokensRead > _vault.MostFilesOfVisitor)
            return null;

        var token = UploadToken.Read(_protection, _visitor, text);
        if (token?.Input != UploadToken.InputOf(postedName) || !_redeemed.Add(token.Name))
            return null;

        if (_redeemed.Count == 1)
            context.Response.OnCompleted(DeleteSpentAsync);
        return token;
    }

    public Task<Stream?> OpenAsync(UploadToken token) => _vault.OpenAsync(token.Name, context.Response);

    // A component may be rendered more than once.
    private async Task<StoredName?> SaveOnceAsync(string visitor, IFormFile file)
    {
        if (_saved.TryGetValue(file, out var known))
            return known;

        var name = await _vault.TrySaveAsync(visitor, file, recounts: !_hasCounted);
        _hasCounted |= file.Length <= _vault.Options.MaxFileBytes;
        if (name is not null)
            _saved[file] = name.Value;

        return name;
    }

    // After a refusal or a live request, the page that is still open has the tokens.
    private async Task DeleteSpentAsync()
    {
        var isRefused = context.Features.Get<BoundForms>()?.All.Any(form => !form.IsLoaded && form.MayHaveErrors) == true;
        if (isRefused || context.Response.StatusCode >= StatusCodes.Status400BadRequest || LiveRequest.Is(context.Request))
            return;

        foreach (var name in _redeemed)
            await _vault.DeleteAsync(name);
    }
}
