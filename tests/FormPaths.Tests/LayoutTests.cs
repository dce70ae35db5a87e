using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FormPaths.Tests;

/// <summary>Holds the source to the table of folders in docs/architecture.md.</summary>
public class LayoutTests
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    [Theory]
    [InlineData("FormPaths")]
    [InlineData("FormPaths.AspNetCore")]
    [InlineData("FormPaths.Expressions")]
    public void A_folder_uses_only_those_in_its_row_and_above(string project)
    {
        var root = Path.Combine(Manual.Root, "src", project);
        var ranks = RanksOf(project);
        var trees = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(root, file).Replace('\\', '/'))
            .Where(file => FolderOf(file) is not ("bin" or "obj"))
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(root, file)), path: file))
            .ToList();
        Assert.Equal(trees.Select(tree => FolderOf(tree.FilePath)).OfType<string>().Append("wwwroot").Intersect(Folders(root)).Order(), ranks.Keys.Order());

        var compilation = CSharpCompilation.Create(project, [.. trees, CSharpSyntaxTree.ParseText(Usings)], Manual.References);
        var lastRanks = trees.Where(tree => FolderOf(tree.FilePath) is not null)
            .SelectMany(tree => TypesDeclaredIn(tree).Select(name => (Name: name, Rank: ranks[FolderOf(tree.FilePath)!])))
            .GroupBy(type => type.Name, type => type.Rank)
            .ToDictionary(types => types.Key, types => types.Max());
        var breaches =
            from tree in trees
            let user = FolderOf(tree.FilePath)
            where user is not null
            from type in TypesUsedIn(compilation.GetSemanticModel(tree), name => lastRanks.GetValueOrDefault(name) > ranks[user])
            let owner = FolderOf(type.DeclaringSyntaxReferences[0].SyntaxTree.FilePath)
            where owner is not null && ranks[owner] > ranks[user]
            select $"{tree.FilePath} uses {owner}/{type.Name}";
        var found = breaches.Distinct().ToList();
        Assert.True(found.Count == 0, string.Join('\n', found));
    }

    private static IEnumerable<string> Folders(string root) => Directory.GetDirectories(root).Select(Path.GetFileName)!;

    private static string? FolderOf(string file) => file.Split('/') is [var folder, _, ..] ? folder : null;

    private static IEnumerable<string> TypesDeclaredIn(SyntaxTree tree) => tree.GetRoot()
        .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
        .OfType<BaseTypeDeclarationSyntax>()
        .Select(type => type.Identifier.Text);

    // Binding a name is slow, so only those are bound that could be a breach.
    private static IEnumerable<INamedTypeSymbol> TypesUsedIn(SemanticModel model, Func<string, bool> isSuspect) =>
        from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        where isSuspect(name.Identifier.Text)
        let type = model.GetSymbolInfo(name).Symbol as INamedTypeSymbol
        where type is { DeclaringSyntaxReferences.Length: > 0 }
        select type;

    private static Dictionary<string, int> RanksOf(string project)
    {
        var rows = File.ReadLines(Path.Combine(Manual.Root, "docs/architecture.md"))
            .SkipWhile(line => !line.StartsWith($"| `{project}` |", StringComparison.Ordinal))
            .TakeWhile((line, number) => number == 0 || line.StartsWith("| |", StringComparison.Ordinal));
        return rows
            .SelectMany((row, rank) => Regex.Matches(row.Split('|')[2], @"\w+").Select(folder => (folder.Value, rank)))
            .ToDictionary();
    }
}
