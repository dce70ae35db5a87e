using FormPaths.AspNetCore;
using SampleWeb;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddMvc();
builder.Services.AddFormPaths();

var app = builder.Build();
app.MapRazorPages();
app.MapControllers();
app.MapPost("/api/orders", (Form<Order> order) => order.IsValid ? Results.Ok(order.Model) : order.ToValidationProblem());
app.Run();
