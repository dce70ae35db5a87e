namespace FormPaths.Tests;

public class ToolkitPageTests
{
    [Theory]
    [InlineData("docs/toolkit.md")]
    [InlineData("docs/from-javascript.md")]
    public async Task Every_example_gives_the_result_in_its_comment(string page)
    {
        var blocks = Manual.Blocks(page, "csharp");
        var (start, types) = (blocks[0].Split("\n\n")[0], blocks[0].Split("\n\n")[1]);
        Assert.Empty(await Manual.WrongResultsAsync(types, string.Join('\n', blocks.Skip(1).Select(block => $"{{\n{start}\n{block}\n}}"))));
    }
}
