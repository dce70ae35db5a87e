using System.Globalization;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace FormPaths.AspNetCore.Tests.EfCore;

public class GardenDb : DbContext
{
    public GardenDb(DbContextOptions<GardenDb> options)
        : base(options) => ChangeTracker.DeleteOrphansTiming = CascadeTiming.OnSaveChanges;

    public Garden Load() => Set<Garden>().AsSplitQuery()
        .Include(garden => garden.Beds).ThenInclude(bed => bed.Plants).ThenInclude(plant => plant.Photos)
        .Include(garden => garden.Gates).Include(garden => garden.Halts)
        .Include(garden => garden.Benches).Include(garden => garden.Lamps).Include(garden => garden.Ponds)
        .Single();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Garden>().OwnsMany(garden => garden.Signs, signs => signs.ToJson().OwnsMany(sign => sign.Lines));
        modelBuilder.Entity<Garden>().OwnsMany(garden => garden.Rules, rules => rules.ToJson());
        modelBuilder.Entity<Garden>().ComplexCollection(garden => garden.Tours, tours => tours.ToJson());
    }
}

/// <summary>One garden in a SQLite database in memory. Each use has a context of its own, as each request would.</summary>
public sealed class GardenStore : IDisposable
{
    private readonly SqliteConnection _connection = new("Data Source=:memory:");

    public GardenStore(Garden garden)
    {
        _connection.Open();
        using var db = Open();
        db.Database.EnsureCreated();
        db.Add(garden);
        db.SaveChanges();
        Log.Clear();
    }

    /// <summary>The SQL that was run since the garden was stored.</summary>
    public List<string> Log { get; } = [];

    public static void Apply(string post, Garden garden)
    {
        var form = FormBinder.Bind<Garden>(Describe.Fields(post), CultureInfo.InvariantCulture);
        Assert.True(form.TryApplyTo(garden, out _), string.Join(", ", form.Errors));
    }

    public GardenDb Open() => new(new DbContextOptionsBuilder<GardenDb>()
        .UseSqlite(_connection)
        .LogTo(Log.Add, [RelationalEventId.CommandExecuted])
        .Options);

    public Garden Read()
    {
        using var db = Open();
        return db.Load();
    }

    /// <returns>The garden as it is stored afterwards.</returns>
    public Garden Save(string post, Action<GardenDb, Garden>? beforeSaving = null)
    {
        using var db = Open();
        var garden = db.Load();
        Apply(post, garden);
        beforeSaving?.Invoke(db, garden);
        db.SaveChanges();
        return Read();
    }

    public void Dispose() => _connection.Dispose();
}
