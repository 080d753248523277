using ElectricalFlow.Strict;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness.Lockstep;

/// <summary>What to compare.</summary>
internal sealed record LockstepOptions
{
    public string? Variant { get; init; }

    public double? Eta { get; init; }

    public PaperConstants? Constants { get; init; }

    /// <summary>Null runs the maximum and one more, which end in a flow and in a cut.</summary>
    public Int128? Target { get; init; }

    /// <summary>The largest relative difference that counts as the same; null derives it from U·m.</summary>
    public double? Tolerance { get; init; }

    public ITraceSink? ReferenceTrace { get; init; }

    public ITraceSink? StrictTrace { get; init; }

    /// <summary>
    /// Called after each of the strict engine's iterations in doubles. Tests plant a divergence here.
    /// </summary>
    public Action<StrictRun<Float64>>? AfterIteration { get; init; }
}

/// <summary>
/// The progress steps and boosts that were compared, the largest relative difference in them, and the first divergence.
/// Stalled says that the variant came to a stop short of an answer.
/// </summary>
internal sealed record LockstepResult(
    long Steps,
    long Boosts,
    double LargestDifference,
    double Tolerance,
    Divergence? Divergence,
    bool Stalled
);

/// <summary>Where the engines first differ. Arcs and nodes are those of the preconditioned graph, from 0.</summary>
internal sealed record Divergence(long Step, string Quantity, double Reference, double Strict)
{
    public int? Arc { get; init; }

    public int? Node { get; init; }

    /// <summary>Relative to the quantity's scale; infinite where the engines did different things.</summary>
    public double Difference { get; init; } = double.PositiveInfinity;

    /// <summary>What each did, where that is no number.</summary>
    public (string Reference, string Strict)? Actions { get; init; }

    public string Detail =>
        Actions is { } actions
            ? $"the reference {actions.Reference}, and the strict engine {actions.Strict}"
            : $"{Quantity}{(Node is null ? "" : $" of node {Node}")} is {Reference:R} in the reference and {Strict:R} "
                + "in the strict engine";

    public override string ToString() =>
        $"the engines part at step {Step}{(Arc is null ? "" : $", arc {Arc}")}: {Detail}";
}
