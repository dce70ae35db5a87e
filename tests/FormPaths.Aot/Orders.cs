using System.ComponentModel.DataAnnotations;
using FormPaths.AspNetCore;
using PolyType;

namespace FormPaths.Aot;

[GenerateShape]
public partial class Order
{
    public Waiter? Waiter { get; set; } = new() { Id = 1 };
    public List<Waiter> Helpers { get; } = [new() { Id = 2 }];
    public List<Course> Courses { get; } = [new() { Id = 1, Name = "Soup", IsServed = true }, new() { Id = 2, Name = "Pie" }];

    public static bool IsLocked(PathMatch at) => at.Value is Course { IsServed: true };

    public static object? Find(Type type, object?[] key) => type == typeof(Waiter) ? new Waiter { Id = (int)key[0]! } : null;
}

public class Waiter
{
    public int Id { get; set; }
}

public class Course
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
    public decimal Price { get; set; }
    public bool IsServed { get; set; }
}

[GenerateShape]
public partial class OrderForm
{
    [Choices<Waiters>, Links("Waiter")] public int? WaiterId { get; set; }
    [Choices<Waiters>, Links("Helpers")] public List<long> HelperIds { get; set; } = [];
    public List<CourseForm> Courses { get; set; } = [];
}

public record CourseForm(int Id, [Required] string? Name)
{
    public decimal Price { get; init; }
}

public class Waiters : IChoices
{
    public ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) => new([new(1, "One"), new(2, "Two"), new(3, "Three")]);
}
