using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>MVC's provider for the query string, which also lets FormPaths read the text itself and so keep its order.</summary>
internal sealed class QueryFieldsProvider(HttpRequest request) : QueryStringValueProvider(BindingSource.Query, request.Query, CultureInfo.InvariantCulture)
{
    // Any other kind of collection is the application's, and may say something else than the address does.
    private static readonly Type ParsedQuery = new DefaultHttpContext { Request = { QueryString = new("?a") } }.Request.Query.GetType();

    private FieldList? _fields;

    public static IValueProviderFactory Factory { get; } = new QueryFactory();

    /// <summary>A query is invariant, unless a page that wrote its text in the visitor's culture says so.</summary>
    public CultureInfo TypedIn { get; } = CultureOf(request);

    private bool HasCompanions => request.Query.ContainsKey(ReservedNames.Exact) || request.Query.ContainsKey(ReservedNames.Culture);

    public static CultureInfo CultureOf(HttpRequest request) =>
        request.Query[ReservedNames.Culture] is [.., var name] ? PageCulture.Named(name) : CultureInfo.InvariantCulture;

    public override ValueProviderResult GetValue(string key)
    {
        if (!HasCompanions)
            return base.GetValue(key);

        try
        {
            var context = request.HttpContext;
            var fields = Read(FormHost.Of(context.RequestServices).SettingsOf(context).Limits);
            var culture = fields.NamesAsInvariant(key) ? CultureInfo.InvariantCulture : TypedIn;
            return fields.ValuesOf(key) is { } values ? new(values, culture) : ValueProviderResult.None;
        }
        catch (FormLimitException limit)
        {
            throw new FormRefusedException(Refusal.From(limit)!);
        }
    }

    public FieldList Read(Limits limits)
    {
        if (_fields is not null)
            return _fields;

        // A query is small, so it is never worth returning to the pool.
        var fields = new FieldList(limits);
        fields.TryKeep();
        if (request.Query.GetType() == ParsedQuery)
            UrlEncodedReader.Read(request.QueryString.Value.AsSpan().TrimStart('?'), fields);
        else
            FormBody.AddValues(request.Query, fields);
        ExactValues.Settle(fields, TypedIn);
        return _fields = fields;
    }

    private sealed class QueryFactory : IValueProviderFactory
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            context.ValueProviders.Add(new QueryFieldsProvider(context.ActionContext.HttpContext.Request));
            return Task.CompletedTask;
        }
    }
}
