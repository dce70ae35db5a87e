using Microsoft.EntityFrameworkCore;

namespace SampleWeb;

public class OrdersDb(DbContextOptions<OrdersDb> options) : DbContext(options)
{
    public DbSet<Order> Orders => Set<Order>();

    /// <summary>Loads every row that the form can name, since a row that is not loaded would count as foreign.</summary>
    public Task<Order?> FindWholeAsync(int id) =>
        Orders.Include(order => order.Parts).ThenInclude(part => part.Notes).Include(order => order.Payments).AsSplitQuery().SingleOrDefaultAsync(order => order.Id == id);

    /// <summary>Creates and seeds the database at first start. Its user_version is the format that a later schema must migrate from.</summary>
    public async Task PrepareAsync()
    {
        if (!await Database.EnsureCreatedAsync())
            return;

        Orders.AddRange(Examples());
        await SaveChangesAsync();
        await Database.ExecuteSqlRawAsync("PRAGMA user_version = 1");
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Part>().Navigation(part => part.Supplier).IsRequired();
        modelBuilder.Entity<Part>().HasOne(part => part.Attachment).WithOne().HasForeignKey<Attachment>(attachment => attachment.PartId);
        modelBuilder.Entity<CardPayment>();
        modelBuilder.Entity<TransferPayment>();
    }

    private static Order[] Examples() =>
    [
        new()
        {
            Version = Guid.NewGuid(), Number = "PO-1001", Customer = "Harbour Cranes", Due = new(2027, 2, 1),
            Parts =
            {
                new() { Position = 0, Sku = "BOLT-M8", Quantity = 400, Price = 0.35m, Supplier = new() { Street = "Storgata 1", City = "Oslo" }, Notes = { new() { Text = "Zinc plated" } } },
                new() { Position = 1, Sku = "NUT-M8", Quantity = 400, Price = 0.12m, IsUrgent = true, Supplier = new() { Street = "Am Wall 12", City = "Bremen" } },
                new() { Position = 2, Sku = "CABLE-20", Quantity = 2, Price = 1240m, Supplier = new() { Street = "3 rue Neuve", City = "Lyon" } },
            },
            Payments = { new TransferPayment { Amount = 1000m, Bank = "Coastal Savings" } },
        },
        new()
        {
            Version = Guid.NewGuid(), Number = "PO-1002", Customer = "Alpine Lifts",
            Parts = { new() { Sku = "PULLEY-6", Quantity = 6, Price = 89.9m, Supplier = new() { City = "Graz" } } },
            Payments = { new CardPayment { Amount = 539.4m, Holder = "Alpine Lifts" } },
        },
    ];
}
