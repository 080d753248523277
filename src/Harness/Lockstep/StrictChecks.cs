using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Reference.Scenes;
using ElectricalFlow.Strict;

namespace ElectricalFlow.Harness.Lockstep;

/// <summary>
/// Hands every stage of one target's run in the strict engine to the reference's checks, at their own tolerances.
/// </summary>
internal sealed class StrictChecks<T>(StrictRun<T> run, CheckLedger ledger, RunParameters parameters) : IStageWatcher<T>
    where T : struct, IReal<T>
{
    private readonly Checker<T> checker = new(ledger, parameters, run.Task.Options.Trace);
    private ReferenceView<T> view = new(run.Step.Graph);

    /// <summary>The number, in the written-out graph, of the edge that a check has named.</summary>
    public long ArcNumber(int edge) => run.Numbers.OfEdge(view.Graph, edge);

    public void Started()
    {
        ledger.EarlierSteps = run.Task.EarlierSteps;
        ledger.Scenes = run.Task.Options.Trace is { } trace
            ? new(
                trace,
                Origins.Through(view.Problem(run.Task), trace, edge =>
                    (view.Graph.Places[edge].Bundle, ArcNumber(edge))
                )
            )
            : null;
        checker.Started(view.Of(run.Step.Current));
        checker.StopIfBroken();
    }

    public void Solved()
    {
        var step = run.Step;
        checker.Solved(run.Steps + 1, view.Of(step.Current), step.Direction.Under(step.Current));
    }

    public void Progressed()
    {
        var step = run.Step;
        var cancelling = step.Cancelling.Under(step.Corrected);
        checker.Progressed(
            new Augmentation<T>(step.Delta, view.Of(step.Augmented)),
            new Fixing<T>(step.Correction, view.Of(step.Corrected), cancelling, view.Of(step.Current))
        );
        checker.StopIfBroken();
    }

    public void BoostPlanned(IReadOnlyList<BoostChoice> chosen, double added)
    {
        var counts = chosen.AggregateBy(choice => choice.Edge, 0.0, (sum, choice) => sum + (double)choice.Arcs);
        checker.BoostPlanned(new BoostPlan(counts.ToDictionary(), added));
    }

    public void Boosted(StrictBoost<T> boost)
    {
        var before = view.Of(boost.Before);
        var paths = boost.Paths.Select(path => new BoostedPath(path.Length, path.Edges) { Replaced = path.Replaced });
        view = new ReferenceView<T>(boost.After.Graph);
        checker.Boosted(new BoostStep<T>(run.Steps + 1, before, view.Of(boost.After), [.. paths]));
        if (run.Step.Current != boost.After)
        {
            view = new ReferenceView<T>(run.Step.Graph);
            checker.CheckState(view.Of(run.Step.Current));
        }

        checker.StopIfBroken();
    }

    public void Certified(bool[] sourceSide)
    {
        var problem = view.Problem(run.Task);
        checker.Certified(problem.Instance, view.Of(run.Step.Current), sourceSide);
        checker.Reduced(problem, sourceSide);
    }

    public void Routed(long[] rounded, long[] finished)
    {
        var onEdges = Array.ConvertAll(BundleRounding.TotalFlows(run.Step.Current), FixedPoint.Of);
        var onArcs = Array.ConvertAll(rounded, units => units * FixedPoint.One);
        checker.Terminated();
        checker.Reduced(view.Problem(run.Task), new MappedFlow(onEdges, onArcs, finished));
    }
}
