using System.Text.RegularExpressions;

namespace FormPaths.Tests;

public partial class ToolkitPageTests
{
    [GeneratedRegex(@"^(?<code>.+); +// (?<result>.+)$", RegexOptions.Multiline)]
    private static partial Regex Example { get; }

    [Fact]
    public async Task Every_example_gives_the_result_in_its_comment()
    {
        var blocks = Manual.Blocks("docs/toolkit.md", "csharp");
        var (start, types) = (blocks[0].Split("\n\n")[0], blocks[0].Split("\n\n")[1]);
        var examples = blocks.Skip(1).Select(block => $"{{\n{start}\n{Example.Replace(block, "results.Add(Describe.Outcome(() => ${code}));")}\n}}");
        var results = await Manual.RunAsync<List<string>>($"{types}\nvar results = new List<string>();\n{string.Join('\n', examples)}\nreturn results;");

        var expected = blocks.SelectMany(block => Example.Matches(block)).ToList();
        Assert.Equal(expected.Count, results.Count);
        Assert.All(expected.Zip(results), pair =>
        {
            var (code, result) = (pair.First.Groups["code"].Value, pair.First.Groups["result"].Value);
            var holds = result.StartsWith("throws ", StringComparison.Ordinal) ? pair.Second.StartsWith("throws ", StringComparison.Ordinal) && pair.Second.Contains(result[7..]) : result == pair.Second;
            Assert.True(holds, $"{code} gave {pair.Second}");
        });
    }
}
