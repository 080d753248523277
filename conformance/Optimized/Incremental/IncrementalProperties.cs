using ElectricalFlow.Generator;
using ElectricalFlow.Harness.LongSteps;
using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;
using FsCheck;
using FsCheck.Experimental;
using FsCheck.Fluent;

namespace ElectricalFlow.Conformance;

/// <summary>Any run of changes, solves and cancellations gives what OR-Tools gives from nothing.</summary>
[Category("Kernels")]
[Parallelizable(ParallelScope.All)]
public class IncrementalProperties
{
    private static readonly Dictionary<string, Thresholds> Paths = new()
    {
        ["default"] = Thresholds.Default,
        ["large"] = new() { SmallArcs = 0 },
        ["trees"] = ForcedPaths.Trees,
        ["restarts"] = ForcedPaths.Restarts,
        ["handover"] = ForcedPaths.Handover,
    };

    [Test]
    public void AnyRunAgreesWithFreshSolves(
        [Values("default", "large", "trees", "restarts", "handover")] string path,
        [Values] bool inDoubles
    ) =>
        new Runs(Paths[path], inDoubles)
            .ToProperty()
            .Check(Config.QuickThrowOnFailure.WithMaxTest(Rounds(40)).WithQuietOnSuccess(true).WithReplay(2016, 1607));

    /// <summary>
    /// Here few changes touch few nodes, so the trees are repaired and only those nodes are checked again.
    /// </summary>
    [Test]
    public void SoDoesOneOnEachFamily()
    {
        for (var seed = 1; seed <= Rounds(1); seed++)
        {
            foreach (var family in Families.All)
            {
                var random = new Random(seed);
                var network = Families.Generate(family.Name, seed % 4 == 0 ? 25_000 : 1500, (ulong)seed, null).Network;
                var state = State.Of(network);
                var solver = new IncrementalSolver(network);
                for (var round = 0; round < 8; round++)
                {
                    foreach (
                        var arc in Enumerable.Range(0, 1 << random.Next(6)).Select(_ => random.Next(network.ArcCount))
                    )
                    {
                        var capacity = random.Next(3) == 0 ? 0 : network.Capacities[random.Next(network.ArcCount)];
                        solver.SetCapacity(arc, capacity);
                        state.Arcs[arc] = state.Arcs[arc] with { Forward = capacity };
                    }

                    if (round is 4 or 5)
                    {
                        var source = random.Next(state.Nodes);
                        state = state with
                        {
                            Source = source,
                            Sink = (source + random.Next(1, state.Nodes)) % state.Nodes,
                        };
                        solver.SetTerminals(state.Source, state.Sink);
                    }

                    Assert.That(
                        state.IsAnsweredBy(solver, withFlows: round % 3 == 2),
                        $"{family.Name}, seed {seed}, round {round}"
                    );
                }
            }
        }
    }

    /// <summary>EFLOW_ROUNDS makes these tests so many times as long.</summary>
    private static int Rounds(int usual) =>
        usual * (int.TryParse(Environment.GetEnvironmentVariable("EFLOW_ROUNDS"), out var times) ? times : 1);

    private sealed record Link(int Tail, int Head, ExactNumber Forward, ExactNumber Backward);

    private sealed record State(int Nodes, int Source, int Sink, Link[] Arcs)
    {
        public static State Of(Network network) =>
            new(
                network.NodeCount,
                network.Source,
                network.Sink,
                [.. network.Arcs.Select(arc => new Link(arc.Tail, arc.Head, arc.Capacity, arc.ReverseCapacity))]
            );

        public bool IsAnsweredBy(IncrementalSolver solver, bool withFlows)
        {
            var problem = new FlowProblem(new NetworkBuilder(Nodes).Build(Source, Sink));
            foreach (var arc in Arcs)
            {
                problem.AddArc(arc.Tail, arc.Head, arc.Forward);
                problem.AddArc(arc.Head, arc.Tail, arc.Backward);
            }

            // OR-Tools abstains past 64 bits.
            var isHuge = Arcs.Any(arc => arc.Forward > 1L << 50 || arc.Backward > 1L << 50);
            var truth = problem.Solve(isHuge ? new OptimizedSolver() : new OrToolsSolver());
            var side = truth.Cut.SourceSide;
            var crossing = Enumerable
                .Range(0, Arcs.Length)
                .Where(arc =>
                    Leaves(Arcs[arc].Tail, Arcs[arc].Head)
                    || (Leaves(Arcs[arc].Head, Arcs[arc].Tail) && Arcs[arc].Backward > 0)
                );
            if (!withFlows)
            {
                var cut = solver.MinimumCut();
                return cut.ExactValue == truth.ExactValue
                    && cut.SourceSide.SequenceEqual(side)
                    && cut.CutArcs.SequenceEqual(crossing);
            }

            var result = solver.Solve();
            var network = Networks.Of(
                Source,
                Sink,
                [.. Arcs.Select(arc => new Arc(arc.Tail, arc.Head, (long)arc.Forward, (long)arc.Backward))]
            );
            return result.Value == truth.Value
                && result.SourceSide.SequenceEqual(side)
                && result.CutArcs.SequenceEqual(crossing)
                && Certificate.CheckFlow(network, truth.Value, [.. result.Flows]) is null;

            bool Leaves(int from, int to) => truth.Cut.IsOnSourceSide(from) && !truth.Cut.IsOnSourceSide(to);
        }

        public override string ToString() => $"{Source} to {Sink} of {Nodes}";
    }

    private sealed class Runs(Thresholds thresholds, bool inDoubles) : Machine<IncrementalSolver, State>
    {
        private static readonly Gen<long> Whole = Gen.Frequency(
            (40, Gen.Choose(0, 9).Select(small => (long)small)),
            (1, Gen.Elements(1L << 33, long.MaxValue))
        );

        private static readonly Gen<Network> Drawn =
            from nodes in Gen.Elements(2, 5, 12, 70)
            let node = Gen.Choose(0, nodes - 1)
            from arcs in (
                from tail in node
                from head in node
                from forward in Whole
                from backward in Gen.OneOf(Whole, Gen.Constant(0L))
                select new Arc(tail, head, forward, backward)
            ).ArrayOf(3 * nodes)
            select Networks.Of(0, nodes - 1, arcs);

        public override Arbitrary<Setup<IncrementalSolver, State>> Setup =>
            Drawn.Select(network => (Setup<IncrementalSolver, State>)new Start(network, thresholds)).ToArbitrary();

        public override Gen<Operation<IncrementalSolver, State>> Next(State state)
        {
            var amount = Gen.Frequency(
                (3, Whole.Select(whole => (ExactNumber)whole)),
                (inDoubles ? 3 : 0, Gen.Elements<ExactNumber>(0.1, 0.2, 0.3, 0.1m, 1.0 / 3, 2.5, 1e-300, 1e-17, 1e20))
            );
            var change =
                from arc in Gen.Choose(0, state.Arcs.Length - 1)
                from forward in amount
                from backward in Gen.OneOf(
                    amount.Select(given => (ExactNumber?)given),
                    Gen.Constant((ExactNumber?)null)
                )
                select Step(
                    $"set {arc} to {forward}, {backward}",
                    old => arc < old.Arcs.Length,
                    old =>
                        old with
                        {
                            Arcs =
                            [
                                .. old.Arcs[..arc],
                                old.Arcs[arc] with
                                {
                                    Forward = forward,
                                    Backward = backward ?? old.Arcs[arc].Backward,
                                },
                                .. old.Arcs[(arc + 1)..],
                            ],
                        },
                    solver => solver.SetCapacity(arc, forward, backward)
                );
            var move =
                from source in Gen.Choose(0, state.Nodes - 1)
                from step in Gen.Choose(1, state.Nodes - 1)
                let sink = (source + step) % state.Nodes
                select Step(
                    $"move to {source}, {sink}",
                    old => Math.Max(source, sink) < old.Nodes,
                    old => old with { Source = source, Sink = sink },
                    solver => solver.SetTerminals(source, sink)
                );
            var load = Drawn.Select(network =>
                Step(
                    $"load {string.Join(' ', network.Arcs)}",
                    _ => true,
                    _ => State.Of(network),
                    solver => solver.Load(network)
                )
            );
            var solve = Gen.Elements(false, !inDoubles)
                .Select(withFlows =>
                    (Operation<IncrementalSolver, State>)
                        new Action(
                            $"solve, flows {withFlows}",
                            _ => true,
                            old => old,
                            (solver, now) => now.IsAnsweredBy(solver, withFlows)
                        )
                );
            return Gen.Frequency(
                (16, change),
                (2, move),
                (1, load),
                (14, solve),
                (2, Gen.Constant(Step("cancel", _ => true, old => old, Cancel)))
            );
        }

        /// <summary>At the solve's first sign of progress, which a small one gives only at its end.</summary>
        private static void Cancel(IncrementalSolver solver)
        {
            using var source = new CancellationTokenSource();
            try
            {
                solver.MinimumCut(new() { Progress = new ProgressListener(_ => source.Cancel()) }, source.Token);
            }
            catch (OperationCanceledException) when (source.IsCancellationRequested) { }
        }

        private static Operation<IncrementalSolver, State> Step(
            string name,
            Func<State, bool> applies,
            Func<State, State> next,
            Action<IncrementalSolver> act
        ) => new Action(name, applies, next, (solver, _) =>
            {
                act(solver);
                return true;
            });
    }

    private sealed class Start(Network network, Thresholds thresholds) : Setup<IncrementalSolver, State>
    {
        public override IncrementalSolver Actual() => new(network) { Thresholds = thresholds };

        public override State Model() => State.Of(network);

        public override string ToString() => string.Join(' ', network.Arcs);
    }

    private sealed class Action(
        string name,
        Func<State, bool> applies,
        Func<State, State> next,
        Func<IncrementalSolver, State, bool> holds
    ) : Operation<IncrementalSolver, State>
    {
        public override bool Pre(State state) => applies(state);

        public override State Run(State state) => next(state);

        public override Property Check(IncrementalSolver solver, State state) => holds(solver, state).ToProperty();

        public override string ToString() => name;
    }
}
