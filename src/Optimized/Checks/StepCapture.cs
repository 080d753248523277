using ElectricalFlow.Optimized.Layouts;
using ElectricalFlow.Optimized.PathFollowing;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>Copies each step of a path out of its vectors and its layout, into a <see cref="StepRecord"/>.</summary>
internal sealed class StepCapture(Action<StepRecord> onStep, Thresholds thresholds)
{
    private CentralPath path = null!;
    private StepRecord step = null!;
    private List<SolveRecord> solves = [];

    /// <summary>The network's node at each place of the layout.</summary>
    private int[] nodes = [];

    private Layout Layout => path.Graph.Layout;

    private int Source => nodes[Layout.Halves[0].Source];

    public void Begin(CentralPath path, StepKind kind, long number)
    {
        (this.path, solves, nodes) = (path, [], new int[path.Graph.Layout.Size]);
        foreach (var (node, place) in Layout.Places.ToArray().Index().Where(entry => entry.Item >= 0))
        {
            nodes[place] = node;
        }

        nodes = [.. Enumerable.Range(0, nodes.Length).Select(place => nodes[Layout.Canonical(place)])];
        step = new StepRecord(kind, State(), solves)
        {
            Number = number,
            Source = Source,
            Sink = nodes[Layout.Halves[0].Sink],
        };
    }

    public void BeforeSolve()
    {
        var demands = new double[Layout.Places.Length];
        for (var place = 0; place < nodes.Length; place++)
        {
            demands[nodes[place]] += path.Solver.Residual[place];
        }

        var targets = OnEdges(lane => new BothWays(
            lane.Group.Targets[lane.Place],
            lane.Group.Targets[lane.Place + EdgeLanes.Count]
        ));
        var conductances = OnEdges(lane => lane.Edge is { } edge ? path.Solver.Conductances[edge] : 0);
        solves.Add(new SolveRecord(targets, conductances, demands));
    }

    public void AfterSolve(ReadOnlySpan<double> potentials, double squaredError) =>
        solves[^1] = solves[^1] with
        {
            Potentials = OnNodes(potentials.ToArray()),
            AllowedError = Math.Sqrt(squaredError),
        };

    public void Measured(StepLengths longest, int stride) =>
        solves[^1] = solves[^1] with
        {
            Longest = longest,
            Stride = stride,
            Judged = OnEdges(lane => lane.Index / thresholds.RunEdges % stride == 0),
        };

    public void End(StepLengths lengths) => onStep(step with { Lengths = lengths, After = State() });

    private PathState State() => new(OnEdges(Edge), OnNodes(path.Potentials.ToArray()));

    private PathEdge Edge(Lane lane)
    {
        var (group, place) = (lane.Group, lane.Place);
        var residual = new BothWays(group.ForwardResidual[place], group.BackwardResidual[place]);
        var slack = new BothWays(group.ForwardSlack[place], group.BackwardSlack[place]);
        if (lane.Edge is not { } edge)
        {
            return new PathEdge(Source, Source, new BothWays(1, 1), residual, slack);
        }

        var (forward, backward) = path.Graph.Capacities[edge];
        return new PathEdge(
            nodes[Layout.Tails[edge]],
            nodes[Layout.Heads[edge]],
            new(forward, backward),
            residual,
            slack
        );
    }

    private double[] OnNodes(double[] potentials) =>
        Array.ConvertAll(Layout.Places.ToArray(), place => place < 0 ? 0 : potentials[place]);

    private T[] OnEdges<T>(Func<Lane, T> read)
    {
        List<T> values = [];
        foreach (var (number, range) in Layout.Halves.Index())
        {
            var half = path.Half(number);
            for (var index = 0; index < half.PaddedEdgeCount; index++)
            {
                var edge = range.FirstEdge + index;
                values.Add(
                    read(new Lane(half.Groups[index / EdgeLanes.Count], index, edge < range.EndEdge ? edge : null))
                );
            }
        }

        return [.. values];
    }

    /// <summary>The index counts within a half. The edge of the layout is null for a lane that only fills up.</summary>
    private readonly record struct Lane(EdgeLanes Group, int Index, int? Edge)
    {
        public int Place => Index % EdgeLanes.Count;
    }
}
