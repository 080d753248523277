using ElectricalFlow.Harness.LongSteps;
using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Coupling;
using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Reference.Scenes;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness.Coupling;

/// <summary>
/// Puts every state that a coupled path keeps to the reference's checks. It solves nothing, so it serves at any size.
/// </summary>
internal sealed class ReferenceJudge(CheckCounter checks) : ICoupledObserver
{
    /// <summary>The relative difference between two computations of one figure in doubles.</summary>
    private const double RoundOff = 1e-9;

    /// <summary>A stretch that is all but coupled has lost digits, so ‖γ‖₂ is compared to within this.</summary>
    private const double ViolationRoundOff = 1e-6;

    /// <summary>The state that is being judged, and the one before it.</summary>
    private CoupledView view = null!;
    private CoupledView last = null!;
    private CheckLedger ledger = null!;
    private SceneRecorder scenes = null!;
    private double energy;
    private long rounds;

    public void Started(CoupledPath path)
    {
        scenes = CoupledScenes.Start(path, checks, () => view);
        Read(path);
        CheckState();
        Report();
    }

    public void Boosted(CoupledPath path, int edges)
    {
        Show(path, Conductance(path));
        Read(path);
        CheckState();
        var boosted = Enumerable
            .Range(0, path.State.Layout.EdgeCount)
            .Where(edge => view.Length(edge) != last.Length(edge))
            .ToList();
        scenes.Boosting(boosted, null, null);
        boosted.ForEach(CheckBoost);
        Compare("number of boosted edges", edges, boosted.Count, 0);
        Report();
    }

    /// <summary>
    /// The electrical flow has the least energy of all χ-flows, so Lemma 3.9 holds if it does for the one over the
    /// preconditioning arcs alone. The energy that the engine states comes from its potentials, and is a lower bound.
    /// </summary>
    public void Aimed(CoupledPath path)
    {
        Read(path);
        var conductance = Conductance(path);
        Show(path, conductance);
        var (graph, reading, block) = (view.State.Graph, view.Reading, view.State.Graph.FirstPreconditioningArc);
        checks.AtMost("lemma-3.1", reading.DualProgress, 2 * reading.Graph.Size, "(1−α)·χᵀy under the least cut");
        ledger.Preconditioning.Evaluate(reading);

        var (flow, resistances) = (new DoubleDouble[graph.ArcCount], new DoubleDouble[graph.ArcCount]);
        (flow[block], resistances[block]) = (graph.Target / block, reading.Resistances[block]);
        var direct = new FlowReading(reading.Graph, graph.NodeCount);
        direct.Read(
            new(resistances, graph.TargetDemands(), flow, new DoubleDouble[graph.NodeCount]),
            reading,
            new NodeBalance<DoubleDouble>(graph)
        );
        ledger.EnergyBound.Evaluate(reading, direct);
        energy = Math.Pow(reading.Graph.Target, 2) / conductance;
        Report();
    }

    public void Progressed(CoupledPath path, RoundFigures figures)
    {
        rounds++;
        Read(path);
        CheckState();
        var (before, delta) = (last.Reading, (last.State.Remaining - view.State.Remaining).ToDouble());
        ledger.StepBound.Evaluate(new(PaperVariant.Basic, 0, before.Graph.InitialSize), before, false, delta, rounds);
        Compare("1−α", figures.Remaining, before.Remaining, RoundOff * before.Remaining);
        Compare("δ", figures.Delta, delta, RoundOff * before.Remaining);
        Compare("energy", figures.Energy, energy, RoundOff * energy);
        Compare("‖γ‖₂", figures.Violation, view.Reading.ViolationNorm, ViolationRoundOff);
        Compare("number of arcs", path.State.Size, view.Reading.Graph.Size, RoundOff * path.State.Size);
        Report();
    }

    private void Read(CoupledPath path)
    {
        (last, view) = (view, new CoupledView(path));
        scenes.Renew();
        ledger = new CheckLedger(violation => checks.Write(violation with { Precision = "double" }))
        {
            Step = rounds,
            Scenes = scenes,

            // The view is exact, but the engine's flows have been through doubles.
            Tolerance = new Tolerance(RoundOff, Float64.Epsilon),
        };
    }

    private void Show(CoupledPath path, double conductance)
    {
        if (checks.WantsProgress)
        {
            scenes.Show(checks.Step, view, path, conductance);
        }
    }

    private void Report()
    {
        var tallies = ledger.Tallies().Where(tally => tally.Value != CheckTally.None).ToDictionary();
        checks.Write(new SummaryEvent(tallies));

        // No later round may come to finish the scene.
        if (tallies.Values.Any(tally => tally.Violated > 0))
        {
            scenes.Ended(view.State, view.Reading);
        }
    }

    private void CheckState()
    {
        ledger.Feasibility.Evaluate(view.State, view.Reading, new NodeBalance<DoubleDouble>(view.State.Graph));
        ledger.Coupling.Evaluate(view.Reading);
        ledger.ArcGrowth.Evaluate(view.Reading.Graph);
    }

    private void Compare(string figure, double stated, double found, double allowance) =>
        checks.AtMost(StepChecks.Figures, Math.Abs(stated - found), allowance, $"the error in the engine's {figure}");

    /// <summary>Of all arcs, under the engine's potentials with a drop of 1.</summary>
    private double Conductance(CoupledPath path)
    {
        var (layout, potentials, conductance) = (path.State.Layout, path.Circuit.Direction, 0.0);
        Func<int, double> resistance = arc => view.Reading.Resistances[arc];
        for (var edge = 0; edge < layout.EdgeCount; edge++)
        {
            var drop = potentials[layout.Tails[edge]] - potentials[layout.Heads[edge]];
            conductance += drop * drop / view.OverPath(edge, resistance);
        }

        return conductance + (layout.EdgeCount / resistance(layout.EdgeCount));
    }

    /// <summary>
    /// The weights must do what the paper's boost of each arc on the path would. Each old resistance that they add may
    /// cost as many arcs as that boost.
    /// </summary>
    private void CheckBoost(int edge)
    {
        var (papers, resistance) = (new Boost<DoubleDouble>(), Resistance(last));
        var moved = Math.Abs(DoubleDouble.Difference(view.State.Flow[edge], last.State.Flow[edge]));
        checks.AtMost("boost", moved, 0, "the change in the path's flow", edge);
        checks.AtMost("boost", 2 * resistance, Resistance(view) * (1 + RoundOff), "twice the old resistance", edge);
        checks.AtMost(
            "boost",
            Math.Abs(Slope(view) - Slope(last)),
            RoundOff * view.Length(edge) / view.Reading.Residuals[edge],
            "the change in the path's slope",
            edge
        );
        var allowed =
            ((Resistance(view) / resistance) - 1) * last.OverPath(edge, arc => papers.PathLength(last.State, arc) - 1);
        checks.AtMost("boost", view.Length(edge) - last.Length(edge), allowed, "the arcs added to the path", edge);

        double Resistance(CoupledView of) => of.OverPath(edge, arc => of.Reading.Resistances[arc]);
        double Slope(CoupledView of) => of.OverPath(edge, arc => of.Reading.Slopes[arc]);
    }
}
