namespace ElectricalFlow.Formats;

/// <summary>Reads a <c>p max</c> file as a stream, keeping 16 bytes an arc.</summary>
internal sealed class DimacsReader
{
    private const int ShortestArcLine = 8;
    private const int FirstReservation = 1 << 16;
    private readonly DimacsLines file;
    private readonly FlowProblem problem = new();
    private readonly ExactNumber? missing;
    private readonly Terminals terminals;

    private DimacsReader(TextInput input, ReadOptions options)
    {
        file = new DimacsLines(input, "max", options.NoTerminals ? "cut" : null);
        missing = options.Missing;
        terminals = new Terminals(input.Name);

        // The header is believed only as far as the file's size bears it out.
        Reserve(Math.Max(input.SizeHint / ShortestArcLine, FirstReservation));
    }

    private ArcTable Arcs => problem.Arcs;

    public static NetworkFile Read(TextInput input, ReadOptions options)
    {
        var reader = new DimacsReader(input, options);
        reader.ReadLines();
        var names = reader.terminals.Number(reader.problem, reader.file.NodeCount, options);
        var comments = reader.file.Comments.Texts;
        BundleComments.Restore(reader.Arcs, comments);
        var paired = comments.Contains(Dimacs.PairsComment) && ArcPairs.TryFold(reader.problem, options.Undirected);
        return new NetworkFile(input.Name, reader.problem, names) { Comments = comments, IsPaired = paired };
    }

    private void ReadLines()
    {
        while (true)
        {
            PlainArcLines.Read(file.Lines, Arcs, file.NodeCount, Arcs.Tails.Length);
            if (!file.TryRead(out var words))
            {
                break;
            }

            var line = words.Rest;
            switch (words.NextLetter())
            {
                case 'a':
                    ReadArc(words);
                    break;
                case 'n':
                    ReadTerminal(words);
                    break;
                case not ' ' and var letter:
                    throw file.Unexpected(letter, line);
            }
        }

        file.RequireAllArcs(Arcs.Count);
    }

    private void ReadArc(LineTokens words)
    {
        var (tail, head) = (words.NextNode("the tail", file.NodeCount), words.NextNode("the head", file.NodeCount));
        var capacity = words.NextCapacity("the capacity", missing);
        words.RequireEnd("a TAIL HEAD CAPACITY");
        file.RequireArcFits(Arcs.Count);
        if (Arcs.Count == Arcs.Tails.Length)
        {
            Reserve(4L * Arcs.Count);
        }

        Arcs.Add(tail, head, capacity);
    }

    private void ReadTerminal(LineTokens words)
    {
        var node = words.NextNode("the terminal", file.NodeCount);
        var role = words.NextLetter();
        if (role is not ('s' or 't'))
        {
            throw file.Lines.Error("a node line is 'n ID s' or 'n ID t'");
        }

        words.RequireEnd($"n ID {role}");
        terminals.Add(node, isSource: role == 's', file.Lines.Number);
    }

    private void Reserve(long count) => Arcs.Reserve((int)Math.Min(count, file.MostArcsToRead));
}
