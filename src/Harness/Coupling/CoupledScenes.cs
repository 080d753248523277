using ElectricalFlow.Optimized.Checks;
using ElectricalFlow.Optimized.Coupling;
using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Reference.Scenes;

namespace ElectricalFlow.Harness.Coupling;

/// <summary>
/// Shows the states of a coupled path to a <see cref="SceneRecorder"/>, as the paper's engines do theirs.
/// </summary>
internal static class CoupledScenes
{
    /// <summary>An edge here stands for all of the input's arcs between its ends.</summary>
    public static SceneRecorder Start(CoupledPath path, CheckCounter trace, Func<CoupledView> current)
    {
        var layout = path.State.Layout;
        return new(trace, new Origins(layout.Size, Of, Node, Name));

        Origin Of(int arc) =>
            current().EdgeOf(arc) is var edge && edge < layout.EdgeCount
                ? new(edge, edge, layout.Canonical(layout.Tails[edge]), layout.Canonical(layout.Heads[edge]), false)
                : new(edge, edge, layout.Halves[0].Source, layout.Halves[0].Sink, true);

        string Node(int node) => trace.NameOf(layout.Places.AsSpan().IndexOf(node));

        string Name(Origin arc) =>
            arc.IsPreconditioning ? Origins.Preconditioning : $"the edge {Node(arc.Tail)}–{Node(arc.Head)}";
    }

    /// <summary>The engine's potentials have a drop of 1, which drives a flow of the given conductance.</summary>
    public static void Show(
        this SceneRecorder scenes,
        long step,
        CoupledView view,
        CoupledPath path,
        double conductance
    )
    {
        var (graph, layout) = (view.State.Graph, path.State.Layout);
        var potentials = new DoubleDouble[graph.NodeCount];
        for (var node = 0; node < layout.Size; node++)
        {
            potentials[node] = path.Circuit.Direction[node];
        }

        var (flow, resistances) = (new DoubleDouble[graph.ArcCount], new DoubleDouble[graph.ArcCount]);
        Func<int, double> resistance = arc => view.Reading.Resistances[arc];
        for (var arc = 0; arc < flow.Length; arc++)
        {
            var edge = view.EdgeOf(arc);
            var current =
                edge < layout.EdgeCount
                    ? (potentials[layout.Tails[edge]] - potentials[layout.Heads[edge]]).ToDouble()
                        / view.OverPath(edge, resistance)
                    : 1 / resistance(arc);
            (flow[arc], resistances[arc]) = (current * view.Reading.Graph.Target / conductance, resistance(arc));
        }

        var direction = new FlowReading(view.Reading.Graph, graph.NodeCount);
        direction.Read(
            new(resistances, graph.TargetDemands(), flow, potentials),
            view.Reading,
            new NodeBalance<DoubleDouble>(graph)
        );
        scenes.Solved(step, view.State, view.Reading, direction, potentials);
    }
}
