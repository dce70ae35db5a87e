namespace FormPaths.Tests;

public class ToolkitPageTests
{
    [Fact]
    public async Task Every_example_gives_the_result_in_its_comment()
    {
        var blocks = Manual.Blocks("docs/toolkit.md", "csharp");
        var (start, types) = (blocks[0].Split("\n\n")[0], blocks[0].Split("\n\n")[1]);
        Assert.Empty(await Manual.WrongResultsAsync(types, string.Join('\n', blocks.Skip(1).Select(block => $"{{\n{start}\n{block}\n}}"))));
    }
}
