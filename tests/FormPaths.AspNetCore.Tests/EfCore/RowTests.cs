using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace FormPaths.AspNetCore.Tests.EfCore;

/// <summary>What docs/ef-core.md says about rows, on SQLite.</summary>
public sealed class RowTests : IDisposable
{
    private const string SwappedHalts = "halts[0].id=2&halts[1].id=1";

    private readonly GardenStore _store = new(new()
    {
        Beds =
        {
            new() { Id = 1, Plants = { new() { PlantId = 10, Photos = { new() { Id = 100 } } }, new() { PlantId = 11, Position = 1 } } },
            new() { Id = 2, Position = 1, Plants = { new() { PlantId = 20, Photos = { new() { Id = 200 } } } } },
        },
        Gates = { new() { Number = 0, Code = "north" }, new() { Number = 1, Code = "south" } },
        Halts = { new() { Id = 1 }, new() { Id = 2, Position = 1 } },
    });

    [Theory]
    [InlineData(10, "beds[0].id=2&beds[1].id=1&beds[1].plants[0].plantId=11")]
    [InlineData(20, "beds[0].id=1&beds[1].id=2&__List=beds[1].plants")]
    [InlineData(10, "beds[0].id=2")]
    [InlineData(20, "beds[0].id=1")]
    [InlineData(10, "beds[1].id=1&beds[1].plants[0].plantId=11")]
    [InlineData(10, "beds[1].id=2")]
    [InlineData(20, "")]
    public void A_row_that_changes_its_parent_is_updated_and_keeps_its_own_rows(int id, string beds)
    {
        var garden = _store.Save($"{beds}&__Id={id}|beds[0].plants[0].plantId&beds[0].plants[0].name=moved");
        var plant = Assert.Single(garden.Beds.Single(bed => bed.Position == 0).Plants);
        Assert.Equal((id, "moved", id * 10), (plant.PlantId, plant.Name, Assert.Single(plant.Photos).Id));
        Assert.Contains(_store.Log, sql => sql.Contains("UPDATE \"Plant\" SET \"BedId\""));
        Assert.DoesNotContain(_store.Log, sql => sql.Contains("INSERT INTO \"Plant\"") || sql.Contains("INSERT INTO \"Photo\""));
    }

    [Theory]
    [InlineData(100, "beds[0].id=2&beds[0].plants[0].plantId=20")]
    [InlineData(200, "beds[0].id=1&beds[0].plants[0].plantId=10")]
    [InlineData(100, "")]
    public void A_row_outlives_its_removed_grandparent(int id, string beds)
    {
        var garden = _store.Save($"{beds}&beds[0].plants[0].photos[0].id={id}");
        Assert.Equal(id, garden.Beds.Single().Plants.Single().Photos.Single().Id);
        Assert.DoesNotContain(_store.Log, sql => sql.Contains("INSERT INTO \"Photo\""));
    }

    [Theory]
    [InlineData("beds[0].id=2&beds[1].id=1&__List=beds[1].plants")]
    [InlineData("beds[0].id=2")]
    public void With_the_default_timing_a_moved_row_is_updated_but_its_own_rows_can_be_deleted(string beds)
    {
        var post = $"{beds}&beds[0].plants[0].plantId=10";
        var garden = _store.Save(post, (db, _) => db.ChangeTracker.DeleteOrphansTiming = CascadeTiming.Immediate);
        Assert.Empty(garden.Beds.Single(bed => bed.Id == 2).Plants.Single(plant => plant.PlantId == 10).Photos);
        Assert.DoesNotContain(_store.Log, sql => sql.Contains("INSERT INTO"));
    }

    [Fact]
    public void A_composite_key_is_matched_without_its_parent_s_part()
    {
        var garden = _store.Save("gates[0].number=0&gates[0].name=a&gates[1].number=5&gates[1].name=b");
        Assert.Equal(["0 a north", "5 b "], garden.Gates.Select(gate => $"{gate.Number} {gate.Name} {gate.Code}").Order());
    }

    [Fact]
    public void A_key_that_the_entity_makes_unannounced_is_taken_for_a_stored_one() =>
        Assert.Throws<DbUpdateConcurrencyException>(() => _store.Save("benches.index=new"));

    [Fact]
    public void A_new_row_is_inserted_if_its_key_is_declared_not_generated_or_left_empty()
    {
        var garden = _store.Save("lamps.index=new&ponds.index=new");
        Assert.NotEqual(Guid.Empty, Assert.Single(garden.Lamps).Id);
        Assert.NotEqual(Guid.Empty, Assert.Single(garden.Ponds).Id);
    }

    [Fact]
    public void A_unique_position_refuses_a_swap() =>
        Assert.Contains("circular dependency", Assert.Throws<InvalidOperationException>(() => _store.Save(SwappedHalts)).Message);

    [Theory]
    [InlineData(SwappedHalts, new[] { 2, 1 })]
    [InlineData("halts[0].id=0&halts[1].id=2&halts[2].id=1", new[] { 3, 2, 1 })]
    [InlineData("halts[0].id=2", new[] { 2 })]
    public async Task A_unique_position_is_saved_by_way_of_negative_ones(string post, int[] ids)
    {
        await using var db = _store.Open();
        var garden = db.Load();
        GardenStore.Apply(post, garden);

        await using var transaction = await db.Database.BeginTransactionAsync();
        garden.Halts.ForEach(halt => halt.Position = ~halt.Position);
        await db.SaveChangesAsync();
        garden.Halts.ForEach(halt => halt.Position = ~halt.Position);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();

        var halts = _store.Read().Halts.OrderBy(halt => halt.Position);
        Assert.Equal(ids.Index(), halts.Select(halt => (halt.Position, halt.Id)));
    }

    public void Dispose() => _store.Dispose();
}
