using ElectricalFlow.Harness.LongSteps;
using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Coupling;
using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness.Coupling;

/// <summary>
/// Puts every state that a coupled path keeps to the reference's checks. It solves nothing, so it serves at any size.
/// </summary>
internal sealed class ReferenceJudge(ITraceSink sink) : ICoupledObserver
{
    /// <summary>The relative difference between two computations of one figure in doubles.</summary>
    private const double RoundOff = 1e-9;

    /// <summary>A stretch that is all but coupled has lost digits, so ‖γ‖₂ is compared to within this.</summary>
    private const double ViolationRoundOff = 1e-6;

    /// <summary>The last state, under the cut of its round.</summary>
    private CoupledView last = null!;
    private double energy;
    private long rounds;

    public void Started(CoupledPath path) => Judge(path, (ledger, _, view) => CheckState(ledger, view));

    public void Boosted(CoupledPath path, int edges) => Judge(path, (ledger, checks, view) =>
        {
            CheckState(ledger, view);
            var boosted = Enumerable
                .Range(0, path.State.Layout.EdgeCount)
                .Where(edge => view.Length(edge) != last.Length(edge))
                .ToList();
            boosted.ForEach(edge => CheckBoost(checks, view, edge));
            checks.AtMost(StepChecks.Figures, Math.Abs(edges - boosted.Count), 0, "the number of boosted edges");
        });

    /// <summary>
    /// The electrical flow has the least energy of all χ-flows, so Lemma 3.9 holds if it does for the one over the
    /// preconditioning arcs alone. The energy that the engine states comes from its potentials, and is a lower bound.
    /// </summary>
    public void Aimed(CoupledPath path) => Judge(path, (ledger, checks, view) =>
        {
            var (graph, reading, block) = (view.State.Graph, view.Reading, view.State.Graph.FirstPreconditioningArc);
            checks.AtMost(
                "lemma-3.1",
                reading.DualProgress,
                2 * reading.Graph.Size,
                "(1−α)·χᵀy, with F the least cut so far"
            );
            ledger.Preconditioning.Evaluate(reading);

            var (flow, direction) = (new DoubleDouble[graph.ArcCount], new FlowReading(reading.Graph, graph.NodeCount));
            flow[block] = graph.Target / block;
            var resistances = new DoubleDouble[graph.ArcCount];
            resistances[block] = reading.Resistances[block];
            direction.Read(
                new Electrical<DoubleDouble>(
                    resistances,
                    graph.TargetDemands(),
                    flow,
                    new DoubleDouble[graph.NodeCount]
                ),
                reading,
                new(graph)
            );
            ledger.EnergyBound.Evaluate(reading, direction);
            energy =
                Math.Pow(reading.Graph.Target, 2) / (Conductance(path, view) + (block / reading.Resistances[block]));
        });

    public void Progressed(CoupledPath path, RoundFigures figures)
    {
        rounds++;
        Judge(path, (ledger, checks, view) =>
        {
            var (before, delta) = (last.Reading, (last.State.Remaining - view.State.Remaining).ToDouble());
            CheckState(ledger, view);
            ledger.StepBound.Evaluate(
                new RunParameters(PaperVariant.Basic, 0, before.Graph.InitialSize),
                before,
                false,
                delta,
                rounds
            );
            Compare("1−α", figures.Remaining, before.Remaining, RoundOff * before.Remaining);
            Compare("δ", figures.Delta, delta, RoundOff * before.Remaining);
            Compare("energy", figures.Energy, energy, RoundOff * energy);
            Compare("‖γ‖₂", figures.Violation, view.Reading.ViolationNorm, ViolationRoundOff);
            Compare("number of arcs", path.State.Size, view.Reading.Graph.Size, RoundOff * path.State.Size);

            void Compare(string figure, double stated, double found, double allowance) =>
                checks.AtMost(
                    StepChecks.Figures,
                    Math.Abs(stated - found),
                    allowance,
                    $"the error in the engine's {figure}"
                );
        });
    }

    private static void CheckState(CheckLedger ledger, CoupledView view)
    {
        ledger.Feasibility.Evaluate(view.State, view.Reading, new NodeBalance<DoubleDouble>(view.State.Graph));
        ledger.Coupling.Evaluate(view.Reading);
        ledger.ArcGrowth.Evaluate(view.Reading.Graph);
    }

    /// <summary>Of the edges, under the engine's potentials with a drop of 1.</summary>
    private static double Conductance(CoupledPath path, CoupledView view)
    {
        var (layout, potentials, conductance) = (path.State.Layout, path.Circuit.Direction, 0.0);
        Func<int, double> resistance = arc => view.Reading.Resistances[arc];
        for (var edge = 0; edge < layout.EdgeCount; edge++)
        {
            var drop = potentials[layout.Tails[edge]] - potentials[layout.Heads[edge]];
            conductance += drop * drop / view.OverPath(edge, resistance);
        }

        return conductance;
    }

    /// <summary>
    /// The weights must do what the paper's boost of each arc on the path would. Each old resistance that they add may
    /// cost as many arcs as that boost.
    /// </summary>
    private void CheckBoost(CheckCounter checks, CoupledView view, int edge)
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

    private void Judge(CoupledPath path, Action<CheckLedger, CheckCounter, CoupledView> check)
    {
        var (view, checks) = (new CoupledView(path), new CheckCounter(sink));
        var ledger = new CheckLedger(violation => sink.Write(violation with { Precision = "double" }))
        {
            Step = rounds,

            // The view is exact, but the engine's flows have been through doubles.
            Tolerance = new Tolerance(RoundOff, Float64.Epsilon),
        };
        check(ledger, checks, view);
        last = view;
        sink.Write(
            new SummaryEvent(
                ledger.Tallies().Where(tally => tally.Value != CheckTally.None).Concat(checks.Tallies).ToDictionary()
            )
        );
    }
}
