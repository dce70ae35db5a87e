using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace FormPaths.AspNetCore.Tests.Stored;

public sealed class AdminEditorTests : IDisposable
{
    private readonly Library _library = new();

    [Theory]
    [InlineData("LoanTable")]
    [InlineData("LoanBlocks")]
    public async Task Ids_and_tokens_are_hidden_and_positions_left_out_also_where_only_the_stored_type_says_so(string view)
    {
        var browser = await _library.OpenAsync(view: view);
        Assert.Equal(("hidden", "hidden"), (browser.Input("version").Type, browser.Input("copies[0].id").Type));
        Assert.DoesNotContain("copies[0].place", browser.Names);
    }

    [Fact]
    public async Task A_list_is_a_table_with_a_head_and_each_row_s_own_lists_beneath_it()
    {
        var browser = await _library.OpenAsync();
        var table = browser.Find("table[data-fp-rows=copies]");
        Assert.Equal(["BookId", "Barcode", "Fine", "IsReturned"], table.Children[0].QuerySelectorAll("th").Select(cell => cell.TextContent));
        Assert.Equal("5", table.Children[2].Children[1].Children[0].GetAttribute("colspan"));
        Assert.NotNull(table.Children[2].Children[1].QuerySelector("table [name='copies[1].remarks[0].text']"));
        Assert.Equal("Barcode: Copies, row 2", browser.Input("copies[1].barcode").GetAttribute("aria-label"));
    }

    [Fact]
    public async Task What_cannot_be_edited_is_text_if_asked_for()
    {
        _library.Loan.Branch = "<North>";
        var shown = (await _library.OpenAsync()).Page.QuerySelectorAll(".fp-text").Select(text => text.ParentElement!.TextContent);
        Assert.Equal(["Branch<North>", "Fines20"], shown);
        Assert.Null((await _library.OpenAsync(view: "LoanBlocks")).Page.QuerySelector(".fp-text"));
    }

    [Fact]
    public async Task A_key_that_a_visitor_types_stays_visible_and_groups_stand_where_their_first_member_does()
    {
        var browser = await new Browser(_library.App.Client).OpenAsync("/admin/shelf");
        var visible = browser.Page.QuerySelectorAll("legend, form input:not([type=hidden])").Select(each => each.GetAttribute("name") ?? each.TextContent);
        Assert.Equal(["Where", "room", "floor", "note", "Code", "code.code", "Number", "number.id", "Section", "section.productId"], visible);
        Assert.Equal("hidden", browser.Input("shelfId").Type);
    }

    public void Dispose() => _library.Dispose();

    public class ShelfForm
    {
        public int ShelfId { get; set; }
        [Display(GroupName = "Where")] public string? Room { get; set; }
        public string? Note { get; set; }
        [Display(GroupName = "Where")] public int Floor { get; set; }
        public ByCode Code { get; set; } = new("a");
        public ByNumber Number { get; set; } = new(1);
        public ProductSection Section { get; set; } = new(2);
    }

    public record ByCode([property: Key] string Code);

    public record ByNumber([property: DatabaseGenerated(DatabaseGeneratedOption.None)] int Id);

    public record ProductSection(int ProductId);

    public class ShelfController : Controller
    {
        [HttpGet("/admin/shelf")]
        public IActionResult Show() => View("EditorForm", new ShelfForm());
    }
}
