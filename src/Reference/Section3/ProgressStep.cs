namespace ElectricalFlow.Reference;

/// <summary>Everything that one progress step of Section 3.2 computes. The next step overwrites it.</summary>
internal sealed class ProgressStep<T>(Graph<T> graph)
    where T : struct, IReal<T>
{
    /// <summary>From 1, for each target.</summary>
    public long Number { get; set; }

    /// <summary>(f, y).</summary>
    public State<T> Before { get; } = new(graph);

    /// <summary>The electrical χ-flow f̃ and its potentials.</summary>
    public Electrical<T> Electrical { get; } = new(graph);

    /// <summary>ρ.</summary>
    public double[] Congestion { get; } = new double[graph.ArcCount];

    /// <summary>δ.</summary>
    public T Delta { get; set; }

    /// <summary>(f̂, ŷ), which the proof of Lemma 3.6 calls (g, z).</summary>
    public State<T> Augmented { get; } = new(graph);

    /// <summary>θ.</summary>
    public T[] Correction { get; } = new T[graph.ArcCount];

    /// <summary>(g′, z).</summary>
    public State<T> Corrected { get; } = new(graph);

    /// <summary>The electrical flow θ̂ that cancels θ's demands, and its potentials.</summary>
    public Electrical<T> Fixing { get; } = new(graph);

    /// <summary>(f⁺, y⁺).</summary>
    public State<T> After { get; } = new(graph);
}
