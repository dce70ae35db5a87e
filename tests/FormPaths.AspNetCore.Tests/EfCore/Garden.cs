using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace FormPaths.AspNetCore.Tests.EfCore;

// Each entity is its own view model here. A post names only what a form would have.
public class Garden
{
    public int Id { get; set; }
    [ConcurrencyCheck] public Guid Version { get; set; }
    public string? Name { get; set; }
    public List<Bed> Beds { get; } = [];
    public List<Gate> Gates { get; } = [];
    public List<Bench> Benches { get; } = [];
    public List<Lamp> Lamps { get; } = [];
    public List<Pond> Ponds { get; } = [];
    public List<Halt> Halts { get; } = [];
    public List<Sign> Signs { get; set; } = [];
    public List<Rule> Rules { get; } = [];
    public List<Tour> Tours { get; set; } = [];
}

public class Bed
{
    public int Id { get; set; }
    public int GardenId { get; set; }
    [RowPosition] public int Position { get; set; }
    public List<Plant> Plants { get; } = [];
}

public class Plant
{
    public int PlantId { get; set; }
    public int BedId { get; set; }
    public string? Name { get; set; }
    [RowPosition] public int Position { get; set; }
    public List<Photo> Photos { get; } = [];
}

public class Photo
{
    public int Id { get; set; }
    public int PlantId { get; set; }
}

[PrimaryKey(nameof(GardenId), nameof(Number))]
public class Gate
{
    public int GardenId { get; set; }
    public int Number { get; set; }
    public string? Name { get; set; }
    public string? Code { get; set; }
}

/// <summary>Makes its own key, and EF Core is not told.</summary>
public class Bench
{
    public Guid Id { get; set; } = Guid.NewGuid();
}

/// <summary>Makes its own key, and EF Core is told.</summary>
public class Lamp
{
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public Guid Id { get; set; } = Guid.NewGuid();
}

/// <summary>Leaves its key to EF Core.</summary>
public class Pond
{
    public Guid Id { get; set; }
}

[Index(nameof(GardenId), nameof(Position), IsUnique = true)]
public class Halt
{
    public int Id { get; set; }
    public int GardenId { get; set; }
    [RowPosition] public int Position { get; set; }
}

/// <summary>Owned, and stored as JSON.</summary>
public class Sign
{
    public int Id { get; set; }
    public string? Text { get; set; }
    public List<SignLine> Lines { get; set; } = [];
}

[Owned]
public class SignLine
{
    public int SignLineId { get; set; }
}

/// <summary>Owned, stored as JSON, and with no id.</summary>
public class Rule
{
    public string? Text { get; set; }
}

/// <summary>A complex type, stored as JSON.</summary>
public class Tour
{
    public int Id { get; set; }
    public string? Text { get; set; }
    public List<Sight> Sights { get; set; } = [];
}

public class Sight
{
    public int Id { get; set; }
}
