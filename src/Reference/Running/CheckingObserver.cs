using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Reference.Scenes;

namespace ElectricalFlow.Reference;

/// <summary>Checks and records each stage of one target's run, and ends a run that cannot go on.</summary>
internal sealed class CheckingObserver<T>(
    DecisionProblem problem,
    RunParameters parameters,
    CheckLedger ledger,
    StepRecorder recorder
) : IRunObserver<T>
    where T : struct, IReal<T>
{
    private readonly Checker<T> checker = new(ledger, parameters, recorder.Trace);

    // For each arc that a boost has added, the edge on whose path it lies.
    private readonly Dictionary<int, int> edges = [];

    public void Started(State<T> state)
    {
        recorder.Started(problem.Target, state.Graph, parameters);
        ledger.EarlierSteps = recorder.EarlierSteps;
        ledger.Scenes = recorder.Trace is { } trace
            ? new(trace, Origins.Through(problem, trace, arc => (EdgeOf(arc), EdgeOf(arc))))
            : null;
        checker.Started(state);
    }

    public void Progressed(ProgressStep<T> step)
    {
        checker.Solved(step.Number, step.Before, step.Direction.Electrical);
        recorder.Progressed(step, checker.Progressed(step.Augmentation, step.Fixing), checker.Gate);
        checker.StopIfBroken();
    }

    public void BoostPlanned(long number, Direction<T> direction, int[] arcs, double[] lengths)
    {
        checker.Solved(number, direction.Start, direction.Electrical);
        checker.BoostPlanned(new(arcs.ToDictionary(arc => arc, _ => 1.0), lengths.Sum(length => length - 1)));
    }

    public void Boosted(BoostStep<T> step)
    {
        foreach (var path in step.Paths)
        {
            Array.ForEach(path.Arcs, arc => edges[arc] = EdgeOf(path.Replaced));
        }

        checker.Boosted(step);
        recorder.Boosted(step, checker.Gate);
        checker.StopIfBroken();
    }

    public void Certified(State<T> state, bool[] sourceSide)
    {
        checker.Certified(problem.Instance, state, sourceSide);
        checker.Reduced(problem, sourceSide);
    }

    public void Routed(MappedFlow flow)
    {
        checker.Terminated();
        checker.Reduced(problem, flow);
    }

    private int EdgeOf(int arc) => edges.GetValueOrDefault(arc, arc);
}
