using System.Globalization;
using ElectricalFlow.Optimized.Coupling;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>
/// The trace of one coupled path, in the engine's own figures. They are not checked here: that is for the judge, which
/// shares no code with the engine.
/// </summary>
internal sealed class CoupledTrace(CheckCounter checks, ITraceSink sink, SolveContext context, ICoupledObserver? judge)
    : ICoupledObserver
{
    private long arcs;

    public void Started(CoupledPath path)
    {
        (arcs, checks.Step) = ((long)path.State.Size, context.Steps + 1);
        sink.Write(new TargetEvent(path.Cut.Target.ToString("0.#", CultureInfo.InvariantCulture), arcs, "double"));
        judge?.Started(path);
    }

    public void Boosted(CoupledPath path, int edges)
    {
        var before = arcs;
        arcs = (long)Math.Ceiling(path.State.Size);
        sink.Write(new BoostEvent(checks.Step, arcs - before, arcs) { Count = edges, Preconditioning = 0 });
        judge?.Boosted(path, edges);
    }

    public void Aimed(CoupledPath path) => judge?.Aimed(path);

    public void Progressed(CoupledPath path, RoundFigures figures)
    {
        var remaining = path.Cut.Lack / path.Cut.Target;
        sink.Write(
            new ProgressEvent(checks.Step, 1 - remaining, figures.Delta, figures.Energy, figures.Violation, arcs)
            {
                Remaining = remaining,
                EnergyBound = 200 * path.State.Size / (figures.Remaining * figures.Remaining),
            }
        );
        judge?.Progressed(path, figures);
        checks.Step++;
    }
}
