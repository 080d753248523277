using System.Diagnostics;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Conformance;

/// <summary>The adapters in examples/, and the faults that docs/foreign-solvers.md reports through them.</summary>
[Platform(Exclude = "Win", Reason = "the paths are those of Debian's packages")]
internal sealed class AdapterTests : ScratchFixture
{
    private const string JGraphT = "/usr/share/java/jgrapht-core.jar";
    private static readonly string[] Cases =
    [
        "must-undo-flow",
        "no-arcs",
        "parallel-arcs",
        "total-overflows-int32",
        "id-holes",
    ];

    [Test]
    public void Python()
    {
        Require("networkx", "/usr/bin/python3", "-c", "import importlib.util as u; exit(not u.find_spec('networkx'))");
        SpeaksBothProtocols($"/usr/bin/python3 '{Example("python/adapter.py")}'");
    }

    [Test]
    public void JavaScript()
    {
        Require("Node.js", "node", "--version");
        SpeaksBothProtocols($"node '{Example("javascript/adapter.mjs")}'");
    }

    [Test]
    public void Rust()
    {
        Require("rustc", "rustc", "--version");
        Build("rustc", "-D", "warnings", "-o", Scratch.PathOf("adapter"), Example("rust/adapter.rs"));
        SpeaksBothProtocols($"'{Scratch.PathOf("adapter")}'");
    }

    [Test]
    public void JavaAndTheFaultInJGraphT()
    {
        Require("a JDK and JGraphT", "sh", "-c", $"command -v javac && test -f {JGraphT}");
        Build("javac", "-J-XX:TieredStopAtLevel=1", "-cp", JGraphT, "-d", Scratch.Root, Example("java/Adapter.java"));
        var command = $"java -XX:TieredStopAtLevel=1 -cp '{JGraphT}:{Scratch.Root}' Adapter";
        SpeaksBothProtocols(command);
        StillHasItsFault(command, "parallel-and-antiparallel", "wrong-value: answered 1, expected 2");
    }

    [Test]
    public void CPlusPlusAndTheFaultInBoost()
    {
        Require("g++ and Boost.Graph", "sh", "-c", "command -v g++ && test -d /usr/include/boost/graph");
        Build("g++", "-o", Scratch.PathOf("adapter"), Example("cpp/adapter.cpp"));
        SpeaksBothProtocols($"'{Scratch.PathOf("adapter")}'");
        StillHasItsFault($"'{Scratch.PathOf("adapter")}' cut", "both-ways-at-sink", "the cut has capacity 2, not 1");
    }

    [Test]
    public void TheOtherProblemsInPythonAndTheFaultInNetworkx()
    {
        Require("networkx", "/usr/bin/python3", "-c", "import importlib.util as u; exit(not u.find_spec('networkx'))");
        var command = $"/usr/bin/python3 '{Example("python/problems.py")}'";
        PassesTheFixedCasesBut("no-way-back", command);
        IsFoundByFuzzing("connectivity", command, [new(0, 1, 1), new(1, 0, 1), new(1, 2, 1), new(2, 0, 1)]);

        // The other way round, networkx is our oracle on a real file.
        var roads = NetworkFile
            .Read(Example("roads.csv"), new() { NoTerminals = true, Undirected = true })
            .Problem.Arcs;
        var edges = Enumerable
            .Range(0, roads.Count)
            .Select(edge => new Arc(roads.Tails[edge], roads.Heads[edge], (long)roads.Capacities[edge]));
        var judge = JudgeOf("cut-tree", command);
        Assert.That(
            judge
                .Run(0, judge.Problem.Pose("roads", "", new(roads.NodeCount, 0, 1, [.. edges])), null, default)
                .Outcome,
            Is.EqualTo(Outcome.Passed)
        );
        judge.Release();
    }

    [Test]
    public void TheOtherProblemsInCPlusPlusAndTheFaultInStoerWagner()
    {
        Require("g++ and Boost.Graph", "sh", "-c", "command -v g++ && test -d /usr/include/boost/graph");
        Build("g++", "-o", Scratch.PathOf("problems"), Example("cpp/problems.cpp"));
        PassesTheFixedCasesBut(null, $"'{Scratch.PathOf("problems")}'");
        (int, int, int)[] edges = [(9, 2, 2), (8, 3, 3), (2, 5, 5), (3, 4, 6), (6, 4, 6), (1, 8, 6)];
        edges = [.. edges, (1, 6, 6), (9, 7, 7), (2, 6, 8), (2, 0, 4), (7, 2, 7), (5, 0, 5)];
        IsFoundByFuzzing(
            "global-cut",
            $"'{Scratch.PathOf("problems")}'",
            [.. edges.Select(edge => new Arc(edge.Item1, edge.Item2, edge.Item3))]
        );
    }

    private static CaseJudge JudgeOf(string problem, string command) =>
        ShellSolvers.Judge(new($"{command} {problem}") { Persistent = true }) with
        {
            Problem = Problem.Find(problem),
            SkippedTags = CaseTags.Int128,
        };

    private static void PassesTheFixedCasesBut(string known, string command)
    {
        foreach (var judge in Problem.All.Select(problem => JudgeOf(problem.Name, command)))
        {
            var entries = BuiltInCases.Of(judge.Problem).Where(entry => entry.Name != known);
            Assert.That(entries.Select(entry => judge.Run(0, entry.Load(), null, default).Message), Is.All.Null);
            judge.Release();
        }
    }

    /// <summary>Only the known witness can excuse a miss, by showing that the library has been mended.</summary>
    private void IsFoundByFuzzing(string problem, string command, Arc[] witness)
    {
        var judge = JudgeOf(problem, command);
        var nodes = 1 + witness.Max(arc => Math.Max(arc.Tail, arc.Head));
        var known = judge.Run(0, judge.Problem.Pose("witness", "", new(nodes, 0, 1, [.. witness])), null, default);
        Assume.That(known.Outcome, Is.Not.EqualTo(Outcome.Passed), "this release of the library has mended it");

        var found = Runs.Of(
            new Campaign(judge)
            {
                Seed = 4,
                Cases = 20_000,
                Sizes = new(0, 200),
            },
            Scratch.PathOf("run")
        ).Cases;
        Assert.That(found, Is.Not.Empty);
        Assert.That(found[0].Failure.Verdict, Is.EqualTo(Verdict.WrongValue));
        Assert.That(found[0].Arcs, Is.AtMost(2 * witness.Length));
    }

    private static string Example(string path) => Repository.PathOf($"examples/{path}");

    private static void SpeaksBothProtocols(string command)
    {
        Assert.That(Judge(new(command) { Persistent = true }, Cases).Select(result => result.Message), Is.All.Null);
        Assert.That(Judge(new(command), Cases[0]).Single().Outcome, Is.EqualTo(Outcome.Passed));
    }

    private static void StillHasItsFault(string command, string name, string message)
    {
        var result = Judge(new(command), name).Single();
        Assume.That(result.Outcome, Is.Not.EqualTo(Outcome.Passed), "this release of the library has mended it");
        Assert.That(result.Message, Does.Contain(message));
    }

    private static List<CaseResult> Judge(SolverOptions solver, params string[] names)
    {
        var judge = ShellSolvers.Judge(solver);
        var results = names
            .Select(name => judge.Run(0, Runs.Named(name).Load(), null, CancellationToken.None))
            .ToList();
        judge.Release();
        return results;
    }

    private static void Require(string what, params string[] probe)
    {
        if (SolverCommand.FindProgram(probe[0]) is null || Execute(probe).ExitCode != 0)
        {
            Assert.Ignore($"needs {what}");
        }
    }

    private static void Build(params string[] command)
    {
        var run = Execute(command);
        Assert.That(run.ExitCode, Is.Zero, run.Error);
    }

    private static (int ExitCode, string Error) Execute(string[] command)
    {
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        var error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, error);
    }
}
