using FormPaths.AspNetCore;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Localization;
using SampleWeb;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddFormPaths(options => options.KeepUploads = true);
builder.Services.AddRazorComponents();
builder.Services.AddDbContext<OrdersDb>(options => options.UseSqlite(
    builder.Configuration.GetConnectionString("Orders") ?? $"Data Source={Path.Combine(builder.Environment.ContentRootPath, "orders.db")}"));

// One resource file serves the pages, the attributes, MVC's messages and FormPaths' own.
builder.Services.AddLocalization();
builder.Services.AddMvc().AddDataAnnotationsLocalization(options => options.DataAnnotationLocalizerProvider = (_, factory) => factory.Create(typeof(Texts)));
builder.Services.AddOptions<FormPathsOptions>().Configure<IStringLocalizer<Texts>>((options, texts) => options.Translate = english => texts[english]);
builder.Services.AddOptions<MvcOptions>().Configure<IStringLocalizer<Texts>>((options, texts) =>
{
    options.ModelBindingMessageProvider.SetAttemptedValueIsInvalidAccessor((text, name) => texts["The value '{0}' is not valid for {1}.", text, name]);
    options.ModelBindingMessageProvider.SetValueMustNotBeNullAccessor(text => texts["The value '{0}' is invalid.", text]);
});

var app = builder.Build();
await using (var scope = app.Services.CreateAsyncScope())
    await scope.ServiceProvider.GetRequiredService<OrdersDb>().PrepareAsync();

app.Use((context, next) =>
{
    context.Response.Headers.ContentSecurityPolicy = "default-src 'self'";
    return next(context);
});
app.UseRequestLocalization([.. Texts.Cultures]);
app.MapStaticAssets();
app.MapRazorPages();
app.MapControllers();
app.MapAttachments();
app.MapLanguageSwitch();
app.MapGuestList();
app.Run();
