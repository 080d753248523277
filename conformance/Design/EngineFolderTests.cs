using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ElectricalFlow.Conformance;

/// <summary>Holds the order of the fast engines' folders, as docs/optimized.md gives it.</summary>
public class EngineFolderTests
{
    /// <summary>
    /// What each folder may use beside Memory and Common. Only the driver and the incremental search, above them all,
    /// use more.
    /// </summary>
    private static readonly Dictionary<string, string> Below = new()
    {
        ["Graphs"] = "",
        ["Searches"] = "Graphs",
        ["Layouts"] = "",
        ["Laplacians"] = "Layouts",
        ["PathFollowing"] = "Laplacians Layouts",
        ["Coupling"] = "Laplacians Layouts",
        ["Rounding"] = "Layouts",
        ["Reductions"] = "Graphs Layouts",
        ["Checks"] = "Coupling Graphs Laplacians Layouts PathFollowing Rounding Searches",
    };

    [Test]
    public void EachFolderUsesOnlyThoseBelowIt()
    {
        var engine = FaultyBuild.Unedited.Value;
        var uses =
            from tree in engine.SyntaxTrees
            let model = engine.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol)
            from declaration in symbol.DeclaringSyntaxReferences
            select (User: Folder(tree), Used: Folder(declaration.SyntaxTree));
        var allowed = Below
            .SelectMany(folder => $"Memory Common {folder.Value}".Trim().Split(' ').Select(used => (folder.Key, used)))
            .Append(("Common", "Memory"));
        var found = uses.Distinct()
            .Where(use => use.User is not ("Optimized" or "Incremental" or "") && use.User != use.Used)
            .ToList();
        Assert.That(found, Does.Contain(("Searches", "Graphs")).And.SubsetOf(allowed));
    }

    private static string Folder(SyntaxTree tree) => Path.GetFileName(Path.GetDirectoryName(tree.FilePath)) ?? "";
}
