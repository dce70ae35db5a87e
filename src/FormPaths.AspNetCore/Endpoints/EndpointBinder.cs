using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Binds a minimal API's <see cref="Form{T}"/>. The framework does nothing for a custom parameter, so antiforgery is checked here too.</summary>
internal sealed class EndpointBinder(FormHost host, IAntiforgery antiforgery, HostWording? wording = null)
{
    private readonly Reloadable<ConditionalWeakTable<ParameterInfo, FormParameter>> _parameters = new(() => []);

    /// <summary>For every host but MVC.</summary>
    public HostPlanner Planner { get; } = new(host, wording);

    public static EndpointBinder Of(IServiceProvider services) => services.GetService<EndpointBinder>() ?? throw FormHost.NotSetUp();

    public async ValueTask<BoundForm> BindAsync<T>(HttpContext context, ParameterInfo info)
    {
        var parameter = _parameters.Value.TryGetValue(info, out var known) ? known : Describe<T>(info, context.GetEndpoint());
        var posted = PostedForm.Of(context, host);
        posted.Use = FormUse.Declared;
        if (await ReadAsync(context, posted) is { } fields)
        {
            try
            {
                await UploadRestorer.RestoreAsync(context, fields);
                var form = Bind(context, parameter, fields, posted.Settings.Limits);
                if (parameter.HasChoices)
                    await new ChoiceCheck(form.Tree).RunAsync(context, form.Model);
                form.Validator!(form);
                return form;
            }
            catch (FormLimitException limit)
            {
                posted.Refusal = Refusal.From(limit);
            }
        }

        return Refuse(context, posted, parameter);
    }

    public BoundForm Load<T>(object stored)
    {
        var root = Planner.Root(Shape.Of<T>(), typeof(T));

        // A misused attribute should show on the first visit, not on the first post.
        _ = ChoiceSlots.LeadsToChoices(root);
        return StoredData.Load(root, stored);
    }

    private async ValueTask<FieldList?> ReadAsync(HttpContext context, PostedForm posted)
    {
        var isChecked = context.Features.Get<IAntiforgeryValidationFeature>()?.IsValid;
        if (posted.Refusal is not null || isChecked == false)
            return Fail(posted, Refusal.Forgery);

        // Antiforgery passes every GET, so a GET must never carry a form.
        if (!context.Request.HasFormContentType || HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method))
            return Fail(posted, Refusal.NoForm);
        if (await posted.ReadFieldsAsync() is not { } fields)
            return null;
        if (isChecked is not null || context.GetEndpoint()?.Metadata.GetMetadata<IAntiforgeryMetadata>() is { RequiresValidation: false })
            return fields;

        try
        {
            posted.IsTokenBeingChecked = true;
            await antiforgery.ValidateRequestAsync(context);
            return fields;
        }
        catch (AntiforgeryValidationException)
        {
            return Fail(posted, Refusal.Forgery);
        }
        finally
        {
            posted.IsTokenBeingChecked = false;
        }
    }

    private static FieldList? Fail(PostedForm posted, Refusal refusal)
    {
        posted.Refusal ??= refusal;
        return null;
    }

    private BoundForm Bind(HttpContext context, FormParameter parameter, FieldList fields, Limits limits)
    {
        var culture = PageCulture.Of(fields);
        ExactValues.Settle(fields, culture);
        var root = parameter.Rules.Slot;
        var prefix = root.Rename is not null || parameter.Prefix.IsUsedBy(fields, root.Plan) ? parameter.Prefix : Prefix.None;
        var setup = new BindingSetup(root, prefix, limits) { Others = parameter.Others, AntiforgeryField = host.AntiforgeryField };
        var tree = new FormTree(setup, fields, [FormBody.SourceOf(context.Request, culture)]);
        var services = context.RequestServices;
        var form = new BoundForm(tree, new Binder(tree).Build())
        {
            Validator = bound => new ModelValidator(bound.Tree, services).Validate(parameter.Rules, bound.Model),
        };
        BoundForms.Of(context).Add(form, ownsFields: false);
        return form;
    }

    // The endpoint's filter gives the answer. The parameter still needs a value, or the framework would give its own.
    private static BoundForm Refuse(HttpContext context, PostedForm posted, FormParameter parameter)
    {
        var refusal = posted.Refusal!;
        if (context.GetEndpoint()?.Metadata.GetMetadata<FormEndpoint>() is null)
            throw new BadHttpRequestException(refusal.Detail, refusal.Status);

        posted.ReadsAsEmpty = true;
        context.Features.Set<IAntiforgeryValidationFeature>(null);
        var limits = parameter.Rules.Slot.Planner.Limits;
        var tree = new FormTree(new(parameter.Rules.Slot, Prefix.None, limits), new(limits), []);
        tree.Errors.Add(0, refusal.Detail);
        var form = new BoundForm(tree, model: null);
        BoundForms.Of(context).Add(form, ownsFields: true);
        return form;
    }

    private FormParameter Describe<T>(ParameterInfo info, Endpoint? endpoint)
    {
        var root = Planner.Root(Shape.Of<T>(), typeof(T), new(info.GetCustomAttributes(inherit: true)), info.Name ?? "");
        var prefix = root.Rename is { } name ? new(name, name) : Prefix.Spelled(root.Name, Planner);
        var others = ParametersBeside(info, endpoint).Select(NameOf).OfType<string>().Select(other => Prefix.Spelled(other, Planner));
        return _parameters.Value.GetOrAdd(info, new FormParameter(new(root), prefix, [.. others]));
    }

    // The endpoint lists the members of an [AsParameters] as parameters of their own.
    private static IEnumerable<ParameterInfo> ParametersBeside(ParameterInfo info, Endpoint? endpoint)
    {
        var listed = endpoint?.Metadata.GetOrderedMetadata<IParameterBindingMetadata>().Select(each => each.ParameterInfo) ?? [];
        return listed.Concat((info.Member as MethodBase)?.GetParameters() ?? []).Where(other => other.Name != info.Name);
    }

    private static string? NameOf(ParameterInfo parameter) =>
        parameter.GetCustomAttributes(inherit: true).OfType<IFromFormMetadata>().FirstOrDefault()?.Name ?? parameter.Name;

    private sealed record FormParameter(SlotRules Rules, Prefix Prefix, Prefix[] Others)
    {
        public bool HasChoices { get; } = ChoiceSlots.LeadsToChoices(Rules.Slot);
    }
}
