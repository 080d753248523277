using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;
using ElectricalFlow.Reference;

namespace ElectricalFlow.Conformance;

/// <summary>Two implementations that share a bug agree, so the engines share nothing but Core.</summary>
public class DependencyTests
{
    [TestCase(typeof(Network), "CsvHelper")]
    [TestCase(typeof(OptimizedSolver), "ElectricalFlow.Core")]
    [TestCase(typeof(ReferenceSolver), "ElectricalFlow.Core")]
    [TestCase(typeof(OrToolsSolver), "ElectricalFlow.Core Google.OrTools")]
    public void AnAssemblyUsesOnlyTheFrameworkAnd(Type member, string others)
    {
        var used = member.Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name);
        Assert.That(used.Where(name => !name.StartsWith("System", StringComparison.Ordinal)), Is.EquivalentTo(others.Split(' ')));
    }
}
