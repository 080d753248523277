using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ElectricalFlow.Conformance;

/// <summary>Each form of call means the same in old and new C#, and when it is bound at run time.</summary>
public class OverloadTests
{
    // The problem has an arc of 100 from its source 0 to node 1, and one from node 2 to its sink 3. A call joins the
    // two, and the value shows what it added.
    private static readonly (string Call, string Value)[] Additions =
    [
        ("AddArc(1, 2, 5)", "5"),
        ("AddArc(1, 2, 5L, 1)", "5"),
        ("AddArc(1, 2, 5u, lowerBound: (byte)1)", "5"),
        ("AddArc(head: 2, tail: 1, capacity: (int?)5)", "5"),
        ("AddArc(1, 2, (long?)null)", "100"),
        ("AddArc(1, 2, null)", "100"),
        ("AddArc(1, 2, null, 0.5)", "100"),
        ("AddArc(1, 2, 5, lowerBound: 0.5m)", "5"),
        ("AddArc(1, 2, 0.5)", "0.5"),
        ("AddArc(1, 2, 0.5f, 0)", "0.5"),
        ("AddArc(1, 2, 0.1m)", "0.1"),
        ("AddArc(1, 2, (Int128)5)", "5"),
        ("AddArc(1, 2, ExactNumber.Infinity)", "100"),
        ("AddArc(1, 2, (double?)0.5)", "0.5"),
        ("AddArc(1, 2, (double?)null)", "100"),
        ("AddArc(1, 2, (decimal?)0.1m)", "0.1"),
        ("AddArc(1, 2, (ExactNumber?)null)", "100"),
        ("AddEdge(2, 1, 5)", "5"),
        ("AddEdge(2, 1, null)", "100"),
        ("AddEdge(2, 1, 0.5)", "0.5"),
        ("AddEdge(2, 1, (double?)0.5)", "0.5"),
        ("AddEdge(2, 1, (double?)null)", "100"),
    ];

    // These start with the two arcs joined.
    private static readonly (string Call, string Value)[] Limits =
    [
        ("SetNodeCapacity(1, 5)", "5"),
        ("SetNodeCapacity(1, 0.5)", "0.5"),
        ("SetNodeCapacity(1, (long?)5)", "5"),
        ("SetNodeCapacity(1, (double?)null)", "100"),
    ];

    private static readonly (string Call, string Value)[] Questions =
    [
        ("Decide(5, solver)", "5"),
        ("Decide((Int128)5, solver)", "5"),
        ("Decide(0.5, solver)", "0.5"),
        ("Route(new long[] { -3, 3 }, solver)", "3"),
        ("Route(new int[] { -3, 3 }, solver)", "3"),
        ("Route(new double[] { -0.5, 0.5 }, solver)", "0.5"),
        ("Route(new List<decimal> { -0.1m, 0.1m }, solver: solver)", "0.1"),
        ("Route(new ExactNumber[] { -0.1m, 0.1m }, solver, null)", "0.1"),
    ];

    // These arguments have no type of their own, which a dynamic call does not allow.
    private static readonly (string Call, string Value)[] UntypedAdditions =
    [
        ("AddArc(1, 2, default)", "100"),
        ("AddArc(1, 2, default, 0.0)", "0"),
        ("AddArc(1, 2, solver is null ? null : 5)", "5"),
        ("AddArc(1, 2, solver is null ? null : 0.5)", "0.5"),
        ("AddEdge(2, 1, default)", "100"),
    ];

    private static readonly (string Call, string Value)[] UntypedQuestions =
    [
        ("Route([], solver)", "0"),
        ("Route([-3, 0, 3], solver)", "3"),
        ("Route([.. new[] { -3, 3 }], solver)", "3"),
        ("Route([-0.5, 0.5], solver)", "0.5"),
        ("Route([-0.1m, 0, 0.1m], solver)", "0.1"),
        // As doubles, these would not sum to 0.
        ("Route([-9007199254740993, 9007199254740992, 0.5, 0.5], solver)", "Infeasible"),
    ];

    [TestCase(LanguageVersion.CSharp12, "FlowProblem")]
    [TestCase(LanguageVersion.CSharp14, "FlowProblem")]
    [TestCase(LanguageVersion.CSharp14, "dynamic")]
    public void EveryCallBindsRightly(LanguageVersion version, string receiver)
    {
        var isStatic = receiver != "dynamic";
        const string Join = "problem.AddArc(1, 2, (long?)null);";
        (string Body, string Value)[] calls =
        [
            .. Additions
                .Concat(isStatic ? UntypedAdditions : [])
                .Select(row => ($"problem.{row.Call}; return problem.Solve(solver);", row.Value)),
            .. Limits.Select(row => ($"{Join} problem.{row.Call}; return problem.Solve(solver);", row.Value)),
            .. Questions
                .Concat(isStatic ? UntypedQuestions : [])
                .Select(row => ($"{Join} return problem.{row.Call};", row.Value)),
        ];
        var methods = calls.Select(
            (call, index) => $"public static object M{index}({receiver} problem, MaxFlowSolver solver) {{{call.Body}}}"
        );
        var caller = Compile(string.Join('\n', methods), version);
        var values = calls.Select((call, index) => (call.Body, Run(caller.GetMethod($"M{index}"))));
        Assert.That(values, Is.EqualTo(calls));
    }

    [Test]
    public void AnAmountCanBeCastToTheBuiltInNumbers()
    {
        var amount = ExactNumber.Parse("-2.75");
        Assert.That(((decimal)amount, (double)amount, (float)amount), Is.EqualTo((-2.75m, -2.75, -2.75f)));
        Assert.That(((long)amount, (int)amount, (Int128)amount), Is.EqualTo((-2L, -2, (Int128)(-2))));
        Assert.That((decimal)(ExactNumber)0.1, Is.EqualTo(0.1000000000000000055511151231m));
        Assert.That((float)-ExactNumber.Infinity, Is.EqualTo(float.NegativeInfinity));
        foreach (var huge in new[] { ExactNumber.Infinity, 1e300 })
        {
            Assert.Throws<OverflowException>(() => _ = (decimal)huge);
            Assert.Throws<OverflowException>(() => _ = (long)huge);
            Assert.Throws<OverflowException>(() => _ = (Int128)huge);
        }
    }

    private static string Run(MethodInfo call)
    {
        var problem = new FlowProblem(Networks.Of(0, 3, new(0, 1, 100), new(2, 3, 100)));
        var solution = (FlowSolution)call.Invoke(null, [problem, new Optimized.HybridSolver()]);
        return solution.Status == FlowStatus.Solved ? $"{solution.ExactValue}" : $"{solution.Status}";
    }

    private static Type Compile(string methods, LanguageVersion version)
    {
        var source = $"using System; using System.Collections.Generic; using ElectricalFlow; class C {{{methods}}}";
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        using var image = new MemoryStream();
        var result = CSharpCompilation
            .Create(
                "Caller",
                [CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(version))],
                references.Select(path => MetadataReference.CreateFromFile(path)),
                new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)
            )
            .Emit(image);
        Assert.That(result.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error), Is.Empty);
        return Assembly.Load(image.ToArray()).GetType("C");
    }
}
