using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace ElectricalFlow;

/// <summary>
/// The exact minimum cut of wide amounts, from a cut of their rounded network, with no exact flow on the whole graph.
/// Under any pseudoflow, a cut's capacity is a constant plus its slack: its residual capacity, the excess outside its
/// side and the deficit inside. No term of a minimum cut's slack can exceed all of another's. That decides most nodes,
/// and the few others are solved as a problem of their own. The argument holds whatever the engine has returned, so it
/// is also the certificate.
/// </summary>
internal static class RoundedCut
{
    /// <summary>Not if most arcs would round to nothing, and leave their nodes undecided.</summary>
    public static bool Suits(ArcTable arcs, EngineCalls engine) =>
        arcs.SampleBits() is not [_, ..] sample
        || sample[sample.Length / 2] >= CapacityScaling.GuessBits(sample) - Math.Log2(engine.PhaseLimit(arcs.Count));

    /// <summary>The smallest source side. There must be no infinite path.</summary>
    public static bool[] Find(ArcTable arcs, int source, int sink, EngineCalls engine)
    {
        var limit = engine.PhaseLimit(arcs.Count);
        var unit = arcs.Unit.AtLeast(CapacityScaling.GuessBits(arcs.SampleBits()) - Math.Log2(limit));
        var rounded = arcs.Round(source, sink, unit, limit);
        if (unit == arcs.Unit)
        {
            // Nothing was rounded, and an arc that was lowered does no harm outside the cut.
            var side = engine.MinimumCut(rounded, unit).SourceSide;
            return CapacityScaling.HoldsLowered(rounded, side, limit) ? Solve(arcs, source, sink, engine) : side;
        }

        var answer = engine.CutPhase(rounded, unit);
        return Refine(arcs, rounded, limit, answer.Flows, answer.SourceSide, engine);
    }

    /// <summary>
    /// The network has the table's capacities, rounded down to counts of one unit and to the ceiling.
    /// </summary>
    public static bool[] Refine(
        ArcTable arcs,
        Network rounded,
        long ceiling,
        long[] flows,
        bool[] side,
        EngineCalls engine
    )
    {
        engine.CancellationToken.ThrowIfCancellationRequested();
        ProblemCertificate.Require(side[rounded.Source] && !side[rounded.Sink], "the cut does not separate");
        if (CapacityScaling.HoldsLowered(rounded, side, ceiling))
        {
            return Solve(arcs, rounded.Source, rounded.Sink, engine);
        }

        var (sides, slack) = DecideByImbalance(rounded, flows, side);
        var open = new WideReach(rounded, flows, slack + 1, sides).Spread();
        var (rest, numbers) = Contract(arcs, open, sides);
        return Expand(numbers, rest.Count == 0 ? [true, .. new bool[rest.NodeCount - 1]] : Solve(rest, 0, 1, engine));
    }

    private static bool[] Solve(ArcTable arcs, int source, int sink, EngineCalls engine) =>
        MaximumFlow.Solve(FlowProblem.Of(arcs, source, sink), engine).Cut.Entries;

    /// <summary>Also returns the cut's slack, with a unit for what rounding took from each of its arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (sbyte[] Sides, long Slack) DecideByImbalance(Network rounded, long[] flows, bool[] side)
    {
        var (inflows, slack, fits) = (new long[rounded.NodeCount], 0L, true);
        var tails = rounded.Tails;
        var heads = rounded.Heads;
        var capacities = rounded.Capacities;
        for (var arc = 0; arc < tails.Length; arc++)
        {
            var (tail, head, flow) = (tails[arc], heads[arc], flows[arc]);
            var (forward, backward) = (capacities[arc] - flow, rounded.ReverseCapacity(arc) + flow);
            fits &= (forward | backward) >= 0;
            inflows[tail] -= flow;
            inflows[head] += flow;
            slack += side[tail] == side[head] ? 0 : 1 + (side[tail] ? forward : backward);
        }

        ProblemCertificate.Require(fits, "an arc's flow is out of its bounds");
        (inflows[rounded.Source], inflows[rounded.Sink]) = (0, 0);
        for (var node = 0; node < inflows.Length; node++)
        {
            slack += Math.Max(0, side[node] ? -inflows[node] : inflows[node]);
        }

        var sides = new sbyte[inflows.Length];
        for (var node = 0; node < inflows.Length; node++)
        {
            sides[node] = (sbyte)(Math.Abs(inflows[node]) > slack ? Math.Sign(inflows[node]) : 0);
        }

        (sides[rounded.Source], sides[rounded.Sink]) = (1, -1);
        return (sides, slack);
    }

    /// <summary>The decided nodes become nodes 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ArcTable Table, int[] Numbers) Contract(ArcTable arcs, List<int> open, sbyte[] sides)
    {
        var (rest, numbers) = (new ArcTable(2), new int[sides.Length]);
        for (var node = 0; node < sides.Length; node++)
        {
            numbers[node] = sides[node] == 0 ? rest.NodeCount++ : (1 - sides[node]) / 2;
        }

        foreach (var arc in AsSpan(open))
        {
            var (tail, head) = (numbers[arcs.Tails[arc]], numbers[arcs.Heads[arc]]);
            if (Math.Max(tail, head) > 1)
            {
                rest.Add(tail, head, arcs.Capacities[arc], arcs.ReverseCapacities[arc]);
            }
        }

        return (rest, numbers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool[] Expand(int[] numbers, bool[] side)
    {
        var whole = new bool[numbers.Length];
        for (var node = 0; node < whole.Length; node++)
        {
            whole[node] = side[numbers[node]];
        }

        return whole;
    }
}
