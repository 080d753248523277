using System.Text.Json.Serialization;

namespace ElectricalFlow;

/// <summary>
/// A division of a <see cref="FlowProblem"/>'s nodes, and what limits the flow out of its source side.
/// </summary>
[JsonConverter(typeof(FlowJsonConverter))]
public sealed class Cut
{
    private readonly FlowProblem problem;

    internal Cut(FlowProblem problem, bool[] entries, bool[] exits) =>
        (this.problem, Entries, Exits) = (problem, entries, exits);

    /// <summary>
    /// The nodes on the source side, in increasing order. The cut's own <see cref="Nodes"/> are among them.
    /// </summary>
    public IReadOnlyList<int> SourceSide => field ??= Indices(Entries.Length, node => Entries[node]);

    /// <summary>
    /// The arcs that leave the source side and the edges that cross to or from it, in increasing order.
    /// </summary>
    public IReadOnlyList<int> Arcs =>
        field ??= Indices(problem.Arcs.Count, arc =>
            Leaves(arc) || (LeavesBackwards(arc) && problem.Arcs.ReverseCapacities[arc] > 0)
        );

    /// <summary>
    /// The nodes that the cut passes through: their capacity counts, and the arcs out of them do not.
    /// </summary>
    public IReadOnlyList<int> Nodes => field ??= Indices(Entries.Length, node => Entries[node] && !Exits[node]);

    /// <summary>
    /// The most net flow out of the side: the capacity of its arcs and nodes, less the lower bounds of arcs into it.
    /// </summary>
    public Int128 Capacity => ExactCapacity.RequireWhole(nameof(ExactCapacity));

    /// <summary><see cref="Capacity"/>, also where it is a fraction or past 128 bits.</summary>
    public ExactNumber ExactCapacity => CapacityTerms().Sum();

    /// <summary>For each node, whether the point where flow enters it is on the source side.</summary>
    internal bool[] Entries { get; }

    /// <summary>For each node, whether the point where flow leaves it is on the source side.</summary>
    internal bool[] Exits { get; }

    /// <inheritdoc cref="MinCutResult.IsOnSourceSide"/>
    public bool IsOnSourceSide(int node) => Entries[CutView.RequireNode(node, Entries.Length)];

    internal bool Leaves(int arc) => Exits[problem.Arcs.Tails[arc]] && !Entries[problem.Arcs.Heads[arc]];

    private static int[] Indices(int count, Func<int, bool> chosen) => [.. Enumerable.Range(0, count).Where(chosen)];

    private IEnumerable<ExactNumber> CapacityTerms()
    {
        var arcs = problem.Arcs;
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            if (Leaves(arc))
            {
                yield return arcs.Capacities[arc];
            }
            else if (!Exits[arcs.Tails[arc]] && Entries[arcs.Heads[arc]])
            {
                yield return -arcs.LowerBounds[arc];
            }

            if (LeavesBackwards(arc))
            {
                yield return arcs.ReverseCapacities[arc];
            }
        }

        foreach (var node in Nodes)
        {
            yield return problem.NodeCapacities.GetValueOrDefault(node, ExactNumber.Infinity);
        }
    }

    private bool LeavesBackwards(int arc) => Exits[problem.Arcs.Heads[arc]] && !Entries[problem.Arcs.Tails[arc]];
}
