using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Primitives;

namespace FormPaths.AspNetCore;

internal sealed class PostedFormProviderFactory(PostedForm posted, bool readsJQueryNames) : IValueProviderFactory
{
    public async Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var (action, request) = (context.ActionContext, context.ActionContext.HttpContext.Request);
        if (!request.HasFormContentType)
            return;

        // Where FormPaths may never bind, a bad form is a ModelState error, as it is without FormPaths.
        posted.ThrowIfForged();
        if (await posted.ReadFieldsAsync() is not { } fields)
            throw posted.Use == FormUse.Declared ? new FormRefusedException(posted.Refusal!) : Unreadable(posted.Refusal!.Detail);
        if (posted.IsPastFrameworkLimit && MvcHost.Of(action.HttpContext.RequestServices).FormOf(action.ActionDescriptor).NeedsFormForMvc(request))
            throw Unreadable(posted.FrameworkLimitError().Message);

        var culture = PageCulture.Of(fields);
        await SettleAsync(request.HttpContext, fields, culture);
        context.ValueProviders.Add(new PostedFormProvider(posted, fields, culture, readsJQueryNames));
    }

    // Here, and not in the model binder, so that simple parameters and the application's own binders get exact values and kept files too.
    private static async ValueTask SettleAsync(HttpContext context, FieldList fields, CultureInfo culture)
    {
        try
        {
            ExactValues.Settle(fields, culture);
            await UploadRestorer.RestoreAsync(context, fields);
        }
        catch (FormLimitException limit)
        {
            throw new FormRefusedException(Refusal.From(limit)!);
        }
    }

    private static ValueProviderException Unreadable(string reason) => new($"Failed to read the request form. {reason}");
}

/// <summary>
/// The form as one value provider. FormPaths takes its fields; other binders get what MVC's three form providers would
/// give them, which are built only when a pass over the fields cannot answer. It is of MVC's class, for code that looks for that.
/// </summary>
internal sealed partial class PostedFormProvider(PostedForm posted, FieldList fields, CultureInfo culture, bool readsJQueryNames)
    : FormValueProvider(BindingSource.Form, FormCollection.Empty, culture)
{
    // Beyond this many, building MVC's providers is cheaper, and keeps the total work linear.
    private const int MostPasses = 16;

    private int _passes;

    public PostedForm Posted { get; } = posted;

    public FieldList Fields { get; } = fields;

    private CompositeValueProvider Stock => field ??= BuildStock();

    [GeneratedRegex(@"\[(?!\d)([^\[\]]*)\]")]
    private static partial Regex MemberInBrackets { get; }

    public override bool ContainsPrefix(string prefix) => Scan(prefix) ?? Stock.ContainsPrefix(prefix);

    public override ValueProviderResult GetValue(string key) => Scan(key) switch
    {
        false => ValueProviderResult.None,
        true when Fields.ValuesOf(key) is { } values => new(values, CultureOf(key)),
        _ => Stock.GetValue(key),
    };

    public override IDictionary<string, string> GetKeysFromPrefix(string prefix) => Stock.GetKeysFromPrefix(prefix);

    private CultureInfo CultureOf(string key) => Fields.NamesAsInvariant(key) ? CultureInfo.InvariantCulture : Culture!;

    /// <summary>Whether some name starts with the key, or null where jQuery's way of writing names might matter.</summary>
    private bool? Scan(string key)
    {
        if (key.Length == 0 || key.AsSpan().ContainsAny('.', '[') || ++_passes > MostPasses)
            return null;

        var prefix = new Prefix(key, key);
        for (var index = 0; index < Fields.Count; index++)
        {
            var name = Fields.Name(index);
            if (name is [(byte)'[', ..])
                return null;
            if (prefix.EndIn(name) >= 0)
                return true;
        }

        return false;
    }

    private CompositeValueProvider BuildStock()
    {
        var form = FormBody.ToCollection(Fields);
        CompositeValueProvider stock = [new FormValueProvider(BindingSource.Form, form, Culture), new FormFileValueProvider(form.Files)];
        if (readsJQueryNames)
            stock.Add(new JQueryFormValueProvider(BindingSource.Form, WithDottedMembers(form), Culture));
        return stock;
    }

    // Turns a[b][0][] into a.b[0]. MVC's own version throws on a name that is malformed; this one keeps it.
    private static Dictionary<string, StringValues> WithDottedMembers(IFormCollection form)
    {
        var values = new Dictionary<string, StringValues>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in form)
            values[MemberInBrackets.Replace(name, Dotted)] = value;

        static string Dotted(Match match) => match switch
        {
            { Length: 2 } => "",
            { Index: 0 } => match.Groups[1].Value,
            _ => $".{match.Groups[1]}",
        };

        return values;
    }
}
