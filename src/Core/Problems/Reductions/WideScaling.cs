namespace ElectricalFlow;

/// <summary>
/// Maximum flow for capacities with more digits than an engine takes. A phase rounds them down to a coarse unit and
/// solves that network. Less than one unit for each arc of its cut can still be added, and that settles the side of
/// nearly every node. The next phase works in a finer unit on the <see cref="UndecidedPart"/> alone.
/// </summary>
internal sealed class WideScaling(Incidence graph, int source, int sink)
{
    /// <summary>An arc that stands for infinity is first tried at this many bits more than any other.</summary>
    private const int SpareBits = 4;

    private ArcTable Arcs => graph.Arcs;

    /// <summary>
    /// The bits of a phase's ordinary capacities: with the spare ones, what the optimized engine takes without scaling
    /// of its own; but enough more than log₂ m that the next unit is finer.
    /// </summary>
    public static double PhaseBits(int arcCount)
    {
        var arcBits = Math.Log2(arcCount + 1.0);
        return Math.Max(Math.Min(36, 52 - arcBits) - SpareBits - 0.1, arcBits + 6);
    }

    /// <summary>There must be no infinite path. The maximum must be at most 2^boundBits.</summary>
    public ExactNumber[] Maximize(EngineCalls engine, double boundBits = double.PositiveInfinity)
    {
        var exponents = BottleneckBound.Exponents(graph);
        boundBits = Math.Min(boundBits, BottleneckBound.Log2(graph, exponents, source, sink));
        if (double.IsNegativeInfinity(boundBits))
        {
            return new ExactNumber[Arcs.Count];
        }

        // Arcs above the bound are as good as infinite, so the others should set the unit. That fails only if such an
        // arc must carry far more than any of them, and then the bound sets it.
        var largestBits = Math.Min(boundBits, exponents.Max(bits => bits <= boundBits + 2 ? bits : int.MinValue));
        var (unit, rounded, answer) = TryPhase(engine, largestBits, boundBits)
            ?? TryPhase(engine, boundBits, boundBits)!;
        var flows = Array.ConvertAll(answer.Flows, count => new ExactNumber(count, unit));
        var unsaturated = CountUnsaturated(answer.SourceSide, flows);
        if (unsaturated > 0)
        {
            var restBits = Math.Log2(unsaturated) + unit.Log2 + 0.01;
            new UndecidedPart(graph, rounded, answer.Flows, unsaturated).Complete(flows, part =>
                new WideScaling(
                    new Incidence(part, graph.CancellationToken),
                    UndecidedPart.Source,
                    UndecidedPart.Sink
                ).Maximize(engine, restBits)
            );
        }

        return flows;
    }

    /// <summary>
    /// Null if the cut holds an arc that was lowered to the ceiling, which a ceiling above the bound rules out.
    /// </summary>
    private SolvedPhase? TryPhase(EngineCalls engine, double largestBits, double boundBits)
    {
        var bits = PhaseBits(Arcs.Count);
        var unit = Arcs.Unit.AtLeast(largestBits - bits);
        var ceiling = (long)Math.Pow(2, Math.Min(boundBits - unit.Log2, bits + SpareBits)) + 2;
        var rounded = Arcs.AsNetwork(
            source,
            sink,
            unit,
            capacity => capacity.CountAtMost(unit, ceiling),
            graph.CancellationToken
        );
        var answer = engine.Maximize(rounded, unit);
        return CutArcs(answer.SourceSide).Any(arc => Math.Abs(answer.Flows[arc]) == ceiling)
            ? null
            : new(unit, rounded, answer);
    }

    /// <summary>The arcs of the cut that rounding has left short of their capacity, each by under one unit.</summary>
    private int CountUnsaturated(bool[] side, ExactNumber[] flows) =>
        CutArcs(side).Count(arc => flows[arc] != (side[Arcs.Tails[arc]] ? Arcs.Capacities[arc] : Arcs.Least(arc)));

    private IEnumerable<int> CutArcs(bool[] side) =>
        Enumerable.Range(0, Arcs.Count).Where(arc => side[Arcs.Tails[arc]] != side[Arcs.Heads[arc]]);

    private sealed record SolvedPhase(NumberUnit Unit, Network Rounded, EngineAnswer Answer);
}
