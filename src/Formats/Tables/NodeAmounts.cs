using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>Reads a second file, a table with an amount for some of the nodes.</summary>
internal sealed class NodeAmounts
{
    private readonly string name;

    /// <summary>Whether the column is headed so, which turns the sign of a demand round.</summary>
    private readonly bool isSupply;

    public NodeAmounts(TextInput input, TableShape shape, ReadOptions options, Description? owner = null)
    {
        var file = Sniffer.DescribeNodes(input, options, shape, owner);
        var (table, column) = (new TableReader(file), file.Columns.Amount.GetValueOrDefault());
        (name, isSupply) = (file.Name, Headings.Key(file.Header[column]) == "supply");
        var (amounts, rows) = (new AmountColumn(), new List<(string Node, long Line)>());
        while (table.Read())
        {
            var place = new AmountPlace(amounts, rows.Count, "the amount", table.Rows.Line);
            var cell = table.Rows[column];
            amounts[rows.Count] =
                shape == TableShape.NodeCapacities && TableNumbers.IsMissing(cell) && options.Missing is { } missing
                    ? missing
                    : table.Numbers.Read(table.Cell(1), place);
            rows.Add((Encoding.UTF8.GetString(table.Cell(0)), place.Line));
        }

        file.CheckEncoding();
        Entries = [.. rows.Select((row, index) => (row.Node, amounts[index], row.Line))];
    }

    public List<(string Node, ExactNumber Amount, long Line)> Entries { get; }

    public static NodeAmounts Read(string path, TableShape shape, Description graph)
    {
        using var input = TextInput.Open(path, graph.Options.Encoding);
        return new NodeAmounts(input, shape, graph.Options, graph);
    }

    public void SetCapacities(NetworkFile file)
    {
        foreach (var (node, amount, line) in Resolve(file).Where(entry => !entry.Amount.IsInfinite))
        {
            file.Problem.NodeCapacities[node] = Limits.NotNegative(amount, "the capacity", name, line);
        }
    }

    /// <summary>Each node's net inflow.</summary>
    public ExactNumber[] AsDemands(NetworkFile file)
    {
        var entries = Resolve(file);
        var demands = new ExactNumber[file.Names.Count];
        foreach (var (node, amount, line) in entries)
        {
            if (amount.IsInfinite)
            {
                throw new InputException(name, line, "a demand must be finite");
            }

            demands[node] = isSupply ? -amount : amount;
        }

        var (needed, supplied) = (
            demands.Where(demand => demand.Sign > 0).Sum(),
            -demands.Where(demand => demand.Sign < 0).Sum()
        );
        return needed == supplied
            ? demands
            : throw new InputException(
                name,
                0,
                $"demands total {needed} and supplies {supplied}, which must balance; supplies are negative"
            );
    }

    /// <summary>A name that stands on both sides gets its demand on both.</summary>
    public void SetDemands(BipartiteFile file, MatchingProblem problem)
    {
        HashSet<(int?, int?)> seen = [];
        foreach (var (node, amount, line) in Entries)
        {
            if (amount.Whole() is not { } demand || demand < 0 || demand > long.MaxValue)
            {
                throw new InputException(name, line, $"b is {amount}, not a whole number from 0 to 2^63-1");
            }

            var (left, right) = (file.Left.Find(node), file.Right.Find(node));
            if ((left ?? right) is null && !file.Left.IsUnused(node) && !file.Right.IsUnused(node))
            {
                throw Unknown(node, line, file.Name);
            }

            if ((left ?? right) is not null && !seen.Add((left, right)))
            {
                throw Repeated(node, line);
            }

            if (left is not null)
            {
                problem.SetLeftDemand(left.Value, (long)demand);
            }

            if (right is not null)
            {
                problem.SetRightDemand(right.Value, (long)demand);
            }
        }
    }

    private InputException Unknown(string node, long line, string graph) =>
        new(name, line, $"{MessageText.Quote(node)} is an unknown node: it is not in {graph}");

    private InputException Repeated(string node, long line) =>
        new(name, line, $"node {MessageText.Quote(node)} is listed twice");

    private List<(int Node, ExactNumber Amount, long Line)> Resolve(NetworkFile file)
    {
        HashSet<int> seen = [];
        var resolved = Entries.ConvertAll(entry =>
        {
            var node = file.Names.Claim(entry.Node) ?? throw Unknown(entry.Node, entry.Line, file.Name);
            return seen.Add(node) ? (node, entry.Amount, entry.Line) : throw Repeated(entry.Node, entry.Line);
        });
        file.Problem.Arcs.NodeCount = file.Names.Count;
        return resolved;
    }
}
