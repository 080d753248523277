using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

/// <summary>Of all the minimum cuts, the certificates accept only the one that is promised.</summary>
public class SmallestSideTests
{
    [Test]
    public void AnEngineThatGivesAnotherMinimumCutIsCaught([Values(2, 150_000)] int arcs, [Values(0, 1)] int threads)
    {
        var path = Networks.Of(0, arcs, [.. Enumerable.Range(0, arcs).Select(node => new Arc(node, node + 1, 1))]);
        var options = new SolveOptions { Threads = threads };
        Action[] calls =
        [
            () => new LargestSideSolver().Solve(path, options),
            () => new LargestSideSolver().MinimumCut(path, options),
            () => new FlowProblem(path).Solve(new LargestSideSolver(), options),
        ];
        foreach (var call in calls)
        {
            Assert.That(call, Throws.TypeOf<CertificateException>().With.Message.EndsWith("side lacks node 1"));
        }
    }

    /// <summary>In this order of arcs, a sweep gains only a few nodes, so the search must finish the work.</summary>
    [Test]
    public void AShuffledPathIsFollowedToItsEnd()
    {
        Arc[] arcs = [.. Enumerable.Range(0, 1000).Select(node => new Arc(node, node + 1, node is 900 or 950 ? 1 : 2))];
        new Random(1).Shuffle(arcs);
        var (path, flows) = (Networks.Of(0, 1000, arcs), Array.ConvertAll(arcs, _ => 1L));
        bool[] UpTo(int last) => [.. Enumerable.Range(0, 1001).Select(node => node <= last)];
        Assert.That(Certificate.Check(path, 1, flows, UpTo(900)), Is.Null);
        Assert.That(Certificate.Check(path, 1, flows, UpTo(950))?.Index, Is.EqualTo(901));
        Assert.That(ResidualReach.ToSink(path, flows), Is.EqualTo(UpTo(950).Select(inside => !inside)));
    }

    [Test]
    public void OfAllSidesOfANetworkOnlyTheSmallestMinimumPasses()
    {
        var (random, refused) = (new Random(1), 0);
        for (var round = 0; round < 300; round++)
        {
            Arc Draw(int _) => new(random.Next(7), random.Next(7), random.Next(3), random.Next(4) / 3);
            var network = Networks.Of(0, 6, [.. Enumerable.Range(0, 14).Select(Draw)]);
            var flow = new HybridSolver().FindMaximum(network, new(), default);
            var pseudoflow = new HybridSolver { Settings = new() { Thresholds = new() { SmallArcs = 0 } } }
                .FindCut(network, new(), default)
                .ReadPseudoflow();
            var minima = Subsets(7).Where(side => Certificate.CutCapacity(network, side) == flow.Value).ToList();
            var smallest = minima.MinBy(side => side.Count(inside => inside));
            foreach (var side in minima)
            {
                FaultKind? fault = side == smallest ? null : FaultKind.NotSmallest;
                Assert.That(Certificate.Check(network, flow.Value, flow.Flows, side)?.Kind, Is.EqualTo(fault));
                Assert.That(
                    Certificate.CheckByPseudoflow(network, flow.Value, pseudoflow, side)?.Kind,
                    Is.EqualTo(fault)
                );
            }

            refused += minima.Count - 1;
        }

        Assert.That(refused, Is.GreaterThan(300));
    }

    [Test]
    public void OfAllCutsOfAProblemOnlyTheExtremeOnesPass()
    {
        var (random, refused) = (new Random(1), 0);
        for (var round = 0; round < 200; round++)
        {
            var problem = Draw(random);
            if (problem.Solve(new HybridSolver()) is not { Status: FlowStatus.Solved } solution)
            {
                continue;
            }

            var minima = (
                from entries in Subsets(5)
                where entries[0] && entries[1]
                from exits in Subsets(5)
                where !exits[4] && entries.Zip(exits).All(node => node.First || !node.Second)
                let cut = new Cut(problem, entries, exits)
                where cut.ExactCapacity == solution.ExactValue
                orderby entries.Concat(exits).Count(inside => inside)
                select cut
            ).ToList();
            Assert.That(Passing(ExtremeCutCertificate.RequireLargest), Is.EqualTo(minima[^1..]));
            Assert.That(
                Passing((_, flows, cut) => ExtremeCutCertificate.RequireSmallest(problem, flows, cut)),
                Is.EqualTo(minima[..1])
            );
            refused += minima.Count - 1;

            List<Cut> Passing(Action<FlowProblem, IReadOnlyList<ExactNumber>, Cut> require) =>
                minima.FindAll(cut => Passes(() => require(problem, solution.ExactFlows, cut)));
        }

        Assert.That(refused, Is.GreaterThan(100));
    }

    private static FlowProblem Draw(Random random)
    {
        var problem = new FlowProblem();
        problem.AddSource(0);
        problem.AddSource(1);
        problem.AddSink(4);
        for (var count = 0; count < 4; count++)
        {
            problem.AddArc(random.Next(5), random.Next(5), random.Next(1, 3) / 2.0, random.Next(6) / 5 / 2.0);
            problem.AddEdge(random.Next(5), random.Next(5), random.Next(3) / 2.0);
            problem.SetNodeCapacity(random.Next(5), random.Next(2) == 0 ? null : random.Next(4) / 2.0);
        }

        return problem;
    }

    private static IEnumerable<bool[]> Subsets(int count) =>
        Enumerable
            .Range(0, 1 << count)
            .Select(bits => Enumerable.Range(0, count).Select(bit => (bits >> bit & 1) == 1).ToArray());

    private static bool Passes(Action require)
    {
        try
        {
            require();
            return true;
        }
        catch (CertificateException)
        {
            return false;
        }
    }

    private sealed class LargestSideSolver : MaxFlowSolver
    {
        public override string Name => "largest";

        internal override EngineAnswer FindMaximum(
            Network network,
            SolveOptions options,
            CancellationToken cancellationToken
        )
        {
            var answer = new HybridSolver().FindMaximum(network, options, cancellationToken);
            return answer with { SourceSide = [.. ResidualReach.ToSink(network, answer.Flows).Select(near => !near)] };
        }
    }
}
