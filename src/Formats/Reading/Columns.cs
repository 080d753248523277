namespace ElectricalFlow.Formats;

/// <summary>The role of each column of a table, or of each attribute of a graph's edges.</summary>
/// <param name="Nodes">The columns of names. A graph's edges have their ends apart from their attributes.</param>
/// <param name="Amount">The capacity, or a node's amount.</param>
/// <param name="LowerBound">The least flow.</param>
internal sealed record Columns(int[] Nodes, int? Amount = null, int? LowerBound = null)
{
    /// <summary>The capacity of every arc where no column gives one.</summary>
    public ExactNumber Otherwise { get; init; } = 1;

    public int? Reverse { get; init; }

    public int? Copies { get; init; }

    public DirectionColumn? Direction { get; init; }

    /// <summary>The columns under a heading that have no role, and are not ignored.</summary>
    public int[] Free { get; init; } = [];

    /// <summary>The columns that a row cannot do without.</summary>
    public int[] Required => Amount is { } amount ? [.. Nodes, amount] : Nodes;

    public IEnumerable<int> All =>
        Required.Concat(new[] { LowerBound, Reverse, Copies, Direction?.Column }.OfType<int>());

    /// <summary>From columns in the order of the shape's roles.</summary>
    public static Columns InOrder(int[] columns, int nodes) =>
        new(
            columns[..nodes],
            columns.Length > nodes ? columns[nodes] : null,
            columns.Length > nodes + 1 ? columns[nodes + 1] : null
        );
}
