using Microsoft.EntityFrameworkCore;

namespace SampleWeb;

public class OrdersDb(DbContextOptions<OrdersDb> options) : DbContext(options)
{
    public DbSet<Order> Orders => Set<Order>();
    public DbSet<Customer> Customers => Set<Customer>();
    public DbSet<Product> Products => Set<Product>();
    public DbSet<Tag> Tags => Set<Tag>();

    /// <summary>Loads every row and link that the form can name, since a row that is not loaded would count as foreign.</summary>
    public Task<Order?> FindWholeAsync(int id) => Orders
        .Include(order => order.Parts).ThenInclude(part => part.Notes)
        .Include(order => order.Payments)
        .Include(order => order.Tags)
        .AsSplitQuery()
        .SingleOrDefaultAsync(order => order.Id == id);

    public async Task<Catalogue> ReadCatalogueAsync() => new()
    {
        Products = await Products.OrderBy(each => each.Name).ThenBy(each => each.Id).ToListAsync(),
        Customers = await Customers.OrderBy(each => each.Name).ThenBy(each => each.Id).ToListAsync(),
        Tags = await Tags.OrderBy(each => each.Name).ThenBy(each => each.Id).ToListAsync(),
    };

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Order>().HasOne(order => order.Customer).WithMany().OnDelete(DeleteBehavior.Restrict);
        modelBuilder.Entity<Order>().HasMany(order => order.Tags).WithMany();
        modelBuilder.Entity<Part>().HasOne<Product>().WithMany().HasForeignKey(part => part.ProductId).OnDelete(DeleteBehavior.Restrict);
        modelBuilder.Entity<Part>().Navigation(part => part.Supplier).IsRequired();
        modelBuilder.Entity<Part>().HasOne(part => part.Attachment).WithOne().HasForeignKey<Attachment>(attachment => attachment.PartId);
        modelBuilder.Entity<CardPayment>();
        modelBuilder.Entity<TransferPayment>();
    }
}
