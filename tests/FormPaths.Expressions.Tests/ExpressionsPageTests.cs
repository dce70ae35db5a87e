namespace FormPaths.Expressions.Tests;

public class ExpressionsPageTests
{
    [Fact]
    public async Task Every_example_gives_the_result_in_its_comment() =>
        Assert.Empty(await Manual.WrongResultsAsync("using FormPaths.Expressions;", string.Join('\n', Manual.Blocks("docs/expressions.md", "csharp"))));
}
