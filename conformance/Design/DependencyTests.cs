using System.Reflection;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Conformance;

/// <summary>
/// Holds the graph of docs/architecture.md. Two implementations that share a bug agree, so engines share only Core.
/// </summary>
public class DependencyTests
{
    private const string Prefix = "ElectricalFlow.";

    [TestCase("Core", "")]
    [TestCase("Formats", "Core")]
    [TestCase("Optimized", "Core")]
    [TestCase("Reference", "Core")]
    [TestCase("Oracle", "Core Google.OrTools")]
    [TestCase("Strict", "Core Optimized")]
    [TestCase("Generator", "Core")]
    [TestCase("Harness", "Core Formats Optimized Reference Oracle Strict Generator FsCheck")]
    [TestCase("Audit", "Core Formats Reference Strict Harness Microsoft.Data.Analysis OxyPlot")]
    public void AnAssemblyUsesOnlyTheFrameworkAnd(string project, string others)
    {
        var used = Load(project)
            .GetReferencedAssemblies()
            .Select(assembly => assembly.Name)
            .Where(IsNoPartOfTheFramework);
        Assert.That(used.Select(Short), Is.EquivalentTo(Names(others)));
    }

    [TestCase(
        "Core",
        "Formats Optimized Reference Oracle Strict Generator Harness Audit eflow Bench Experiments ParserFuzz "
            + "Conformance"
    )]
    [TestCase("Formats", "Harness Audit eflow Bench ParserFuzz Conformance")]
    [TestCase("Optimized", "Strict Harness Bench Experiments Conformance")]
    [TestCase("Reference", "Harness Audit eflow Experiments Conformance")]
    [TestCase("Oracle", "")]
    [TestCase("Strict", "Harness Audit Bench Experiments Conformance")]
    [TestCase("Generator", "Harness eflow Bench Experiments Conformance")]
    [TestCase("Harness", "Audit eflow Bench Conformance")]
    [TestCase("Audit", "eflow Conformance")]
    public void AnAssemblyShowsItsInternalsOnlyTo(string project, string others)
    {
        var grants = Load(project).GetCustomAttributes<InternalsVisibleToAttribute>();
        Assert.That(grants.Select(grant => Short(grant.AssemblyName)), Is.EquivalentTo(Names(others)));
    }

    private static Assembly Load(string project) => Assembly.Load(Prefix + project);

    private static bool IsNoPartOfTheFramework(string name) =>
        name.Split('.') is not (["System", ..] or ["Microsoft", "Win32", ..]);

    private static string Short(string name) => name.Replace(Prefix, "", StringComparison.Ordinal);

    private static string[] Names(string list) => list.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
