using System.Buffers.Text;

namespace ElectricalFlow.Formats;

/// <summary>
/// Reads the text format of the Boykov-Kolmogorov code: <c>p NODES ARCS</c>, <c>n ID FROM_SOURCE TO_SINK</c> and
/// <c>a U V CAPACITY [REVERSE]</c>, with ids from 0. The terminals have no ids, so they are named s and t.
/// </summary>
internal sealed class BkReader(TextInput input, ReadOptions options)
{
    private const int Source = 0;
    private const int Sink = 1;
    private readonly LineReader lines = new(input);
    private readonly FlowProblem problem = new();
    private readonly TextNames names = new(mergesNumbers: false);
    private (int Nodes, long Arcs, long Line)? declared;
    private long arcLines;

    public static NetworkFile Read(TextInput input, ReadOptions options) => new BkReader(input, options).ReadFile();

    private NetworkFile ReadFile()
    {
        var terminals = new Terminals(input.Name);
        terminals.Add(names.Add("s"), isSource: true, 0);
        terminals.Add(names.Add("t"), isSource: false, 0);
        while (lines.TryRead(out var line))
        {
            if (!CommentList.IsComment(line))
            {
                Limits.RequireArcFits(problem.Arcs.Count, input.Name, lines.Number);
                ReadLine(new LineTokens(line, lines));
            }
        }

        var (_, arcs, problemLine) = declared
            ?? throw new InputException(input.Name, 0, "there is no 'p NODES ARCS' line");
        if (arcLines < arcs)
        {
            throw lines.Error(
                $"the file is cut off: it has {arcLines} of the {arcs} arcs that line {problemLine} declares"
            );
        }

        if (options.Undirected && !problem.Arcs.ReverseCapacities.IsEmpty)
        {
            throw new InputException(
                input.Name,
                0,
                "the file gives capacities for both directions, so it cannot go with ReadOptions.Undirected"
            );
        }

        terminals.Name(problem, names, options);
        return new NetworkFile(input.Name, problem, names);
    }

    private void ReadLine(LineTokens words)
    {
        var line = words.Rest;
        switch (words.NextLetter())
        {
            case 'p' when declared is null:
                declared = (words.NextSize("the number of nodes"), words.NextCount("the number of arcs"), lines.Number);
                words.RequireEnd("p NODES ARCS");
                break;
            case 'n':
                var node = NextNode(ref words, "the node");
                AddTerminalArc(Source, node, words.NextCapacity("the capacity from the source"));
                AddTerminalArc(node, Sink, words.NextCapacity("the capacity to the sink"));
                words.RequireEnd("n ID FROM_SOURCE TO_SINK");
                break;
            case 'a':
                ReadArc(words);
                break;
            case not ' ':
                throw lines.Error(
                    $"{MessageText.Quote(line)} is no line of a BK file, which has one p line, and c, n and a lines"
                );
        }
    }

    private void ReadArc(LineTokens words)
    {
        var (tail, head) = (NextNode(ref words, "the tail"), NextNode(ref words, "the head"));
        var capacity = words.NextCapacity("the capacity");
        problem.Arcs.Add(
            tail,
            head,
            capacity,
            words.Rest.IsEmpty ? default : words.NextCapacity("the reverse capacity")
        );
        words.RequireEnd("a TAIL HEAD CAPACITY REVERSE");
        if (++arcLines > declared?.Arcs)
        {
            throw lines.Error($"more arcs than the {declared?.Arcs} that line {declared?.Line} declares");
        }
    }

    private void AddTerminalArc(int tail, int head, ExactNumber capacity)
    {
        if (!capacity.IsZero)
        {
            problem.Arcs.Add(tail, head, capacity);
        }
    }

    private int NextNode(ref LineTokens words, string what)
    {
        var count = declared?.Nodes ?? throw lines.Error("the 'p NODES ARCS' line must come before nodes and arcs");
        Span<byte> digits = stackalloc byte[10];
        Utf8Formatter.TryFormat(words.NextNode(what, count, firstId: 0), digits, out var length);
        return names.Add(digits[..length]);
    }
}
