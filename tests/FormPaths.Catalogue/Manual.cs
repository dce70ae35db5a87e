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

    public static Task<T> RunAsync<T>(string code) => CSharpScript.EvaluateAsync<T>(
        "#nullable enable\n" + code,
        ScriptOptions.Default.WithReferences(References).WithImports("System", "System.Object", "System.Collections.Generic", "System.Linq", "System.Text.Json.Nodes", "FormPaths", "FormPaths.Catalogue"));

    private static string ThisFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file)!;
}
