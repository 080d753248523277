namespace ElectricalFlow.Formats;

/// <summary>
/// What is wrong with a solution's flow and with its cut, in the user's names; null where it is right or absent.
/// </summary>
internal sealed record SolutionFaults(string? Flow, string? Cut);

/// <summary>Checks a solution against its instance: exactly, or within a relative tolerance.</summary>
internal sealed class SolutionCheck(NetworkFile file, SolutionFile solution, RelativeTolerance tolerance)
{
    /// <summary>Round-off is left over from larger amounts, so no amount counts as smaller than the value.</summary>
    private readonly ExactNumber size = solution.Value.IsInfinite ? default : solution.Value.Abs();

    private FlowProblem Problem => file.Problem;

    public static SolutionFaults Check(NetworkFile file, SolutionFile solution, double tolerance = 0)
    {
        var check = new SolutionCheck(file, solution, new RelativeTolerance(tolerance));
        return new SolutionFaults(
            solution.HasFlow ? check.ArcFault() ?? check.NodeFault() : null,
            (solution.SourceSide.Count > 0 ? check.CutFault() : null)
                ?? (solution.CutArcs.Count > 0 ? check.CutArcFault() : null)
        );
    }

    private string? ArcFault()
    {
        var lines = solution.Flows;
        if (lines.Find(line => line.Amount.IsInfinite) is { Line: > 0 } infinite)
        {
            return $"line {infinite.Line}: the flow is infinite";
        }

        // Solvers list parallel arcs in any order, so where the lines do not fit the arcs one by one, totals decide.
        var fitOneByOne =
            lines.Count == file.ListedCount
            && file.ListedArcs()
                .Zip(lines)
                .All(pair =>
                    Ends(pair.Second) == (pair.First.Tail, pair.First.Head)
                    && RangeFault(RangeOf(pair.First), pair.Second.Amount) is null
                );
        return fitOneByOne ? null : TotalFault();
    }

    private string? TotalFault()
    {
        var groups = new Dictionary<(int Tail, int Head), ParallelArcs>();
        foreach (var arc in file.ListedArcs())
        {
            var (least, most) = RangeOf(arc);
            var (group, isReversed) = GroupOf(groups, (arc.Tail, arc.Head))
                ?? (groups[(arc.Tail, arc.Head)] = new(), false);
            group.Least += isReversed ? -most : least;
            group.Most += isReversed ? -least : most;
        }

        foreach (var line in solution.Flows)
        {
            if (GroupOf(groups, Ends(line)) is not var (group, isReversed))
            {
                return $"line {line.Line}: there is no arc "
                    + $"from {MessageText.Quote(line.Tail)} to {MessageText.Quote(line.Head)}";
            }

            group.Flow += isReversed ? -line.Amount : line.Amount;
            group.Line = line.Line;
        }

        foreach (var ((tail, head), group) in groups)
        {
            if (RangeFault((group.Least, group.Most), group.Flow) is { } fault)
            {
                var place = group.Line > 0 ? $"line {group.Line}: " : "";
                return $"{place}the flow from {Name(tail)} to {Name(head)} is {group.Flow}, {fault}";
            }
        }

        return null;
    }

    /// <summary>An undirected edge may be named from either end.</summary>
    private (ParallelArcs Group, bool IsReversed)? GroupOf(
        Dictionary<(int, int), ParallelArcs> groups,
        (int Tail, int Head) ends
    )
    {
        if (groups.TryGetValue(ends, out var group))
        {
            return (group, false);
        }

        var hasEdges = !file.IsPaired && !Problem.Arcs.ReverseCapacities.IsEmpty;
        return hasEdges && groups.TryGetValue((ends.Head, ends.Tail), out group) ? (group, true) : null;
    }

    private (ExactNumber Least, ExactNumber Most) RangeOf(ListedArc line) =>
        (
            file.IsPaired ? default : Problem.Arcs.Least(line.Arc),
            Problem.Arcs.Capacity((2 * line.Arc) + (line.IsReverse ? 1 : 0))
        );

    private string? RangeFault((ExactNumber Least, ExactNumber Most) range, ExactNumber flow)
    {
        if (tolerance.Exceeds(flow, range.Most, size))
        {
            return $"above its capacity of {range.Most}";
        }

        return tolerance.Exceeds(range.Least, flow, size) ? $"below its least of {range.Least}" : null;
    }

    private string? NodeFault()
    {
        var (entering, leaving) = (new ExactSums(file.Names.Count), new ExactSums(file.Names.Count));
        foreach (var line in solution.Flows.Where(line => !line.Amount.IsZero))
        {
            var (tail, head) = Ends(line);
            leaving.Add(line.Amount.Sign > 0 ? tail : head, line.Amount.Abs());
            entering.Add(line.Amount.Sign > 0 ? head : tail, line.Amount.Abs());
        }

        var (sources, sinks) = (Problem.Sources.ToHashSet(), Problem.Sinks.ToHashSet());
        for (var node = 0; node < file.Names.Count; node++)
        {
            var (inflow, outflow) = (entering[node], leaving[node]);
            if (tolerance.Differ(inflow, outflow, size) && !(inflow > outflow ? sinks : sources).Contains(node))
            {
                return $"flow is not conserved at node {Name(node)}: {inflow} enters and {outflow} leaves";
            }

            var passing = ExactNumber.Max(inflow, outflow);
            if (
                Problem.NodeCapacities.TryGetValue(node, out var capacity) && tolerance.Exceeds(passing, capacity, size)
            )
            {
                return $"{passing} passes node {Name(node)}, above its capacity of {capacity}";
            }
        }

        var value = sinks.Select(sink => entering[sink] - leaving[sink]).Sum();
        return tolerance.Accepts(solution.Value, value) ? null : $"the flow has value {value}, not {solution.Value}";
    }

    private string? CutFault()
    {
        var side = new bool[file.Names.Count];
        foreach (var (name, line) in solution.SourceSide.Where(entry => !file.Names.IsUnused(entry.Node)))
        {
            if (file.Names.Find(name) is not { } node)
            {
                return $"line {line}: {MessageText.Quote(name)} is an unknown node";
            }

            side[node] = true;
        }

        bool[] exits = [.. side];
        foreach (var node in solution.CutNodes.Select(file.Names.Find).OfType<int>())
        {
            exits[node] = false;
        }

        if (!Problem.Sources.All(node => side[node]) || Problem.Sinks.Any(node => exits[node]))
        {
            return "the n lines are no source side of a cut: they must hold every source and no sink";
        }

        var capacity = new Cut(Problem, side, exits).ExactCapacity;
        return tolerance.Accepts(solution.Value, capacity)
            ? null
            : $"the cut has capacity {capacity}, not {solution.Value}";
    }

    /// <summary>A line stands for all arcs with its ends. An arc without capacity need not be listed.</summary>
    private string? CutArcFault()
    {
        var arcs = Problem.Arcs;
        if (Problem.NodeCapacities.Count > 0 || !arcs.LowerBounds.IsEmpty)
        {
            return "x lines cannot state a cut where there are node capacities or lower bounds";
        }

        var crossings = Enumerable
            .Range(0, 2 * arcs.Count)
            .Where(crossing => crossing % 2 == 0 || file.IsPaired || !arcs.Capacity(crossing).IsZero);
        var (byEnds, removed) = (
            crossings.ToLookup(crossing => (arcs.Start(crossing), arcs.End(crossing))),
            new HashSet<int>()
        );
        foreach (var (tail, head, line) in solution.CutArcs)
        {
            var named = byEnds[Ends(new(tail, head, default, line))];
            if (!named.Any())
            {
                return $"line {line}: there is no arc from {MessageText.Quote(tail)} to {MessageText.Quote(head)}";
            }

            // An undirected edge may be named from either end, and counts once.
            removed.UnionWith(named.Select(crossing => IsEdge(crossing) ? crossing & ~1 : crossing));
        }

        var reached = new bool[arcs.NodeCount];
        Problem.Sources.ForEach(node => reached[node] = true);
        arcs.ByNode([
                .. Enumerable
                    .Range(0, 2 * arcs.Count)
                    .Select(crossing =>
                        !arcs.Capacity(crossing).IsZero
                        && !removed.Contains(IsEdge(crossing) ? crossing & ~1 : crossing)
                    ),
            ])
            .Spread(reached);
        var capacity = removed.Select(arcs.Capacity).Sum();
        return Problem.Sinks.Any(node => reached[node]) ? "the x lines are no cut: a path to the sink is left"
            : tolerance.Accepts(solution.Value, capacity) ? null
            : $"the cut's arcs have capacity {capacity}, not {solution.Value}";

        bool IsEdge(int crossing) => !file.IsPaired && arcs.Capacity(crossing) == arcs.Capacity(crossing ^ 1);
    }

    private string Name(int node) => MessageText.Quote(file.Names[node]);

    private (int Tail, int Head) Ends(FlowLine line) =>
        (file.Names.Find(line.Tail) ?? -1, file.Names.Find(line.Head) ?? -1);

    private sealed class ParallelArcs
    {
        public ExactNumber Least { get; set; }

        public ExactNumber Most { get; set; }

        public ExactNumber Flow { get; set; }

        public long Line { get; set; }
    }
}
