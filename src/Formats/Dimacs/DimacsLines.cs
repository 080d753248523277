using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>What all DIMACS problems share: comments, one problem line, and as many arcs as it promises.</summary>
internal sealed class DimacsLines
{
    private readonly long problemLine;
    private readonly string kind;

    /// <summary>Reads up to the problem line, which must be of this kind, or of the other if there is one.</summary>
    public DimacsLines(TextInput input, string kind, string? otherKind = null)
    {
        Lines = new LineReader(input);
        char letter;
        LineTokens words;
        do
        {
            // Other text up here is a title.
            letter = TryRead(out words)
                ? words.NextLetter()
                : throw new InputException(input.Name, 0, $"there is no 'p {kind} NODES ARCS' line");
        } while (letter is not ('p' or 'a' or 'n'));

        if (letter != 'p')
        {
            throw Lines.Error($"the 'p {kind} NODES ARCS' line must come before nodes and arcs");
        }

        var found = Encoding.UTF8.GetString(words.Next("the kind of problem")).ToLowerInvariant();
        if (found != kind && found != otherKind)
        {
            var hint = found switch
            {
                "asn" => "; use BipartiteFile.Read",
                "max" => "; use NetworkFile.Read",
                "cut" => "; use NetworkFile.FindCutTree",
                "min" =>
                    "; DIMACS min-cost files are not read. Write their a lines as a table of from, to, lower bound "
                        + "and capacity, and their n lines as a table of node and supply for ReadOptions.DemandsFile",
                _ => "",
            };
            throw Lines.Error($"the problem is {MessageText.Quote(found)}, not '{kind}'{hint}");
        }

        this.kind = found;
        (NodeCount, ArcCount, problemLine) = (
            words.NextSize("the number of nodes"),
            words.NextCount("the number of arcs"),
            Lines.Number
        );
        words.RequireEnd($"p {found} NODES ARCS");
    }

    public LineReader Lines { get; }

    public CommentList Comments { get; } = new();

    public int NodeCount { get; }

    public long ArcCount { get; }

    /// <summary>
    /// Of too many arcs just enough are read to tell a file that is too large from one that is cut off.
    /// </summary>
    public int MostArcsToRead => ArcCount <= Limits.Arcs ? (int)ArcCount : 1 << 16;

    /// <summary>Reads one line. A comment comes out as a blank line.</summary>
    public bool TryRead(out LineTokens words)
    {
        var found = Lines.TryRead(out var line);
        words = new LineTokens(line, Lines);
        words = Comments.TryAdd(words.Rest) ? new LineTokens([], Lines) : words;
        return found;
    }

    public InputException Unexpected(char letter, ReadOnlySpan<byte> line) =>
        Lines.Error(
            letter == 'p'
                ? $"a second problem line; the first is line {problemLine}"
                : $"{MessageText.Quote(line)} is no line of a 'p {kind}' file"
        );

    public void RequireArcFits(int count)
    {
        if (count >= ArcCount)
        {
            throw Lines.Error($"more arcs than the {ArcCount} that line {problemLine} declares");
        }

        if (count >= MostArcsToRead)
        {
            throw Limits.Exceeded(
                Lines.Name,
                problemLine,
                $"{ArcCount} arcs are more than {Limits.Arcs}, which is the limit"
            );
        }
    }

    public void RequireAllArcs(int count)
    {
        if (count < ArcCount)
        {
            throw Lines.Error(
                $"the file is cut off: it has {count} of the {ArcCount} arcs that line {problemLine} declares"
            );
        }
    }
}
