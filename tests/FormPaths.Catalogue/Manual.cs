using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace FormPaths.Catalogue;

/// <summary>Reads and runs the code in the README and docs/.</summary>
public static class Manual
{
    public static string Root { get; } = Path.GetFullPath(Path.Combine(ThisFolder(), "..", ".."));

    public static IEnumerable<MetadataReference> References =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Select(file => MetadataReference.CreateFromFile(file));

    public static List<string> Blocks(string page, string language) =>
        [.. Regex.Matches(File.ReadAllText(Path.Combine(Root, page)), $"^```{language}\n(.*?)\n```", RegexOptions.Multiline | RegexOptions.Singleline).Select(block => block.Groups[1].Value)];

    /// <summary>Runs examples written as <c>code;   // result</c>, and gives those whose result differs from the comment.</summary>
    public static async Task<List<string>> WrongResultsAsync(string declarations, string code)
    {
        var example = new Regex(@"^(?<wait>await )?(?<code>.+); +// (?<result>.+)$", RegexOptions.Multiline);
        var recording = example.Replace(code, line => $"results.Add(Describe.Outcome(() => {line.Groups["code"]}{(line.Groups["wait"].Success ? ".AsTask().Result" : "")}));");
        var (expected, results) = (example.Matches(code), await RunAsync<List<string>>($"{declarations}\nvar results = new List<string>();\n{recording}\nreturn results;"));
        static bool Holds(string comment, string result) =>
            comment.StartsWith("throws ", StringComparison.Ordinal) ? result.StartsWith("throws ", StringComparison.Ordinal) && result.Contains(comment[7..]) : comment == result;
        return results.Count == 0 || results.Count != expected.Count
            ? [$"{results.Count} of {expected.Count} examples ran."]
            : [.. expected.Zip(results).Where(pair => !Holds(pair.First.Groups["result"].Value, pair.Second)).Select(pair => $"{pair.First.Groups["code"]} gave {pair.Second}")];
    }

    private static Task<T> RunAsync<T>(string code) => CSharpScript.EvaluateAsync<T>(
        "#nullable enable\n" + code,
        ScriptOptions.Default.WithReferences(References).WithImports("System", "System.Object", "System.Collections.Generic", "System.Linq", "System.Text.Json.Nodes", "FormPaths", "FormPaths.Catalogue"));

    private static string ThisFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file)!;
}
