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
    private LazyFormCollection? _collection;
    private FormUse? _use;
    private bool _wasHandedBack;

    private PostedForm(HttpContext context, FormHost host) => (_context, _host) = (context, host);

    public FormSettings Settings => _host.SettingsOf(_context.GetEndpoint());

    public FormUse Use { get => _use ?? Settings.Use; set => _use = value; }

    /// <summary>Why the form could not be read or bound.</summary>
    public Refusal? Refusal { get; set; }

    /// <summary>Antiforgery has had its turn, so whoever reads the form now wants its values.</summary>
    public bool IsAuthorized { get; set; }

    /// <summary>Lets the framework finish with a refused request's other parameters, so that ours is the answer given.</summary>
    public bool ReadsAsEmpty { get; set; }

    /// <summary>The fields, once they have been read whole.</summary>
    public FieldList? Fields { get; private set; }

    /// <summary>ASP.NET's own limit on values is lifted only for FormPaths, so it holds until FormPaths is known to bind.</summary>
    public bool IsPastFrameworkLimit => Use != FormUse.Declared && Fields?.Count > Settings.Framework.ValueCountLimit;

    bool IFormFeature.HasFormContentType => FormBody.IsForm(_context.Request.ContentType);

    IFormCollection? IFormFeature.Form
    {
        get => Fields is null ? null : Lend();
        set => HandBack().Form = value!;
    }

    public static PostedForm Of(HttpContext context, FormHost host)
    {
        if (context.Features.Get<PostedForm>() is { } form)
            return form;

        context.Features.Set(form = new(context, host));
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
    public Task<FieldList?> ReadFieldsAsync() => _context.Features.Get<IFormFeature>() == this ? _reading ??= ReadAsync(FromBodyAsync) : ReadAsync(FromCollectionAsync);

    public InvalidDataException FrameworkLimitError() => new($"Form value count limit {Settings.Framework.ValueCountLimit} exceeded.");

    /// <summary>As in the framework, a form that failed the antiforgery middleware cannot be read by accident.</summary>
    public void ThrowIfForged()
    {
        if (_context.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false })
            throw new InvalidOperationException("The form failed antiforgery validation. Check IAntiforgeryValidationFeature before reading it.");
    }

    IFormCollection IFormFeature.ReadForm() => ((IFormFeature)this).ReadFormAsync(CancellationToken.None).GetAwaiter().GetResult();

    async Task<IFormCollection> IFormFeature.ReadFormAsync(CancellationToken cancellationToken)
    {
        if (ReadsAsEmpty)
            return FormCollection.Empty;
        if (_reading is null && (Use == FormUse.None || !FormBody.IsForm(_context.Request.ContentType)))
            return await HandBack().ReadFormAsync(cancellationToken);

        ThrowIfForged();
        cancellationToken.ThrowIfCancellationRequested();
        await using (cancellationToken.Register(_context.Abort))
        {
            if (await (_reading ??= ReadAsync(FromBodyAsync)) is null)
                throw new InvalidDataException(Refusal!.Detail);
        }

        return IsAuthorized && IsPastFrameworkLimit ? throw FrameworkLimitError() : Lend();
    }

    public void Dispose()
    {
        if (_collection?.Close() != false)
            Fields?.Dispose();
    }

    private LazyFormCollection Lend()
    {
        ThrowIfForged();
        return (_collection ??= new(this, Fields!, _host.AntiforgeryField)).Lend();
    }

    // With the feature gone, the request makes the framework's own, which has the endpoint's options.
    private HttpRequest HandBack()
    {
        if (_context.Features.Get<IFormFeature>() == this)
            _context.Features.Set<IFormFeature>(null);
        _wasHandedBack = true;
        return _context.Request;
    }

    private async Task<FieldList?> ReadAsync(Func<PostedForm, ValueTask<FieldList>> read)
    {
        try
        {
            var fields = await read(this);
            if (Fields is null)
                _context.Response.RegisterForDispose(this);
            return Fields = fields;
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
