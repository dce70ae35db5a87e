using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace SampleWeb;

public static class Preparation
{
    /// <summary>Brings the database up to date, and gives a new one some examples. Its <c>user_version</c> is its format.</summary>
    public static async Task PrepareAsync(this OrdersDb db)
    {
        var format = (await db.Database.SqlQueryRaw<int>("SELECT user_version AS Value FROM pragma_user_version").ToListAsync())[0];
        var hasTables = await db.Database.SqlQueryRaw<string>("SELECT name AS Value FROM sqlite_master").AnyAsync(name => name == "Orders");
        if (hasTables && format <= 1 && !(await db.Database.GetAppliedMigrationsAsync()).Any())
            await AdoptFormatOneAsync(db);

        await db.Database.MigrateAsync();
        if (!hasTables)
            await AddExamplesAsync(db);
    }

    // Format 1 has just the tables of the first migration, but no record of it.
    private static async Task AdoptFormatOneAsync(OrdersDb db)
    {
        var history = db.GetService<IHistoryRepository>();
        await history.CreateIfNotExistsAsync();
        await db.Database.ExecuteSqlRawAsync(history.GetInsertScript(new(db.Database.GetMigrations().First(), ProductInfo.GetVersion())));
    }

    private static async Task AddExamplesAsync(OrdersDb db)
    {
        Product[] products =
        [
            new() { Name = "Hex bolt", Category = "Fasteners", ListPrice = 0.35m },
            new() { Name = "Hex nut", Category = "Fasteners", ListPrice = 0.12m },
            new() { Name = "Steel cable", Category = "Lifting gear", ListPrice = 1240m },
            new() { Name = "Pulley", Category = "Lifting gear", ListPrice = 89.9m },
            new() { Name = "Hemp rope", Category = "Lifting gear", ListPrice = 18.5m, IsDiscontinued = true },
        ];
        Tag[] tags = [new() { Name = "Export" }, new() { Name = "Fragile" }, new() { Name = "Repeat order" }];
        db.AddRange([.. products, .. tags]);
        await db.SaveChangesAsync();

        db.Orders.AddRange(Cranes(products, tags), Lifts(products));
        await db.SaveChangesAsync();
    }

    private static Order Cranes(Product[] products, Tag[] tags) => new()
    {
        Version = Guid.NewGuid(),
        Number = "PO-1001",
        Customer = new() { Name = "Harbour Cranes" },
        Due = new(2027, 2, 1),
        Tags = { tags[0] },
        Parts =
        {
            new()
            {
                Position = 0, ProductId = products[0].Id, Sku = "BOLT-M8", Quantity = 400, Price = 0.35m,
                Supplier = new() { Street = "Storgata 1", City = "Oslo" }, Notes = { new() { Text = "Zinc plated" } },
            },
            new()
            {
                Position = 1, ProductId = products[1].Id, Sku = "NUT-M8", Quantity = 400, Price = 0.12m, IsUrgent = true,
                Supplier = new() { Street = "Am Wall 12", City = "Bremen" },
            },
            new()
            {
                Position = 2, ProductId = products[2].Id, Sku = "CABLE-20", Quantity = 2, Price = 1240m,
                Supplier = new() { Street = "3 rue Neuve", City = "Lyon" },
            },
        },
        Payments = { new TransferPayment { Amount = 1000m, Bank = "Coastal Savings" } },
    };

    private static Order Lifts(Product[] products) => new()
    {
        Version = Guid.NewGuid(),
        Number = "PO-1002",
        Customer = new() { Name = "Alpine Lifts" },
        Parts =
        {
            new()
            {
                Position = 0, ProductId = products[3].Id, Sku = "PULLEY-6", Quantity = 6, Price = 89.9m, IsShipped = true,
                Supplier = new() { City = "Graz" }, Notes = { new() { Text = "Sent by rail" } },
            },
            new() { Position = 1, ProductId = products[4].Id, Sku = "ROPE-12", Quantity = 3, Price = 18.5m },
        },
        Payments = { new CardPayment { Amount = 539.4m, Holder = "Alpine Lifts" } },
    };
}
