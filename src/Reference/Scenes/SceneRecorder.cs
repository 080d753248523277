using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference.Scenes;

/// <summary>
/// Writes the scenes of one target's run: around each boost and each first violation, and on a small graph frames of
/// the whole. A scene waits for the next iteration, whose electrical flow gives the congestion afterwards.
/// </summary>
internal sealed class SceneRecorder(ITraceSink trace, Origins origins)
{
    private const int MostBoosts = 2000;
    private const int MostInFocus = 3;
    private const int MostFrameNodes = 30;
    private const int MostFrameLines = 150;

    /// <summary>Frames come at so many even steps of α, and so many of ln(1−α).</summary>
    private const int Frames = 40;

    private readonly List<(SceneEvent Scene, Origin[] Focus)> waiting = [];
    private Origin[]? arcs;
    private Snapshot? begun;
    private Snapshot? spare;
    private Neighbourhood? whole;
    private double nextFrame = 1;
    private long step;
    private int boosts;

    public string NameOf(int arc) => origins.EdgeName(origins.Of(arc));

    /// <summary>The engine has a new graph.</summary>
    public void Renew() => arcs = null;

    /// <summary>An iteration begins, which ends the one before.</summary>
    public void Solved<T>(long number, State<T> state, StateReading reading, FlowReading direction, T[] potentials)
        where T : struct, IReal<T>
    {
        if (!trace.WantsProgress)
        {
            return;
        }

        var now = Take(state, reading, direction, potentials);
        whole = begun is null && IsSmall(now) ? Neighbourhood.Whole(origins, now) : whole;
        WriteWaiting(begun ?? now, begun is null ? null : now);
        (spare, begun, step) = (begun, now, number);
        if (now.Remaining <= nextFrame)
        {
            WriteFrame(number, now);
        }
    }

    /// <summary>The terms are those of a norm that failed, for each stored arc.</summary>
    public void Violated(ViolationEvent violation, ArcValues? terms)
    {
        if (!trace.WantsProgress)
        {
            return;
        }

        var (arc, reason) = (violation.Arc, terms) switch
        {
            ({ } failed, _) => ((int?)failed, "failed the check"),
            (_, { }) => (terms.Span.IndexOf(terms.Span.ToArray().Max()), "was furthest from its coupling"),
            _ => (null, "was the most congested"),
        };
        var scene = new SceneEvent(violation.Step, SceneEvent.OfViolation, null!)
        {
            Check = violation.Check,
            Detail = violation.Detail,
            Reason = reason,
        };
        waiting.Add((scene, arc is { } known ? [origins.Of(known)] : []));
    }

    public void Boosting(IEnumerable<int> chosen, double? highEnergy, double? boostSize)
    {
        if (begun is { } before && boosts++ < MostBoosts)
        {
            var scene = new SceneEvent(step, SceneEvent.OfBoost, null!)
            {
                HighEnergy = highEnergy,
                BoostSize = boostSize,
            };
            var focus = chosen.OrderByDescending(before.Weight).Select(arc => before.Arcs[arc]);
            waiting.Add((scene, [.. focus.DistinctBy(Neighbourhood.Pair).Take(MostInFocus)]));
        }
    }

    /// <summary>The run ends within an iteration that has changed nothing.</summary>
    public void Stopped()
    {
        if (begun is not null)
        {
            WriteWaiting(begun, null);
        }
    }

    /// <summary>The run ends in this state, whose electrical flow is never found.</summary>
    public void Ended<T>(State<T> state, StateReading reading)
        where T : struct, IReal<T>
    {
        if (trace.WantsProgress)
        {
            var last = Take(state, reading, null, null);
            WriteWaiting(begun ?? last, begun is null ? null : last);
            WriteFrame(step + 1, last);
        }
    }

    private static bool IsSmall(Snapshot state) =>
        !state.Arcs.SelectMany(arc => new[] { arc.Tail, arc.Head }).Distinct().Skip(MostFrameNodes).Any()
        && state.Arcs.DistinctBy(Neighbourhood.Pair).Count() <= MostFrameLines;

    private Snapshot Take<T>(State<T> state, StateReading reading, FlowReading? direction, T[]? potentials)
        where T : struct, IReal<T>
    {
        arcs ??= [.. Enumerable.Range(0, state.Flow.Length).Select(origins.Of)];
        var snapshot = spare?.Arcs == arcs ? spare : new Snapshot(arcs, origins.NodeCount);
        snapshot.Read(state, reading, direction, potentials);
        return snapshot;
    }

    private void WriteWaiting(Snapshot before, Snapshot? after)
    {
        foreach (var (scene, focus) in waiting)
        {
            var part = Neighbourhood.Around(origins, before, focus is [] ? [before.Arcs[before.MostCongested]] : focus);
            trace.Write(scene with { Before = part.Draw(before), After = after is null ? null : part.Draw(after) });
        }

        // So that a player can stop at each of them.
        if (waiting.Count > 0 && boosts <= Frames && before.Remaining < 1)
        {
            WriteFrame(step, before);
        }

        waiting.Clear();
    }

    private void WriteFrame(long number, Snapshot state)
    {
        var remaining = state.Remaining;
        nextFrame = Math.Max(remaining - (1.0 / Frames), remaining * Math.Pow(state.Graph.Target, -1.0 / Frames));
        if (whole is not null)
        {
            trace.Write(new SceneEvent(number, SceneEvent.OfFrame, whole.Draw(state)));
        }
    }
}
