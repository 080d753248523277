using System.Diagnostics;
using ElectricalFlow.Harness;

namespace ElectricalFlow;

/// <summary>An engine. It keeps no state between solves, so separate solves can run at the same time.</summary>
public abstract class MaxFlowSolver : IMaxFlowSolver
{
    private protected MaxFlowSolver() { }

    /// <summary>The engine's name, as <c>eflow solve --engine</c> takes it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether <see cref="FindCut"/> is spared the flow.</summary>
    internal virtual bool StopsAtCut => false;

    /// <summary>
    /// Finds a maximum flow and the minimum cut with the smallest source side, and certifies them exactly.
    /// </summary>
    /// <exception cref="SolverLimitException">The network is beyond this engine's stated limits.</exception>
    /// <exception cref="CertificateException">The engine's answer was wrong: a bug, never bad input.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public MaxFlowResult Solve(
        Network network,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var answer = Timed(FindMaximum, network, options, cancellationToken);
        Require(Certificate.Check(network, answer with { ReadPseudoflow = null }, options?.Threads ?? 0));
        var flows = answer.Flows;
        return new(answer.Value, () => flows, new(new(answer.SourceSide), network), answer.Statistics);
    }

    /// <summary>
    /// Finds the minimum cut with the smallest source side, and certifies it exactly. The hybrid engine does so without
    /// building a flow, which saves time and memory.
    /// </summary>
    /// <exception cref="SolverLimitException">The network is beyond this engine's stated limits.</exception>
    /// <exception cref="CertificateException">The engine's answer was wrong: a bug, never bad input.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public MinCutResult MinimumCut(
        Network network,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var answer = Timed(FindCut, network, options, cancellationToken);
        Require(Certificate.Check(network, answer, options?.Threads ?? 0));
        return new(answer.Value, new(new(answer.SourceSide), network), answer.Statistics);
    }

    SolverAnswer IMaxFlowSolver.Solve(Network network, CancellationToken cancellationToken)
    {
        var result = Solve(network, null, cancellationToken);
        return new SolverAnswer(result.Value, result.Flows, result.SourceSide);
    }

    /// <summary>
    /// The decision procedure of Section 3, certified: a flow of the target value, or a cut below it.
    /// </summary>
    internal TargetAnswer Decide(
        Network network,
        Int128 target,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(target);
        var started = Stopwatch.GetTimestamp();
        var answer = FindTarget(network, target, options ?? new SolveOptions(), cancellationToken);
        var statistics = answer.Statistics with { SolveSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds };
        Require(answer.Check(network, target));
        return answer with { Statistics = statistics };
    }

    /// <summary>The largest capacity of a scaling phase that the engine takes without scaling of its own.</summary>
    internal virtual long PhaseLimit(int arcCount) => CapacityScaling.ResolvedCapacity(arcCount);

    /// <summary>For many pairs of terminals. Each has a finite cut.</summary>
    internal virtual PairSolver OpenPairs(ArcTable arcs) =>
        (source, sink, options, cancellationToken) =>
        {
            var found = MaximumFlow.FindCut(FlowProblem.Of(arcs, source, sink), new(this, options, cancellationToken));
            var ends = new Network(
                arcs.NodeCount,
                source,
                sink,
                new(arcs.Count, arcs.Tails, arcs.Heads, arcs.Capacities.Counts, null)
            );
            return new(found.ExactValue, new(new(found.Cut.Entries), ends), found.Statistics);
        };

    /// <summary>The engine's own work, not yet certified.</summary>
    internal abstract EngineAnswer FindMaximum(
        Network network,
        SolveOptions options,
        CancellationToken cancellationToken
    );

    /// <summary>The same, for a caller that wants no flow.</summary>
    internal virtual EngineAnswer FindCut(Network network, SolveOptions options, CancellationToken cancellationToken) =>
        FindMaximum(network, options, cancellationToken);

    /// <summary>
    /// For engines without the paper's decision procedure: a new source that supplies only the target.
    /// </summary>
    internal virtual TargetAnswer FindTarget(
        Network network,
        Int128 target,
        SolveOptions options,
        CancellationToken cancellationToken
    )
    {
        var builder = new NetworkBuilder(network.NodeCount);
        Int128 total = 0;
        for (var index = 0; index < network.ArcCount; index++)
        {
            var arc = network.GetArc(index);
            builder.AddArc(arc.Tail, arc.Head, arc.Capacity, arc.ReverseCapacity);
            total += Math.Max(arc.Capacity, arc.ReverseCapacity);
        }

        // A supply past all capacity changes nothing, and would take too many arcs.
        var supply = builder.AddNode();
        for (var left = Int128.Min(target, total + 1); left > 0; left -= long.MaxValue)
        {
            builder.AddArc(supply, network.Source, (long)Int128.Min(left, long.MaxValue));
        }

        var answer = FindMaximum(builder.Build(supply, network.Sink), options, cancellationToken);
        return answer.Value == target
            ? new TargetAnswer(answer.Flows[..network.ArcCount], null, answer.Statistics)
            : new TargetAnswer(null, answer.SourceSide[..network.NodeCount], answer.Statistics);
    }

    private static EngineAnswer Timed(
        Func<Network, SolveOptions, CancellationToken, EngineAnswer> find,
        Network network,
        SolveOptions? options,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        cancellationToken.ThrowIfCancellationRequested();
        var started = Stopwatch.GetTimestamp();
        var answer = find(network, options ?? new SolveOptions(), cancellationToken);
        return answer with
        {
            Statistics = answer.Statistics with { SolveSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds },
        };
    }

    private void Require(CertificateFault? fault)
    {
        if (fault is not null)
        {
            throw new CertificateException(Name, fault);
        }
    }
}
