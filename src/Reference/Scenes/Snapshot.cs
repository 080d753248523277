using ElectricalFlow.Reference.Checks;

namespace ElectricalFlow.Reference.Scenes;

/// <summary>
/// A copy of what a scene needs of a state. Nobody knows that an iteration is worth drawing until it is over, and by
/// then an engine may have overwritten the state that it began with.
/// </summary>
internal sealed class Snapshot(Origin[] arcs, int nodeCount)
{
    public Origin[] Arcs => arcs;

    public double[] Flows { get; } = new double[arcs.Length];

    public double[] Residuals { get; } = new double[arcs.Length];

    /// <summary>The signed ρₑ, if there is an <see cref="Energy"/>.</summary>
    public double[] Congestion { get; } = new double[arcs.Length];

    /// <summary>The embedding, from 0 at the source to 1 at the sink.</summary>
    public double[] Positions { get; } = new double[nodeCount];

    public GraphFacts Graph { get; private set; } = null!;

    public (int Source, int Sink) Terminals { get; private set; }

    public double Remaining { get; private set; }

    public double? Energy { get; private set; }

    public Norms Norms { get; private set; }

    public int MostCongested => Enumerable.Range(0, arcs.Length).MaxBy(Weight);

    /// <summary>How much a stored arc matters to a drawing: by its congestion, or else by how full it is.</summary>
    public double Weight(int arc) => Math.Abs(Energy is null ? Flows[arc] / Residuals[arc] : Congestion[arc]);

    /// <summary>At y = 0 all nodes lie in one place, so the potentials show where they are about to go.</summary>
    public void Read<T>(State<T> state, StateReading reading, FlowReading? direction, T[]? potentials)
        where T : struct, IReal<T>
    {
        (Graph, Remaining, Terminals) = (reading.Graph, reading.Remaining, (state.Graph.Source, state.Graph.Sink));
        (Energy, Norms) = (direction?.Energy, direction?.Norms ?? default);
        T.ToDoubles(state.Flow, Flows);
        reading.Residuals.Span[..arcs.Length].CopyTo(Residuals);
        direction?.Congestion.Span[..arcs.Length].CopyTo(Congestion);
        var line = reading.TerminalStretch == 0 ? potentials ?? state.Embedding : state.Embedding;
        var length = T.Difference(line[Terminals.Sink], line[Terminals.Source]);
        for (var node = 0; node < Positions.Length; node++)
        {
            Positions[node] = length == 0 ? 0.5 : T.Difference(line[node], line[Terminals.Source]) / length;
        }
    }
}
