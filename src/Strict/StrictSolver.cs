using ElectricalFlow.Tracing;

namespace ElectricalFlow.Strict;

/// <summary>
/// The paper's own steps, boosts included, on graphs too large for the reference. It keeps alike arcs as one, so that
/// billions of them cost no more than a few.
/// </summary>
internal class StrictSolver : MaxFlowSolver
{
    /// <summary>
    /// How many steps a trace holds in full. Bundles make runs of millions of steps an ordinary thing.
    /// </summary>
    private const int FullSteps = 100_000;
    private const int FullStepsWithBundles = 1000;

    public override string Name => "strict";

    public StrictVariant Variant { get; init; }

    /// <summary>Section 4's exponent η; null for the variant's own.</summary>
    public double? Eta { get; init; }

    public PaperConstants? Constants { get; init; }

    /// <summary>Whether to compute in double-double even where doubles suffice.</summary>
    public bool IsAlwaysWide { get; init; }

    internal override EngineAnswer FindMaximum(
        Network network,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        var search = Search(network, options, cancellationToken);
        var (flows, value) = Guard(search, search.FindMaximum);
        return new EngineAnswer(value, flows, ResidualReach.FromSource(network, flows), search.Finish(value));
    }

    internal override TargetAnswer FindTarget(
        Network network,
        Int128 target,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        var search = Search(network, options, cancellationToken);
        var (flows, sourceSide) = Guard(search, () => search.Decide(target));
        return new TargetAnswer(flows, sourceSide, search.Finish(flows is null ? null : target));
    }

    protected virtual IStrictWatcher? CreateWatcher(SolveOptions options, CancellationToken cancellationToken) => null;

    /// <summary>Runs the search. An engine whose watcher can end it closes the trace here.</summary>
    protected virtual TResult Guard<TResult>(StrictSearch search, Func<TResult> work) => work();

    private StrictSearch Search(Network network, SolveOptions options, CancellationToken cancellationToken)
    {
        if (options.Trace is { } trace)
        {
            var fullSteps = network.HasBundles ? FullStepsWithBundles : FullSteps;
            options = options with { Trace = new ThinnedTrace(trace, fullSteps) };
        }

        var watcher = CreateWatcher(options, cancellationToken);
        return new StrictSearch(this, StrictSearch.Admit(network), options, watcher, cancellationToken);
    }
}
