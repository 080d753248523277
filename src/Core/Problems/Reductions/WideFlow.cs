namespace ElectricalFlow;

/// <summary>A maximum flow in a table's own amounts, and the smallest source side of a minimum cut.</summary>
internal sealed record WideAnswer(ExactNumber Value, IReadOnlyList<ExactNumber> Flows, bool[] SourceSide);

/// <summary>
/// Maximum flow where capacities are infinite, fractions, or wider than 64 bits. An engine counts them in a common
/// unit. No minimum cut holds an arc that is larger than some whole cut, so an arc that is too wide is lowered to just
/// above such a cut. Where that is still too wide, <see cref="CapacityScaling"/> takes over.
/// </summary>
internal sealed class WideFlow(
    ArcTable arcs,
    int source,
    int sink,
    NumberUnit finerUnit,
    CancellationToken cancellationToken
)
{
    /// <summary>
    /// Up to here one solve is preferred, however many bits it has: its trace shows the whole network.
    /// </summary>
    private const int FewArcs = 1 << 14;

    /// <summary>The amount that is 1 to the engine.</summary>
    public NumberUnit Unit { get; } = arcs.Unit.Common(finerUnit);

    /// <summary>Whether some capacity does not fit 64 bits in that unit.</summary>
    public bool HasWideArcs => (!arcs.IsNarrow || Unit != default) && Enumerable.Range(0, 2 * arcs.Count).Any(IsWide);

    private Incidence Graph => field ??= new(arcs, cancellationToken);

    private ExactNumber Widest => new(long.MaxValue, Unit);

    /// <summary>The nodes of a path of infinite arcs from the source to the sink, if there is one.</summary>
    public List<int>? InfinitePath()
    {
        if (!arcs.HasInfiniteArcs)
        {
            return null;
        }

        var isInfinite = Graph.Open(
            arc => arcs.Capacities[arc].IsInfinite,
            arc => arcs.ReverseCapacities[arc].IsInfinite
        );
        var tree = SearchTree.From(source, Graph, isInfinite);
        if (!tree.Reaches(sink))
        {
            return null;
        }

        List<int> path = [sink];
        while (path[^1] != source)
        {
            path.Add(tree.Parent(path[^1]));
        }

        path.Reverse();
        return path;
    }

    /// <summary>There must be no infinite path.</summary>
    public WideAnswer Maximize(EngineCalls engine)
    {
        if (!IsFinelyDivided() && Narrow(Ceiling()) is { } network)
        {
            var answer = engine.Maximize(network, Unit);
            return new(ExactNumber.Of(answer.Value, Unit), Amounts.Of(answer.Flows, Unit), answer.SourceSide);
        }

        return engine.TimeAsOneSolve(() =>
        {
            var residuals = new ExactResiduals(arcs);
            var side = new CapacityScaling(engine.PhaseLimit(arcs.Count), engine.SolvePhase).Maximize(
                new(residuals, arcs, source, sink),
                arcs.Count > FewArcs ? CapacityScaling.GuessBits(arcs.SampleBits()) : null,
                cancellationToken
            );
            return new WideAnswer(arcs.CutCapacity(side), residuals.Flows, side);
        });
    }

    /// <summary>
    /// One unit more than a cut that has no wide arc; infinite if there is no such cut, or no wide arc.
    /// </summary>
    public ExactNumber Ceiling()
    {
        if (!HasWideArcs)
        {
            return ExactNumber.Infinity;
        }

        var isWide = Graph.Open(arc => IsWide(2 * arc), arc => IsWide((2 * arc) + 1));
        var fromSource = SearchTree.From(source, Graph, isWide);
        if (fromSource.Reaches(sink))
        {
            return ExactNumber.Infinity;
        }

        var toSink = SearchTree.To(sink, Graph, isWide);
        var cut = ExactNumber.Min(
            arcs.CutCapacity(fromSource.Reached()),
            arcs.CutCapacity(Array.ConvertAll(toSink.Reached(), reached => !reached))
        );
        return cut + new ExactNumber(1, Unit);
    }

    /// <summary>The same arcs, with the wide ones lowered to the ceiling; null if that is wide too.</summary>
    public Network? Narrow(ExactNumber ceiling)
    {
        if (arcs.IsNarrow && Unit == default)
        {
            return arcs.AsNetwork(source, sink);
        }

        return ceiling > Widest && HasWideArcs
            ? null
            : arcs.AsNetwork(
                source,
                sink,
                Unit,
                capacity => Count(capacity > Widest ? ceiling : capacity),
                cancellationToken
            );
    }

    /// <summary>
    /// One network with the same minimum cuts, in which a wide arc is several parallel ones; null if too many. There
    /// must be no infinite path.
    /// </summary>
    public Network? AsNetwork(int extraArcs)
    {
        var ceiling = Ceiling();
        if (Narrow(ceiling) is { } network)
        {
            return network;
        }

        if (ceiling.IsInfinite)
        {
            ceiling = new(
                1,
                Unit.AtLeast(
                    Math.Max(
                        new UndecidedPart(new ExactResiduals(arcs), arcs, source, sink).BottleneckBits(
                            cancellationToken
                        ),
                        short.MinValue
                    )
                )
            );
        }

        var builder = new NetworkBuilder(arcs.NodeCount);
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            var forwards = ExactNumber.Min(arcs.Capacities[arc], ceiling);
            var backwards = ExactNumber.Min(arcs.ReverseCapacities[arc], ceiling);
            if (ExactNumber.Max(forwards, backwards).Log2Bound > Widest.Log2Bound + Math.Log2(extraArcs) + 1)
            {
                return null;
            }

            for (; forwards.Sign > 0 || backwards.Sign > 0; forwards -= Widest, backwards -= Widest)
            {
                if (
                    builder.AddArc(arcs.Tails[arc], arcs.Heads[arc], Count(forwards), Count(backwards))
                    > arcs.Count + extraArcs
                )
                {
                    return null;
                }
            }
        }

        return builder.Build(source, sink);
    }

    private long Count(ExactNumber capacity) => capacity.Sign > 0 ? capacity.CountAtMost(Unit, long.MaxValue) : 0;

    private bool IsWide(int crossing) => arcs.Capacity(crossing) > Widest;

    /// <summary>
    /// Whether this is a large table of fractions with many digits. They need phases even where they fit 64 bits.
    /// </summary>
    private bool IsFinelyDivided() =>
        Unit != default
        && arcs.Count > FewArcs
        && arcs.SampleBits() is [_, ..] sample
        && sample[sample.Length / 2] > Unit.Log2 + Math.Log2(CapacityScaling.ResolvedCapacity(arcs.Count));
}
