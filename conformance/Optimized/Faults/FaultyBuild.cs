using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ElectricalFlow.Conformance;

/// <summary>One edit to a source file of the optimized engine, or of the scaling that it calls.</summary>
public sealed record SourceEdit(string File, string Original, string Replacement);

/// <summary>
/// The command with an optimized engine that is compiled from edited source. So a fault is planted in the code that
/// ships, and that code needs no switch for it.
/// </summary>
internal sealed class FaultyBuild : IDisposable
{
    private const string Engine = "ElectricalFlow.Optimized";

    private const string Preamble = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Threading;
        [assembly: System.Reflection.AssemblyVersion("VERSION")]
        [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("ElectricalFlow.Harness")]
        [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("ElectricalFlow.Strict")]
        """;

    public static readonly Lazy<CSharpCompilation> Unedited = new(Compile);
    private static readonly string[] Scaling = ["CapacityScaling.cs", "CapacityScaling.Networks.cs"];
    private readonly ScratchFolder folder = new();

    public FaultyBuild(SourceEdit edit, SourceEdit second = null)
    {
        // The engine's own copy of a class hides Core's.
        var compilation = Scaling.Contains(edit.File)
            ? Unedited.Value.AddSyntaxTrees(
                Scaling.Select(name => Parse(Repository.PathOf($"src/Core/Problems/Reductions/{name}"))).ToList()
            )
            : Unedited.Value;
        var edited = second is null ? Apply(compilation, edit) : Apply(Apply(compilation, edit), second);
        using (var output = File.Create(folder.PathOf($"{Engine}.dll")))
        {
            Assert.That(
                edited.Emit(output).Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error),
                Is.Empty
            );
        }

        foreach (var file in new DirectoryInfo(AppContext.BaseDirectory).EnumerateFiles())
        {
            // The host looks for libraries beside the real file of the program, so that one is a copy.
            if (file.Name.StartsWith("eflow.", StringComparison.Ordinal))
            {
                file.CopyTo(folder.PathOf(file.Name));
            }
            else if (!file.Name.StartsWith(Engine, StringComparison.Ordinal))
            {
                File.CreateSymbolicLink(folder.PathOf(file.Name), file.FullName);
            }
        }
    }

    public CommandResult Run(params string[] arguments) => Eflow.RunBuild(folder.PathOf("eflow.dll"), arguments);

    public CommandResult Conform(string engines, IEnumerable<string> cases, int seconds = 60) =>
        Run([
            "conform",
            "--timeout",
            $"{seconds}",
            "--engines",
            engines,
            "--jobs",
            "1",
            "--out",
            folder.PathOf("run"),
            .. cases.SelectMany(name => new[] { "--filter", name }),
        ]);

    public CommandResult Fuzz(string engines, params string[] arguments) =>
        Run(["fuzz", "--engines", engines, "--jobs", "1", "--out", folder.PathOf("run"), .. arguments]);

    public void Dispose() => folder.Dispose();

    private static CSharpCompilation Apply(CSharpCompilation compilation, SourceEdit edit)
    {
        var tree = compilation.SyntaxTrees.Single(tree => Path.GetFileName(tree.FilePath) == edit.File);
        var parts = tree.ToString().Split(edit.Original);
        Assert.That(parts, Has.Length.EqualTo(2), $"{edit.File} must hold '{edit.Original}' once");
        return compilation.ReplaceSyntaxTree(
            tree,
            CSharpSyntaxTree.ParseText(string.Join(edit.Replacement, parts), path: tree.FilePath)
        );
    }

    private static SyntaxTree Parse(string path) => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path);

    private static CSharpCompilation Compile()
    {
        var root = Repository.PathOf("src/Optimized");
        var sources = Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Where(path =>
                Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj")
            )
            .Select(Parse);
        var version = typeof(Network).Assembly.GetName().Version.ToString();
        var references = Directory
            .EnumerateFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System*.dll")
            .Where(path => !path.EndsWith(".Native.dll", StringComparison.Ordinal))
            .Append(typeof(Network).Assembly.Location);
        return CSharpCompilation.Create(
            Engine,
            [.. sources, CSharpSyntaxTree.ParseText(Preamble.Replace("VERSION", version, StringComparison.Ordinal))],
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                checkOverflow: true,
                allowUnsafe: true,
                optimizationLevel: OptimizationLevel.Release,
                concurrentBuild: false
            )
        );
    }
}
