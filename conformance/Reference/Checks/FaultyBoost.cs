using ElectricalFlow.Reference;

namespace ElectricalFlow.Conformance;

internal sealed class FaultyBoost<T>(Mistake mistake) : Boost<T>
    where T : struct, IReal<T>
{
    public override double PathLength(State<T> state, int arc) =>
        mistake switch
        {
            Mistake.PathLengthRoundedDown => base.PathLength(state, arc) - 1,
            Mistake.PathLengthWithoutResidual => 2 + (2 * state.Graph.LargestCapacity),
            Mistake.BoostChangesNothing => 1,
            _ => base.PathLength(state, arc),
        };

    public override BoostStep<T> Run(long number, State<T> state, int[] arcs)
    {
        if (mistake == Mistake.BoostChangesNothing)
        {
            return new(number, state, state, [.. arcs.Select(arc => new BoostedPath(1, [arc]))]);
        }

        var step = base.Run(number, state, arcs);
        var (graph, path) = (step.After.Graph, step.Paths[0].Arcs);
        switch (mistake)
        {
            case Mistake.PathCarriesNoFlow:
                step.After.Flow[path[1]] = 0.0;
                break;
            case Mistake.PathNotJoined:
                graph.Heads[path[^1]] = graph.Tails[path[0]];
                break;
            case Mistake.OldArcKept:
                // The path then lies beside the arc, and takes its first node from the tail.
                (graph.Heads[path[0]], graph.Tails[path[1]]) = (state.Graph.Heads[path[0]], state.Graph.Tails[path[0]]);
                graph.Tails[path[2]] = graph.Heads[path[1]];
                break;
            case Mistake.SecondCopyWide:
                foreach (var arc in path[1..])
                {
                    (graph.Forward[arc], graph.Backward[arc]) = (
                        10 * graph.LargestCapacity,
                        10 * graph.LargestCapacity
                    );
                }

                break;
        }

        return step;
    }

    protected override (T Forward, T Backward) TailCapacities(int tailLength, T slope, T flow) =>
        mistake switch
        {
            Mistake.TailCapacityOffByTwo => base.TailCapacities(tailLength + 2, slope, flow),
            Mistake.TailCapacityInverted => base.TailCapacities(tailLength, 1.0 / slope, flow),
            Mistake.TailNotMirrored => (double.PositiveInfinity, (tailLength / slope) - flow),
            _ => base.TailCapacities(tailLength, slope, flow),
        };
}
