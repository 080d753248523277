namespace ElectricalFlow;

/// <summary>
/// Solves a <see cref="FlowProblem"/>: first any flow that meets the lower bounds, then the most that can be added to
/// it.
/// </summary>
internal static class MaximumFlow
{
    public static FlowSolution Solve(FlowProblem problem, EngineCalls engine) =>
        Solve(problem, new Expansion(problem, engine.CancellationToken), engine);

    /// <summary>
    /// A solution that need not have flows. A problem with more than arcs, one source and one sink is not spared them,
    /// since its flow is what certifies it as it was stated.
    /// </summary>
    public static FlowSolution FindCut(FlowProblem problem, EngineCalls engine)
    {
        var expansion = new Expansion(problem, engine.CancellationToken);
        var (arcs, source, sink) = (expansion.Arcs, expansion.Source, expansion.Sink);
        if (expansion.IsPlain)
        {
            var answer = engine.MinimumCut(arcs.AsNetwork(source, sink));
            return Solution((ExactNumber)answer.Value, answer.SourceSide);
        }

        if (
            !engine.StopsAtCut
            || arcs != problem.Arcs
            || !arcs.LowerBounds.IsEmpty
            || !RoundedCut.Suits(arcs, engine)
            || expansion.InfinitePath() is not null
        )
        {
            return Solve(problem, expansion, engine);
        }

        return engine.TimeAsOneSolve(() =>
        {
            var side = RoundedCut.Find(arcs, source, sink, engine);
            return Solution(arcs.CutCapacity(side), side);
        });

        FlowSolution Solution(ExactNumber value, bool[] side) =>
            new(problem, FlowStatus.Solved, engine) { ExactValue = value, FoundCut = expansion.CutOf(side) };
    }

    private static FlowSolution Solve(FlowProblem problem, Expansion expansion, EngineCalls engine)
    {
        var (start, stuck) = expansion.Arcs.LowerBounds.IsEmpty
            ? (null, null)
            : Routing.MeetLowerBounds(expansion, engine);
        if (start is null && stuck is not null)
        {
            var witness = expansion.CutOf(stuck);
            return FlowSolution.Infeasible(
                problem,
                engine,
                witness,
                ProblemCertificate.RequireLowerBoundsUnmet(problem, witness)
            );
        }

        if (expansion.InfinitePath() is { } path)
        {
            ProblemCertificate.RequireInfinite(problem, path);
            if (start is not null)
            {
                ProblemCertificate.RequireFlow(
                    problem,
                    expansion.FlowsOf(start),
                    ValueOf(expansion, start),
                    engine.CancellationToken
                );
            }

            return new FlowSolution(problem, FlowStatus.Unbounded, engine) { InfinitePath = path };
        }

        var residual = start is null ? expansion.Arcs : expansion.Arcs.Residual(start, engine.CancellationToken);
        var (value, expanded, side) = new WideFlow(
            residual,
            expansion.Source,
            expansion.Sink,
            default,
            engine.CancellationToken
        ).Maximize(engine);
        if (start is not null)
        {
            value += ValueOf(expansion, start);
            expanded = [.. start.Zip(expanded, (first, more) => first + more)];
        }

        var (flows, cut) = (expansion.FlowsOf(expanded), expansion.CutOf(side));
        if (!expansion.IsPlain)
        {
            ProblemCertificate.RequireFlow(problem, flows, value, engine.CancellationToken);
            ProblemCertificate.RequireMinimum(problem, cut, value);
            ExtremeCutCertificate.RequireSmallest(problem, flows, cut, engine.CancellationToken);
        }

        return new FlowSolution(problem, FlowStatus.Solved, engine)
        {
            ExactValue = value,
            ExactFlows = flows,
            FoundCut = cut,
            FindLargestCut = () => LargestCut(problem, expansion, expanded, value),
            Lattice = new(() => new(problem, expansion, expanded, value)),
        };
    }

    private static ExactNumber ValueOf(Expansion expansion, ExactNumber[] flows) =>
        expansion.Arcs.NetInflow(flows, expansion.Sink);

    /// <summary>All but the nodes that can still send more to the sink. It outlives the solve's token.</summary>
    private static Cut LargestCut(
        FlowProblem problem,
        Expansion expansion,
        IReadOnlyList<ExactNumber> flows,
        ExactNumber value
    )
    {
        var graph = new Incidence(expansion.Arcs, CancellationToken.None);
        var toSink = SearchTree.To(expansion.Sink, graph, graph.Residual(flows));
        var cut = expansion.CutOf(Array.ConvertAll(toSink.Reached(), reached => !reached));
        ProblemCertificate.RequireMinimum(problem, cut, value);
        ExtremeCutCertificate.RequireLargest(problem, expansion.FlowsOf(flows), cut);
        return cut;
    }
}
