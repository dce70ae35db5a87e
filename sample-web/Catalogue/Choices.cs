using FormPaths.AspNetCore;
using Microsoft.EntityFrameworkCore;

namespace SampleWeb;

public class Customers(OrdersDb db) : IChoices
{
    public async ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) => await db.Customers
        .OrderBy(each => each.Name).Select(each => new Choice(each.Id, each.Name) { IsRetired = each.IsClosed })
        .ToListAsync();
}

public class Tags(OrdersDb db) : IChoices
{
    public async ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) =>
        await db.Tags.OrderBy(each => each.Name).Select(each => new Choice(each.Id, each.Name)).ToListAsync();
}

public class Products(OrdersDb db) : IChoices
{
    public async ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) => await db.Products
        .OrderBy(each => each.Category).ThenBy(each => each.Name)
        .Select(each => new Choice(each.Id, each.Name) { Group = each.Category, IsRetired = each.IsDiscontinued })
        .ToListAsync();
}
