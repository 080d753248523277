namespace ElectricalFlow.Reference.Checks;

/// <summary>The measurements of one iteration on one graph. Each iteration overwrites them.</summary>
internal sealed class Readings<T>
    where T : struct, IReal<T>
{
    public Readings(Graph<T> graph)
    {
        Facts = GraphFacts.Of(graph);
        Balance = new NodeBalance<T>(graph);
        Forest = new RoutingForest(graph.NodeCount, graph.Source, graph.Tails, graph.Heads);
        Before = new StateReading(Facts);
        Direction = new FlowReading(Facts, graph.NodeCount);
        Augmented = new StateReading(Facts);
        Correction = new ArcValues(graph.ArcCount);
        Corrected = new StateReading(Facts);
        Cancelling = new FlowReading(Facts, graph.NodeCount);
        After = new StateReading(Facts);
    }

    public GraphFacts Facts { get; }

    public NodeBalance<T> Balance { get; }

    public RoutingForest Forest { get; }

    public StateReading Before { get; private set; }

    public FlowReading Direction { get; }

    public StateReading Augmented { get; }

    /// <summary>The fixing step's correction θ, equation (31).</summary>
    public ArcValues Correction { get; }

    public StateReading Corrected { get; }

    /// <summary>The electrical flow θ̂ that cancels the correction's demands.</summary>
    public FlowReading Cancelling { get; }

    public StateReading After { get; private set; }

    public void Read(Augmentation<T> augmentation, Fixing<T> fixing)
    {
        Augmented.Read(augmentation.After);
        Corrected.Read(fixing.Corrected);
        After.Read(fixing.After);
        Cancelling.Read(fixing.Cancelling, Corrected, Balance);
        Correction.Read(fixing.Correction);
    }

    /// <summary>The next step starts where the last one ended.</summary>
    public void Advance() => (Before, After) = (After, Before);
}

/// <summary>What a trace says of a progress step, as the checks measured it.</summary>
internal readonly record struct StepFigures(double Energy, double Gamma, double? EnergyBound, double DeltaBound);
