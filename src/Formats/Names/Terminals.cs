namespace ElectricalFlow.Formats;

/// <summary>Settles the sources and sinks: those of the options, or else those of the file.</summary>
internal sealed class Terminals(string file)
{
    private readonly Dictionary<int, int> sourceLines = [];
    private readonly Dictionary<int, int> sinkLines = [];

    public void Add(int node, bool isSource, long line) =>
        (isSource ? sourceLines : sinkLines).TryAdd(node, int.CreateSaturating(line));

    /// <summary>
    /// For a file of ids, whose arcs hold id − 1: gives the problem its terminals and packs its nodes.
    /// </summary>
    public NodeNames Number(FlowProblem problem, int declared, ReadOptions options)
    {
        var (sources, sinks) = Choose(new NumberedNames(declared), options);
        var arcs = problem.Arcs;
        var names = NumberedNames.Pack(
            declared,
            "",
            new(arcs.Tails, 0, arcs.Count),
            new(arcs.Heads, 0, arcs.Count),
            sources,
            sinks
        );
        Assign(problem, names, sources, sinks);
        return names;
    }

    /// <summary>For a file of names, which has no terminals of its own.</summary>
    public void Name(FlowProblem problem, NodeNames names, ReadOptions options)
    {
        var (sources, sinks) = Choose(names, options);
        Assign(problem, names, sources, sinks);
    }

    private static void Assign(FlowProblem problem, NodeNames names, int[] sources, int[] sinks)
    {
        problem.Arcs.NodeCount = names.Count;
        problem.Sources.AddRange(sources);
        problem.Sinks.AddRange(sinks);
    }

    private (int[] Sources, int[] Sinks) Choose(NodeNames names, ReadOptions options)
    {
        if (!options.NeedsTerminals)
        {
            return ([], []);
        }

        Replace(sourceLines, options.Sources, "source", names);
        Replace(sinkLines, options.Sinks, "sink", names);
        foreach (var (node, line) in sourceLines)
        {
            if (sinkLines.TryGetValue(node, out var sinkLine))
            {
                throw new InputException(
                    file,
                    Math.Max(line, sinkLine),
                    $"the source and the sink are the same node, {MessageText.Quote(names[node])}"
                );
            }
        }

        return (sourceLines.Keys.ToArray(), sinkLines.Keys.ToArray());
    }

    private void Replace(Dictionary<int, int> lines, IReadOnlyList<string> chosen, string role, NodeNames names)
    {
        var option = role == "source" ? "ReadOptions.Sources" : "ReadOptions.Sinks";
        if (chosen.Count > 0)
        {
            lines.Clear();
        }

        foreach (var name in chosen)
        {
            lines[
                names.Claim(name.Trim())
                    ?? throw new InputException(file, 0, $"{option} {MessageText.Quote(name)} is an unknown node")
            ] = 0;
        }

        if (lines.Count == 0)
        {
            throw new InputException(file, 0, $"the file names no {role}; give {option}");
        }
    }
}
