using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>
/// A DIMACS solution as some solver printed it: a value, and perhaps flows and the source side of a cut.
/// </summary>
internal sealed class SolutionFile
{
    private readonly Dictionary<string, string> sharedNames = new(StringComparer.Ordinal);
    private ExactNumber? value;

    private SolutionFile() { }

    public ExactNumber Value => value.GetValueOrDefault();

    /// <summary>
    /// Whether the value is the word <c>infeasible</c>, which <see cref="Read(Stream, string)"/> refuses.
    /// </summary>
    public bool ClaimsInfeasible { get; private set; }

    public List<FlowLine> Flows { get; } = [];

    public List<(string Node, long Line)> SourceSide { get; } = [];

    /// <summary>The nodes that the cut passes through, where nodes have capacities.</summary>
    public List<string> CutNodes { get; } = [];

    /// <summary>The cut by its arcs, in place of a side or beside it.</summary>
    public List<(string Tail, string Head, long Line)> CutArcs { get; } = [];

    public bool HasFlow => Flows.Count > 0;

    public bool HasCut => SourceSide.Count + CutArcs.Count > 0;

    public static SolutionFile Read(string path)
    {
        using var input = TextInput.Open(path);
        return Read(input);
    }

    public static SolutionFile Read(Stream stream, string name)
    {
        using var input = TextInput.Open(stream, name);
        return Read(input) is { ClaimsInfeasible: false } solution
            ? solution
            : throw new InputException(name, 0, "the value is not a number");
    }

    public static SolutionFile Parse(string text, string name) =>
        Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), name);

    public static SolutionFile Read(TextInput input)
    {
        var (solution, lines) = (new SolutionFile(), new LineReader(input));
        while (lines.TryRead(out var line))
        {
            var words = new LineTokens(line, lines);
            if (!CommentList.IsComment(words.Rest))
            {
                solution.ReadLine(words, lines);
            }
            else if (words.NextLetter() == 'c' && words.Next().SequenceEqual("cut-node"u8))
            {
                Limits.RequireArcFits(solution.CutNodes.Count, lines.Name, lines.Number);
                solution.CutNodes.Add(solution.Name(ref words, "the node"));
            }
        }

        return solution.value.HasValue != solution.ClaimsInfeasible
            ? solution
            : throw new InputException(input.Name, 0, "it needs one 's VALUE' line");
    }

    private void ReadLine(LineTokens words, LineReader lines)
    {
        var line = words.Rest;
        Limits.RequireArcFits(Math.Max(Flows.Count, SourceSide.Count + CutArcs.Count), lines.Name, lines.Number);
        switch (words.NextLetter())
        {
            case 's' when words.Rest.TrimEnd(" \t"u8).SequenceEqual("infeasible"u8):
                ClaimsInfeasible = true;
                break;
            case 's':
                // HPF writes "s Max Flow : VALUE".
                words = new LineTokens(words.Rest[(words.Rest.IndexOf((byte)':') + 1)..], lines);
                var stated = words.NextNumber("the value");
                words.RequireEnd("s VALUE");
                value =
                    value is null || value == stated
                        ? stated
                        : throw lines.Error($"a second value, {stated}, after {value}");
                break;
            case 'f' or 'a':
                var flow = new FlowLine(
                    Name(ref words, "the tail"),
                    Name(ref words, "the head"),
                    words.NextNumber("the flow"),
                    lines.Number
                );
                words.RequireEnd("f TAIL HEAD FLOW");
                Flows.Add(flow);
                break;
            case 'n':
                SourceSide.Add((Name(ref words, "the node"), lines.Number));
                words.RequireEnd("n ID");
                break;
            case 'x':
                CutArcs.Add((Name(ref words, "the tail"), Name(ref words, "the head"), lines.Number));
                words.RequireEnd("x TAIL HEAD");
                break;
            case not ' ':
                throw lines.Error(
                    $"{MessageText.Quote(line)} is no line of a solution, which has c, s, f, n and x lines"
                );
        }
    }

    private string Name(ref LineTokens words, string what)
    {
        var name = words.NextName(what);
        return sharedNames.TryAdd(name, name) ? name : sharedNames[name];
    }
}

/// <summary>One <c>f</c> line of a solution.</summary>
internal readonly record struct FlowLine(string Tail, string Head, ExactNumber Amount, long Line);
