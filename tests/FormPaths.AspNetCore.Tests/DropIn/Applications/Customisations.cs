using System.Globalization;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.Primitives;

namespace FormPaths.AspNetCore.Tests.Applications;

/// <summary>One thing that an application has changed in MVC or in its pipeline.</summary>
public sealed record Customisation(Action<MvcOptions>? Mvc = null, Func<HttpContext, Task>? Middleware = null)
{
    public static readonly Dictionary<string, Customisation> All = new()
    {
        ["invariant form"] = new(mvc => ReplaceFormProvider(mvc, form => new(BindingSource.Form, form, CultureInfo.InvariantCulture))),
        ["trimming form"] = new(mvc => ReplaceFormProvider(mvc, form => new Trimming(form))),
        ["wrapped providers"] = new(mvc => mvc.ValueProviderFactories.Add(new Factory(WrapProviders))),
        ["provider in front"] = new(mvc => mvc.ValueProviderFactories.Insert(0, new Factory(AddFixedValues))),
        ["wrapped binder providers"] = new(WrapBinderProviders),
        ["decorated binders"] = new(mvc => mvc.ModelBinderProviders.Insert(0, new Decorating(mvc.ModelBinderProviders))),
        ["removed binder providers"] = new(mvc =>
        {
            mvc.ModelBinderProviders.RemoveType<DateTimeModelBinderProvider>();
            mvc.ModelBinderProviders.RemoveType<EnumTypeModelBinderProvider>();
        }),
        ["own bool binder"] = new(mvc => mvc.ModelBinderProviders.Insert(0, new YesBinder())),
        ["own text binder"] = new(mvc => mvc.ModelBinderProviders.Insert(0, new TrimmingBinder())),
        ["messages per member"] = new(mvc => mvc.ModelMetadataDetailsProviders.Add(new Wording())),
        ["names per member"] = new(mvc => mvc.ModelMetadataDetailsProviders.Add(new Naming())),
        ["own validator"] = new(mvc => mvc.ModelValidatorProviders.Add(new NoTwos())),
        ["no implicit required"] = new(mvc => mvc.SuppressImplicitRequiredAttributeForNonNullableReferenceTypes = true),
        ["query feature"] = new(Middleware: ReplaceQuery),
        ["form feature"] = new(Middleware: ReplaceFormAsync),
        ["form limits"] = new(mvc => mvc.Filters.Add(new RequestFormLimitsAttribute { ValueLengthLimit = 1_000, BufferBody = true })),
        ["peeked body"] = new(Middleware: PeekAsync),
    };

    public static TestApp Start(IEnumerable<string> names, bool withFormPaths)
    {
        var chosen = names.Select(name => All[name]).ToList();
        return new(
            services => (withFormPaths ? services.AddFormPaths() : services).Configure<MvcOptions>(mvc => chosen.ForEach(each => each.Mvc?.Invoke(mvc))),
            app => app.Use(async (context, next) =>
            {
                foreach (var each in chosen)
                    await (each.Middleware?.Invoke(context) ?? Task.CompletedTask);
                await next(context);
            }));
    }

    private static void ReplaceFormProvider(MvcOptions mvc, Func<IFormCollection, FormValueProvider> make) =>
        mvc.ValueProviderFactories[0] = new Factory(async context =>
        {
            if (context.ActionContext.HttpContext.Request is { HasFormContentType: true } request)
                context.ValueProviders.Add(make(await request.ReadFormAsync()));
        });

    private static Task WrapProviders(ValueProviderFactoryContext context)
    {
        foreach (var form in context.ValueProviders.OfType<FormValueProvider>().ToList())
            context.ValueProviders[context.ValueProviders.IndexOf(form)] = new Censoring(form);
        return Task.CompletedTask;
    }

    private static Task AddFixedValues(ValueProviderFactoryContext context)
    {
        context.ValueProviders.Add(new RouteValueProvider(BindingSource.Path, new() { ["Region"] = "fixed", ["Seo.Slug"] = "fixed" }));
        return Task.CompletedTask;
    }

    private static void WrapBinderProviders(MvcOptions mvc)
    {
        for (var at = 0; at < mvc.ModelBinderProviders.Count; at++)
        {
            if (mvc.ModelBinderProviders[at] is DictionaryModelBinderProvider or CollectionModelBinderProvider or ComplexObjectModelBinderProvider)
                mvc.ModelBinderProviders[at] = new Wrapper(mvc.ModelBinderProviders[at]);
        }
    }

    private static Task ReplaceQuery(HttpContext context)
    {
        var values = context.Request.Query.ToDictionary(pair => pair.Key, pair => new StringValues($"{pair.Value}0"), StringComparer.OrdinalIgnoreCase);
        context.Features.Set<IQueryFeature>(new QueryFeature(new QueryCollection(values)));
        return Task.CompletedTask;
    }

    private static async Task ReplaceFormAsync(HttpContext context)
    {
        var form = (FormCollection)await context.Request.ReadFormAsync();
        var changed = form.ToDictionary(field => field.Key, field => field.Value == "Bo" ? new("Bob") : field.Value, StringComparer.OrdinalIgnoreCase);
        context.Features.Set<IFormFeature>(new FormFeature(new FormCollection(changed, form.Files)));
    }

    // The framework itself reads multipart from the stream, past what a reader holds.
    private static async Task PeekAsync(HttpContext context)
    {
        if (context.Request.ContentType?.StartsWith("multipart", StringComparison.Ordinal) != false)
            return;

        context.Request.EnableBuffering();
        context.Request.BodyReader.AdvanceTo((await context.Request.BodyReader.ReadAsync()).Buffer.Start);
    }

    public sealed class Factory(Func<ValueProviderFactoryContext, Task> create) : IValueProviderFactory
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context) => create(context);
    }

    private sealed class Trimming(IFormCollection form) : FormValueProvider(BindingSource.Form, form, CultureInfo.CurrentCulture)
    {
        public override ValueProviderResult GetValue(string key) => base.GetValue(key) is { Length: > 0 } found
            ? new(found.Select(text => text.Trim()).ToArray(), found.Culture)
            : ValueProviderResult.None;
    }

    private sealed class Censoring(FormValueProvider inner) : BindingSourceValueProvider(BindingSource.Form), IEnumerableValueProvider
    {
        public override bool ContainsPrefix(string prefix) => inner.ContainsPrefix(prefix);

        public IDictionary<string, string> GetKeysFromPrefix(string prefix) => inner.GetKeysFromPrefix(prefix);

        public override ValueProviderResult GetValue(string key) => inner.GetValue(key) is var found && found.FirstValue == "Ada" ? new("xxx") : found;
    }

    private sealed class Wrapper(IModelBinderProvider inner) : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) => inner.GetBinder(context);
    }

    /// <summary>Asks every other provider, and changes what their binder makes.</summary>
    private sealed class Decorating(IList<IModelBinderProvider> all) : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context.Metadata.ModelType == typeof(Phone) || context.Metadata.ModelType == typeof(ProductOption)
                ? new Stamping(all.Where(other => other != this).Select(other => other.GetBinder(context)).OfType<IModelBinder>().First())
                : null;
    }

    private sealed class Stamping(IModelBinder inner) : IModelBinder
    {
        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            await inner.BindModelAsync(bindingContext);
            (bindingContext.Result.Model as Phone)?.BestDay ??= DayOfWeek.Friday;
        }
    }

    private sealed class YesBinder : IModelBinderProvider, IModelBinder
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) => context.Metadata.ModelType == typeof(bool) ? this : null;

        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            if (bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue is { } text)
                bindingContext.Result = ModelBindingResult.Success(text is "true" or "maybe");
            return Task.CompletedTask;
        }
    }

    private sealed class TrimmingBinder : IModelBinderProvider, IModelBinder
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context is { BindingInfo.BindingSource.IsGreedy: true } || context.Metadata.ModelType != typeof(string) ? null : this;

        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var posted = bindingContext.ValueProvider.GetValue(bindingContext.ModelName);
            if (posted == ValueProviderResult.None)
                return Task.CompletedTask;

            bindingContext.ModelState.SetModelValue(bindingContext.ModelName, posted);
            bindingContext.Result = ModelBindingResult.Success(posted.FirstValue?.Trim() is { Length: > 0 } text ? text : null);
            return Task.CompletedTask;
        }
    }

    private sealed class Wording : IBindingMetadataProvider
    {
        public void CreateBindingMetadata(BindingMetadataProviderContext context)
        {
            if (context.Key.Name is not { Length: > 4 } name)
                return;

            var texts = context.BindingMetadata.ModelBindingMessageProvider = new();
            texts.SetAttemptedValueIsInvalidAccessor((text, _) => $"{name} is not {text}");
            texts.SetValueMustNotBeNullAccessor(_ => $"{name} is blank");
            texts.SetValueIsInvalidAccessor(_ => $"{name} is undefined");
            texts.SetMissingBindRequiredValueAccessor(_ => $"{name} is missing");
            texts.SetMissingKeyOrValueAccessor(() => $"{name} is half");
        }
    }

    private sealed class Naming : IDisplayMetadataProvider, IValidationMetadataProvider
    {
        public void CreateDisplayMetadata(DisplayMetadataProviderContext context)
        {
            if (context.Key is { MetadataKind: ModelMetadataKind.Property, Name: var name })
                context.DisplayMetadata.DisplayName ??= () => $"the {name}";
        }

        public void CreateValidationMetadata(ValidationMetadataProviderContext context) =>
            ((IValidationMetadataProvider)new SystemTextJsonValidationMetadataProvider()).CreateValidationMetadata(context);
    }

    private sealed class NoTwos : IModelValidatorProvider, IModelValidator
    {
        public void CreateValidators(ModelValidatorProviderContext context) => context.Results.Add(new() { Validator = this });

        public IEnumerable<ModelValidationResult> Validate(ModelValidationContext context) => context.Model is 2 ? [new("", "Not two.")] : [];
    }
}
