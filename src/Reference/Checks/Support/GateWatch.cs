using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Tells when boosts will not open the gate. On billions of arcs, Invariant 4.2 would take days to end such a run. The
/// boosting steps in a row are judged in stretches of a fraction of a second's work, by counts and not by the clock.
/// </summary>
internal sealed class GateWatch(RunParameters parameters)
{
    private const int StretchWork = 1_000_000;

    /// <summary>A gate that would take more stretches than this to open, at the pace of the last, is stuck.</summary>
    private const int MostStretches = 50;

    /// <summary>Invariant 4.2 gives a verdict, which is worth so many stretches more.</summary>
    private const int StretchesForVerdict = 10;

    private long boosts;
    private double firstExcess;
    private (long Boosts, double Excess, double Size) stretch;

    public void Progressed() => boosts = 0;

    /// <summary>Takes each boosting step before it is made.</summary>
    public bool IsStuck(GateReading gate, GraphFacts graph)
    {
        var excess = gate.Congestion / gate.Bound;
        if (boosts++ == 0)
        {
            (firstExcess, stretch) = (excess, (boosts, excess, graph.Size));
        }

        if (boosts - stretch.Boosts < Math.Clamp(StretchWork / graph.ArcCount, 10, 1000))
        {
            return false;
        }

        var (gain, growth) = (stretch.Excess - excess, graph.Size - stretch.Size);
        stretch = (boosts, excess, graph.Size);
        return excess - 1 > MostStretches * gain
            && graph.Size + (StretchesForVerdict * growth) <= 1.1 * graph.InitialSize;
    }

    public StuckEvent Describe(long step, GateReading gate, BoostPlan plan, GraphFacts graph)
    {
        var (first, end) = graph.Preconditioning;
        return new(step, boosts - 1, gate.Congestion / gate.Bound)
        {
            FirstExcess = firstExcess,
            Preconditioning = plan.Chosen.Keys.Any(arc => arc >= first && arc < end),
            Eta = parameters.HasPapersGate ? parameters.Eta - Math.Log(firstExcess, parameters.InitialSize) : null,
            GateConstant = parameters.HasPapersGate ? parameters.GateConstant / firstExcess : null,
        };
    }
}
