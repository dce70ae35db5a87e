using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace FormPaths.AspNetCore;

/// <summary>
/// One request's form, read once. It stands in for the framework's form feature, so that <c>Request.Form</c> and antiforgery
/// work over the same bytes. If something reads the form where FormPaths does not bind, it hands the job back.
/// </summary>
internal sealed class PostedForm : IFormFeature, IDisposable
{
    private readonly HttpContext _context;
    private readonly FormHost _host;
    private Task<FieldList?>? _reading;
    private IFormCollection? _copied;
    private FormCollection? _collection;
    private FormUse? _use;
    private bool _wasHandedBack;

    private PostedForm(HttpContext context, FormHost host) => (_context, _host) = (context, host);

    /// <summary>The endpoint's, unless an action has limits of its own.</summary>
    public FormSettings Settings { get => field ?? _host.SettingsOf(_context.GetEndpoint()); set; }

    public FormUse Use { get => _use ?? Settings.Use; set => _use = value; }

    /// <summary>Why the form could not be read or bound.</summary>
    public Refusal? Refusal { get; set; }

    /// <summary>Set while antiforgery has its turn.</summary>
    public bool IsTokenBeingChecked { get; set; }

    /// <summary>Lets the framework finish with a refused request's other parameters, so that ours is the answer given.</summary>
    public bool ReadsAsEmpty { get; set; }

    /// <summary>The fields, once they have been read whole.</summary>
    public FieldList? Fields { get; private set; }

    /// <summary>ASP.NET's own limit on values is lifted only for FormPaths, so it holds until FormPaths is known to bind.</summary>
    public bool IsPastFrameworkLimit => Use != FormUse.Declared && Fields?.Count > Settings.Framework.ValueCountLimit;

    /// <summary>Whether <c>Request.Form</c> is still this form.</summary>
    public bool IsFormFeature => _context.Features.Get<IFormFeature>() == this;

    bool IFormFeature.HasFormContentType => FormBody.IsForm(_context.Request.ContentType);

    // The middleware leaves its verdict on every request whose endpoint asks for it.
    private bool AwaitsAntiforgeryMiddleware =>
        _context.GetEndpoint()?.Metadata.GetMetadata<IAntiforgeryMetadata>() is { RequiresValidation: true }
        && _context.Features.Get<IAntiforgeryValidationFeature>() is null;

    IFormCollection? IFormFeature.Form
    {
        get => Fields is null ? null : Collection();
        set => HandBack().Form = value!;
    }

    public static PostedForm Of(HttpContext context, FormHost host)
    {
        if (context.Features.Get<PostedForm>() is { } form)
            return form;

        form = new(context, host);
        context.Features.Set(form);

        // The first to be registered is the last to run, so other callbacks of the request can still read the form.
        context.Response.RegisterForDispose(form);
        if (context.Features.Get<IFormFeature>() is null)
            context.Features.Set<IFormFeature>(form);
        return form;
    }

    /// <summary>Takes the place back from a feature that has read nothing yet.</summary>
    public void Reclaim()
    {
        if (!_wasHandedBack && _context.Features.Get<IFormFeature>() is FormFeature { Form: null })
            _context.Features.Set<IFormFeature>(this);
    }

    /// <summary>Null if the form was refused.</summary>
    public Task<FieldList?> ReadFieldsAsync() => IsFormFeature ? ReadBodyOnceAsync() : ReadAsync(FromCollectionAsync);

    public InvalidDataException FrameworkLimitError() => new($"Form value count limit {Settings.Framework.ValueCountLimit} exceeded.");

    /// <summary>As in the framework, a form that failed the antiforgery middleware cannot be read by accident.</summary>
    public void ThrowIfForged()
    {
        if (_context.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false })
            throw new InvalidOperationException("The form failed antiforgery validation. Check IAntiforgeryValidationFeature before reading it.");
    }

    public FormCollection CollectionWithinLimit() => IsPastFrameworkLimit ? throw FrameworkLimitError() : Collection();

    IFormCollection IFormFeature.ReadForm() =>
        _collection is not null && !ReadsAsEmpty ? CollectionWithinLimit() : ReadFormAsync(mayBeForToken: false, default).GetAwaiter().GetResult();

    Task<IFormCollection> IFormFeature.ReadFormAsync(CancellationToken cancellationToken) => ReadFormAsync(mayBeForToken: true, cancellationToken);

    public void Dispose()
    {
        if (!_host.MayReadFormsAfterEnd)
            Fields?.Dispose();
    }

    private async Task<IFormCollection> ReadFormAsync(bool mayBeForToken, CancellationToken cancellation)
    {
        if (ReadsAsEmpty)
            return FormCollection.Empty;
        if (_reading is null && (Use == FormUse.None || !FormBody.IsForm(_context.Request.ContentType)))
            return await HandBack().ReadFormAsync(cancellation);

        ThrowIfForged();
        cancellation.ThrowIfCancellationRequested();
        await using (cancellation.Register(_context.Abort))
        {
            if (await ReadBodyOnceAsync() is null)
                throw new InvalidDataException(Refusal!.Detail);
        }

        var isForToken = mayBeForToken && (IsTokenBeingChecked || AwaitsAntiforgeryMiddleware);
        return isForToken ? new TokenFirstForm(this, _host.AntiforgeryField, Fields!.ValuesOf(_host.AntiforgeryField)) : CollectionWithinLimit();
    }

    private Task<FieldList?> ReadBodyOnceAsync() => _reading ??= ReadAsync(FromBodyAsync);

    private FormCollection Collection()
    {
        ThrowIfForged();
        if (_collection is not null)
            return _collection;

        // The reader may be on another thread while the request ends.
        ObjectDisposedException.ThrowIf(!Fields!.TryKeep(), this);
        return _collection = FormBody.ToCollection(Fields);
    }

    // With the feature gone, the request makes the framework's own, which has the endpoint's options.
    private HttpRequest HandBack()
    {
        if (IsFormFeature)
            _context.Features.Set<IFormFeature>(null);
        _wasHandedBack = true;
        return _context.Request;
    }

    private async Task<FieldList?> ReadAsync(Func<PostedForm, ValueTask<FieldList>> read)
    {
        try
        {
            Fields = await read(this);
            return Fields;
        }
        catch (Exception exception) when (Refusal.From(exception) is { } refusal)
        {
            // Otherwise Kestrel tries to drain a connection that is gone, and logs an error.
            if (exception is ConnectionResetException)
                _context.Abort();

            Refusal = refusal;
            return null;
        }
    }

    private static ValueTask<FieldList> FromBodyAsync(PostedForm form) => FormBody.ReadAsync(form._context.Request, form.Settings);

    private static async ValueTask<FieldList> FromCollectionAsync(PostedForm form)
    {
        var collection = await form._context.Request.ReadFormAsync();
        var fields = collection == form._copied ? form.Fields! : FormBody.Copy(collection, form.Settings.Limits);
        form._copied = collection;
        return fields;
    }
}
