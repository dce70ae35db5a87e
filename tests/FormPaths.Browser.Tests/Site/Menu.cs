using System.ComponentModel.DataAnnotations;

namespace FormPaths.Browser.Tests;

public sealed class Menu
{
    private int _lastId = 100;

    public string? Title { get; set; }

    [Range(0, 2000)]
    public decimal? Price { get; set; }

    public List<Course> Courses { get; set; } = [];

    /// <summary>From words such as <c>Soup:Leek,Pea</c>. Courses have the ids 1, 2, 3 and the dishes of the first 11, 12, 13.</summary>
    public static Menu Of(params string[] courses) => new()
    {
        Title = "Dinner",
        Courses = [.. courses.Select((text, at) => Course.Of(at + 1, text.Split([':', ','])))],
    };

    public void GiveIds()
    {
        foreach (var course in Courses)
        {
            course.Id = course.Id == 0 ? ++_lastId : course.Id;
            course.Dishes.ForEach(dish => dish.Id = dish.Id == 0 ? ++_lastId : dish.Id);
        }
    }

    /// <summary>Such as <c>1 Soup [11 Leek, 12 Pea]; 2 Fish []</c>.</summary>
    public override string ToString() =>
        string.Join("; ", Courses.Select(course => $"{course.Id} {course.Name} [{string.Join(", ", course.Dishes)}]"));
}

public sealed class Course
{
    public int Id { get; set; }

    public string? Name { get; set; }

    public int? Guests { get; set; }

    public int Minutes { get; set; } = 10;

    public List<Dish> Dishes { get; set; } = [];

    public static Course Of(int id, string[] names) => new()
    {
        Id = id,
        Name = names[0],
        Dishes = [.. names[1..].Select((name, at) => new Dish { Id = (10 * id) + at + 1, Name = name })],
    };
}

public sealed class Dish
{
    public int Id { get; set; }

    public string? Name { get; set; }

    public override string ToString() => $"{Id} {Name}";
}
