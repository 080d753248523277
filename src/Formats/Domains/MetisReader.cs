using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>
/// Reads a METIS graph: <c>NODES EDGES [FORMAT [WEIGHTS]]</c>, and then a line of neighbours for each node, which is
/// blank if it has none. Every edge is listed from both its ends, and becomes one undirected edge.
/// </summary>
internal sealed class MetisReader
{
    private readonly LineReader lines;
    private readonly FlowProblem problem = new();
    private readonly int nodeCount;
    private readonly long edgeCount;
    private readonly bool hasEdgeWeights;

    /// <summary>The numbers before a node's neighbours: its size and its weights.</summary>
    private readonly long nodeNumbers;

    /// <summary>For each later node, its edges that earlier nodes have listed, which it must list too.</summary>
    private readonly Dictionary<int, List<(int Neighbour, ExactNumber Weight)>> expected = [];

    private MetisReader(LineReader lines)
    {
        this.lines = lines;
        LineTokens words;
        do
        {
            words = TryReadLine(out words) ? words : throw lines.Error("there is no 'NODES EDGES' line");
        } while (words.Rest.IsEmpty);

        (nodeCount, edgeCount) = (words.NextSize("the number of nodes"), words.NextCount("the number of edges"));
        var format = Encoding.UTF8.GetString(words.Next()).TrimStart('0').PadLeft(3, '0');
        if (format is not ['0' or '1', '0' or '1', '0' or '1'])
        {
            throw lines.Error($"the format {MessageText.Quote(format)} is not three digits of 0 and 1");
        }

        var weights = words.Rest.IsEmpty ? 1 : Math.Max(1, words.NextSize("the number of node weights"));
        words.RequireEnd("NODES EDGES FORMAT WEIGHTS");
        hasEdgeWeights = format[2] == '1';
        nodeNumbers = (format[0] == '1' ? 1L : 0) + (format[1] == '1' ? weights : 0);
    }

    public static NetworkFile Read(Description file, ReadOptions options)
    {
        var reader = new MetisReader(new LineReader(file.Input));
        reader.ReadNodes();
        (file.IsUndirected, file.Ends) = (true, "the lists of neighbours");
        file.Capacities = reader.hasEdgeWeights ? "the edges' weights" : "1 each";
        file.LeaveUnread("node field", reader.nodeNumbers > 0 ? ["weights"] : []);
        var names = new Terminals(file.Name).Number(reader.problem, reader.nodeCount, options);
        return new NetworkFile(file.Name, reader.problem, names);
    }

    /// <summary>METIS has no mark of its own, so the file must be right in full.</summary>
    public static bool Fits(TextInput input)
    {
        using var look = input.Look();
        try
        {
            var reader = new MetisReader(new LineReader(look));
            reader.ReadNodes();
            return reader.edgeCount > 0;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private void ReadNodes()
    {
        var node = 0;
        for (; TryReadLine(out var words); node = Math.Min(node + 1, nodeCount))
        {
            if (node < nodeCount)
            {
                ReadNeighbours(node, words);
            }
            else if (!words.Rest.IsEmpty)
            {
                throw lines.Error($"more lines than the {nodeCount} nodes that the first line declares");
            }
        }

        // Editors drop the blank lines of the last nodes, so only missing edges show that the file is cut off.
        if (expected.Count > 0 || problem.Arcs.Count != edgeCount)
        {
            throw lines.Error(
                node < nodeCount
                    ? $"the file is cut off: it has {node} of the {nodeCount} nodes that the first line declares"
                    : $"the file has {problem.Arcs.Count} edges, not the {edgeCount} that the first line declares"
            );
        }
    }

    private void ReadNeighbours(int node, LineTokens words)
    {
        for (var skipped = 0L; skipped < nodeNumbers; skipped++)
        {
            words.NextNumber("the node's weight");
        }

        List<(int Neighbour, ExactNumber Weight)> earlier = [];
        while (!words.Rest.IsEmpty)
        {
            var neighbour = words.NextNode("the neighbour", nodeCount);
            var weight = hasEdgeWeights ? words.NextCapacity("the edge's weight") : 1;
            if (neighbour < node)
            {
                earlier.Add((neighbour, weight));
                continue;
            }

            if (neighbour == node)
            {
                throw lines.Error($"node {node + 1} is its own neighbour, which METIS does not allow");
            }

            Limits.RequireArcFits(problem.Arcs.Count, lines.Name, lines.Number);
            problem.Arcs.Add(node, neighbour, weight, weight);
            expected.TryAdd(neighbour, []);
            expected[neighbour].Add((node, weight));
        }

        expected.Remove(node, out var listed);
        earlier.Sort();
        listed?.Sort();
        if (!earlier.SequenceEqual(listed ?? []))
        {
            throw lines.Error(
                $"node {node + 1} and an earlier one do not list the same edge between them; "
                    + "METIS lists each edge from both ends, with one weight"
            );
        }
    }

    private bool TryReadLine(out LineTokens words)
    {
        bool found;
        do
        {
            found = lines.TryRead(out var line);
            words = new LineTokens(line, lines);
        } while (found && words.Rest is [(byte)'%', ..]);
        return found;
    }
}
