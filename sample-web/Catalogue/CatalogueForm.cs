using System.ComponentModel.DataAnnotations;

namespace SampleWeb;

/// <summary>Its rows are shown by name. They are sets, so that the editor offers no way to move them.</summary>
public class CatalogueForm
{
    public string? Version { get; set; }

    [Display(Name = "Products")]
    public HashSet<ProductForm> Products { get; set; } = [];

    [Display(Name = "Customers")]
    public HashSet<CustomerForm> Customers { get; set; } = [];

    [Display(Name = "Tags")]
    public HashSet<NamedForm> Tags { get; set; } = [];
}

public class NamedForm
{
    public int Id { get; set; }

    [Required(ErrorMessage = Texts.Required), StringLength(80, ErrorMessage = Texts.TooLong), Display(Name = "Name", Order = 1)]
    public string? Name { get; set; }
}

public class ProductForm : NamedForm
{
    [StringLength(80, ErrorMessage = Texts.TooLong), Display(Name = "Category")]
    public string? Category { get; set; }

    [Range(0.0, 1_000_000.0, ErrorMessage = Texts.OutOfRange), Display(Name = "List price"), Money]
    public decimal? ListPrice { get; set; }

    [Display(Name = "Discontinued")]
    public bool IsDiscontinued { get; set; }
}

public class CustomerForm : NamedForm
{
    [Display(Name = "Closed")]
    public bool IsClosed { get; set; }
}
