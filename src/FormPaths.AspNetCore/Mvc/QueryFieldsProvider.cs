using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>MVC's provider for the query string, which also lets FormPaths read the text itself and so keep its order.</summary>
internal sealed class QueryFieldsProvider(HttpRequest request) : QueryStringValueProvider(BindingSource.Query, request.Query, CultureInfo.InvariantCulture)
{
    private FieldList? _fields;

    public static IValueProviderFactory Factory { get; } = new QueryFactory();

    public FieldList Read(Limits limits)
    {
        if (_fields is not null)
            return _fields;

        // A query is small, so it is never worth returning to the pool.
        var fields = new FieldList(limits);
        fields.TryKeep();
        UrlEncodedReader.Read(request.QueryString.Value.AsSpan().TrimStart('?'), fields);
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
