using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference;

/// <summary>
/// Mądry's algorithm as the paper gives it, with each of its statements checked as the run goes. It takes thousands of
/// steps for each target, and is meant for small networks.
/// </summary>
public sealed class ReferenceSolver : MaxFlowSolver, ITraceDescribed
{
    /// <inheritdoc/>
    public override string Name => "reference";

    /// <summary>
    /// The most arcs that it accepts, with each copy in a bundle counted. It also refuses a network whose Laplacian
    /// takes over 10⁷ multiplications to eliminate.
    /// </summary>
    public static int MaxArcs => 10_000;

    /// <summary>The algorithm to run; Section 3's by default.</summary>
    public PaperVariant Variant
    {
        get;
        init =>
            field = Enum.IsDefined(value)
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), value, "not a variant");
    }

    /// <summary>
    /// Section 4's exponent η, from −8 to 0.5; null for the variant's own. The basic variant has no use for it.
    /// </summary>
    public double? Eta
    {
        get;
        init =>
            field = value is null or (>= -8 and <= 0.5)
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), value, "eta must be between -8 and 0.5");
    }

    /// <summary>
    /// Collects violations, so that the run goes on; it gets the first 10 of each part of a statement. When null, the
    /// first violation throws <see cref="CheckViolationException"/>. So does, in either case, one that the run cannot
    /// go on from. A <see cref="CheckViolation.IsKnownErratum">known erratum</see> is collected, but never thrown.
    /// </summary>
    public Action<CheckViolation>? OnViolation { get; init; }

    internal PaperConstants? Constants { get; init; }

    /// <summary>Sees every step's state.</summary>
    internal IStepObserver? Observer { get; init; }

    /// <summary>Where the parts of the algorithm come from. Tests supply faulty ones.</summary>
    internal PartsFactory Parts { get; init; } = new();

    /// <summary>Says whether doubles are wide enough for an instance. Tests overrule it.</summary>
    internal Func<UndirectedInstance, bool> DoublesSuffice { get; init; } = Tolerance.DoublesSuffice;

    RunEvent ITraceDescribed.Describe(RunEvent header) =>
        header with
        {
            Variant = VariantNames.Of(Variant),
            Eta = Eta,
            Constants = Constants,
        };

    internal override EngineAnswer FindMaximum(
        Network network,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        var run = new ReferenceRun(this, network, options, cancellationToken);
        var (value, flows) = BinarySearch.FindMaximum(network, run.Decide);
        return new EngineAnswer(value, flows, ResidualReach.FromSource(network, flows), run.Finish(value));
    }

    internal override TargetAnswer FindTarget(
        Network network,
        Int128 target,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        var run = new ReferenceRun(this, network, options, cancellationToken);
        var decision = run.Decide(target);
        return new TargetAnswer(
            decision.Flows,
            decision.SourceSide,
            run.Finish(decision.Flows is null ? null : target)
        );
    }
}
