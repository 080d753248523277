using System.Collections;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using ElectricalFlow.Optimized.Incremental;

namespace ElectricalFlow.Optimized;

/// <summary>
/// Solves a network again and again as its capacities and terminals change, with the hybrid engine. Each solve goes on
/// from the last, and is certified like any other. A result stays valid after later changes. One thread at a time may
/// use a solver.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "A long is a better match than an ExactNumber.")]
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Its native memory is no larger than its arrays, and goes with them."
)]
public sealed class IncrementalSolver
{
    private static readonly SolveOptions Defaults = new();
    private static readonly HybridSolver Fresh = new();

    private readonly Storage storage = new() { KeepsMemory = true };
    private readonly StandingCertificate certificate = new();
    private readonly IncrementalSearch search;

    /// <summary>The arcs with a capacity that the search lowers.</summary>
    private readonly HashSet<int> huge = [];
    private Network loaded;
    private ExactCapacities? exact;

    /// <summary>
    /// Which arcs have a reverse capacity, once that has changed. Results share it until the next such change.
    /// </summary>
    private (BitArray? Arcs, bool IsShared) reversible;

    /// <summary>Starts with a network, which is never changed itself.</summary>
    public IncrementalSolver(Network network)
    {
        search = new(certificate, storage);
        Load(network);
    }

    /// <summary>Starts with a problem whose capacities may be doubles or any other amounts.</summary>
    /// <inheritdoc cref="Load(FlowProblem)" path="/exception"/>
    public IncrementalSolver(FlowProblem problem)
    {
        search = new(certificate, storage);
        Load(problem);
    }

    /// <summary>Frees the native memory.</summary>
    ~IncrementalSolver() => storage.Dispose();

    internal Thresholds Thresholds { get; init; } = Thresholds.Default;

    /// <summary>Takes another network, and keeps the memory of the last.</summary>
    [MemberNotNull(nameof(loaded))]
    public void Load(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        (loaded, exact, reversible) = (network, null, default);
        LoadCounts(network);
    }

    /// <summary>Takes a copy of a problem, and keeps the memory of the last.</summary>
    /// <exception cref="ArgumentException">
    /// It has not exactly one source and another sink, or has lower bounds or node capacities.
    /// </exception>
    [MemberNotNull(nameof(loaded))]
    public void Load(FlowProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (
            (problem.Sources.Distinct().ToArray(), problem.Sinks.Distinct().ToArray()) is not ([var source], [var sink])
            || source == sink
            || problem.NodeCapacities.Count > 0
            || !problem.Arcs.LowerBounds.IsEmpty
        )
        {
            throw new ArgumentException(
                "An incremental solver takes one source, another sink, and no lower bounds or node capacities.",
                nameof(problem)
            );
        }

        var arcs = problem.Arcs.Copy();
        var amounts = arcs.IsNarrow ? null : new ExactCapacities(arcs);
        Load(amounts?.Round(source, sink) ?? arcs.AsNetwork(source, sink));
        exact = amounts;
        reversible.Arcs = amounts is null ? null : Reversible(arc => !arcs.ReverseCapacities[arc].IsZero);
    }

    /// <summary>Raises or lowers an arc's capacity. Its reverse capacity stays, unless one is given.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such arc, or a capacity is negative.</exception>
    public void SetCapacity(int arc, long capacity, long? reverseCapacity = null)
    {
        if (exact is not null)
        {
            SetCapacity(arc, (ExactNumber)capacity, (ExactNumber?)reverseCapacity);
            return;
        }

        _ = loaded.GetArc(arc);
        ArgumentOutOfRangeException.ThrowIfNegative(capacity);
        ArgumentOutOfRangeException.ThrowIfNegative(reverseCapacity ?? 0, nameof(reverseCapacity));
        var reverse = reverseCapacity ?? certificate.CapacityOf(arc).Reverse;
        NoteReverse(arc, reverse > 0);
        SetCounts(arc, capacity, reverse);
    }

    /// <summary>
    /// The same with doubles, taken at their exact binary values, or any other amounts, infinity too. Read the answer
    /// from <see cref="MinCutResult.ExactValue"/>.
    /// </summary>
    /// <inheritdoc cref="SetCapacity(int, long, long?)" path="/exception"/>
    public void SetCapacity(int arc, ExactNumber capacity, ExactNumber? reverseCapacity = null)
    {
        _ = loaded.GetArc(arc);
        ArgumentOutOfRangeException.ThrowIfLessThan(capacity, default);
        ArgumentOutOfRangeException.ThrowIfLessThan(reverseCapacity ?? default, default, nameof(reverseCapacity));
        if (exact is null && AsLong(capacity) is { } whole && AsLong(reverseCapacity ?? 0) is { } back)
        {
            SetCapacity(arc, whole, reverseCapacity is null ? null : back);
            return;
        }

        if (exact is null)
        {
            exact = new(ArcTable.Of(certificate.Network));
            LoadCounts(exact.Round(certificate.Source, certificate.Sink));
        }

        var (forward, reverse) = exact.Set(arc, capacity, reverseCapacity);
        NoteReverse(arc, !exact.Arcs.ReverseCapacities[arc].IsZero);
        SetCounts(arc, forward, reverse);
    }

    /// <summary>Makes two other nodes the source and the sink.</summary>
    /// <exception cref="ArgumentOutOfRangeException">One is not a node, or the two are the same.</exception>
    public void SetTerminals(int source, int sink)
    {
        NetworkBuilder.RequireTerminals(source, sink, loaded.NodeCount);
        certificate.SetTerminals(source, sink);
    }

    /// <summary>
    /// Finds the minimum cut with the smallest source side, and certifies it exactly. After a cancellation the solver
    /// is still usable, but starts its next solve from nothing.
    /// </summary>
    /// <exception cref="InvalidOperationException">Infinite arcs join the source to the sink.</exception>
    /// <exception cref="CertificateException">The engine's answer was wrong: a bug, never bad input.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public MinCutResult MinimumCut(SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (exact?.NeedsRounding == true)
        {
            LoadCounts(exact.Round(certificate.Source, certificate.Sink));
        }

        var (statistics, _) = Search(wantsFlow: false, options, cancellationToken);
        if (statistics is null)
        {
            var cut = Fresh.MinimumCut(certificate.Network, options, cancellationToken);
            return new(cut.ExactValue, View(cut.Cut.Side), cut.Statistics);
        }

        if (exact is null)
        {
            return new(certificate.Value, View(new(certificate.Side)), statistics);
        }

        var engine = new EngineCalls(Fresh, options, cancellationToken);
        var side = engine.TimeAsOneSolve(() => exact.FindSide(certificate, engine));
        return new(exact.Arcs.CutCapacity(side), View(new(side)), statistics.Plus(engine.Statistics));
    }

    /// <summary>As <see cref="MinimumCut"/>, with a maximum flow. That takes a pass over all arcs.</summary>
    /// <exception cref="InvalidOperationException">
    /// A capacity has not been a 64-bit integer. <see cref="FlowProblem.Solve"/> gives such flows.
    /// </exception>
    /// <exception cref="CertificateException">The engine's answer was wrong: a bug, never bad input.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public MaxFlowResult Solve(SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (exact is not null)
        {
            throw new InvalidOperationException(
                "These capacities are not all 64-bit integers, so call MinimumCut, or FlowProblem.Solve for flows."
            );
        }

        if (Search(wantsFlow: true, options, cancellationToken) is ({ } statistics, { } flows))
        {
            return new(
                certificate.Value,
                new SparseFlows(flows.AsSpan(0, loaded.ArcCount)).Expand,
                View(new(certificate.Side)),
                statistics
            );
        }

        var fresh = Fresh.Solve(certificate.Network, options, cancellationToken);
        return new(fresh.Value, fresh.ReadFlows, View(fresh.Cut.Side), fresh.Statistics);
    }

    private static long? AsLong(ExactNumber amount) =>
        amount.Whole() is { } whole && whole <= long.MaxValue ? (long)whole : null;

    private static void Require(CertificateFault? fault)
    {
        if (fault is not null)
        {
            throw new CertificateException("incremental", fault);
        }
    }

    /// <summary>
    /// No statistics if a fresh solve is to answer: the network is small, or the cut holds a capacity that the search
    /// lowered, which takes scaling.
    /// </summary>
    private (SolveStatistics? Statistics, long[]? Flows) Search(
        bool wantsFlow,
        SolveOptions? options,
        CancellationToken cancellationToken
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (exact is null && Thresholds.IsSmall(loaded))
        {
            return default;
        }

        var started = Stopwatch.GetTimestamp();

        // Starting a thread takes longer than most changes do.
        options = search.IsCold ? options ?? Defaults : (options ?? Defaults) with { Threads = 1 };
        using var driver = new Driver(
            loaded,
            options,
            new() { Thresholds = Thresholds, Storage = storage },
            cancellationToken
        );
        try
        {
            search.FindCut(driver);
            if (huge.Count > 0 && huge.Any(IsHugeInCut))
            {
                return default;
            }

            var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            Require(certificate.Check());
            var (value, checkedAt) = (certificate.Value, Stopwatch.GetTimestamp());
            var flows = wantsFlow ? search.FindFlow(driver) : null;
            var statistics = new SolveStatistics
            {
                SolveSeconds = seconds + Stopwatch.GetElapsedTime(checkedAt).TotalSeconds,
                Path = driver.Path,
            };
            Require(flows is null ? null : certificate.CheckFlow(value, flows.AsSpan(0, loaded.ArcCount)));
            return (driver.Close(new(value, [], [], statistics)).Statistics, flows);
        }
        catch
        {
            search.Forget();
            throw;
        }
        finally
        {
            GC.KeepAlive(this);
        }
    }

    private bool IsHugeInCut(int arc)
    {
        var ((tail, head, _, _), (forward, reverse)) = (loaded.GetArc(arc), certificate.CapacityOf(arc));
        var leaves = certificate.Side[tail];
        return leaves != certificate.Side[head]
            && (leaves ? forward : reverse) > CapacityScaling.SummableCapacity(loaded.ArcCount);
    }

    private void LoadCounts(Network network)
    {
        search.Forget();
        certificate.Load(network);
        huge.Clear();
        var limit = CapacityScaling.SummableCapacity(network.ArcCount);
        if (
            network.Capacities.ContainsAnyExceptInRange(0, limit)
            || network.ReverseCapacities.ContainsAnyExceptInRange(0, limit)
        )
        {
            huge.UnionWith(
                Enumerable
                    .Range(0, network.ArcCount)
                    .Where(arc => Math.Max(network.Capacities[arc], network.ReverseCapacity(arc)) > limit)
            );
        }
    }

    private void SetCounts(int arc, long forward, long reverse)
    {
        _ =
            Math.Max(forward, reverse) > CapacityScaling.SummableCapacity(loaded.ArcCount)
                ? huge.Add(arc)
                : huge.Remove(arc);
        certificate.SetCapacity(arc, forward, reverse);
        search.Changed(arc);
    }

    private void NoteReverse(int arc, bool hasReverse)
    {
        if (hasReverse != (reversible.Arcs?[arc] ?? loaded.ReverseCapacity(arc) > 0))
        {
            var arcs = reversible.Arcs ?? Reversible(index => loaded.ReverseCapacity(index) > 0);
            reversible = (reversible.IsShared ? new(arcs) : arcs, false);
            reversible.Arcs[arc] = hasReverse;
        }
    }

    private BitArray Reversible(Func<int, bool> hasReverse) =>
        new([.. Enumerable.Range(0, loaded.ArcCount).Select(hasReverse)]);

    private CutView View(BitArray side)
    {
        reversible.IsShared = true;
        return new(side, loaded, reversible.Arcs);
    }
}
