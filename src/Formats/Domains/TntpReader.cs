using System.Globalization;
using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>
/// Reads a TNTP road network: <c>&lt;KEY&gt; value</c> lines, <c>~</c> comments, and a row for each link that starts
/// with its two nodes and its capacity and ends with a semicolon.
/// </summary>
internal sealed class TntpReader(Description file)
{
    private readonly ReadOptions options = file.Options;
    private readonly LineReader lines = new(file.Input);
    private readonly FlowProblem problem = new();
    private readonly TextNames names = new();
    private long? declaredLinks;
    private long firstThroughNode;
    private string[] headings = [];
    private int capacityColumn = 2;
    private int width;

    public static NetworkFile Read(Description file) => new TntpReader(file).ReadFile();

    private NetworkFile ReadFile()
    {
        while (lines.TryRead(out var line))
        {
            switch (Blanks.Trim(line))
            {
                case [(byte)'<', .. var entry]:
                    ReadMetadata(entry);
                    break;
                case [(byte)'~', .. var comment] when problem.Arcs.Count == 0:
                    ReadHeadings(Encoding.UTF8.GetString(comment));
                    break;
                case [not ((byte)'~' or (byte)';'), ..] link:
                    ReadLink(link);
                    break;
            }
        }

        CheckCount();
        var unread = Enumerable.Range(0, width).Skip(2).Where(column => column != capacityColumn);
        string Called(int column) => headings.Length >= width && column < width ? headings[column] : $"{column + 1}";
        (file.Ends, file.Capacities) = ("columns 1 and 2", $"column {MessageText.Quote(Called(capacityColumn))}");
        file.LeaveUnread("column", unread.Select(Called));
        var zones = Enumerable
            .Range(0, names.Count)
            .Where(node => long.Parse(names.Bytes(node), CultureInfo.InvariantCulture) < firstThroughNode)
            .ToArray();
        if (zones.Length > 0)
        {
            file.Note(0, $"flow does not pass through the nodes below {firstThroughNode}, the first thru node");
        }

        new Terminals(file.Name).Name(problem, names, options);
        return new NetworkFile(file.Name, problem, names) { Zones = zones };
    }

    private void ReadMetadata(ReadOnlySpan<byte> entry)
    {
        var end = entry.IndexOf((byte)'>');
        var words = new LineTokens(entry[(end + 1)..], lines);
        switch (end < 0 ? null : Encoding.UTF8.GetString(entry[..end]).Trim().ToUpperInvariant())
        {
            case "NUMBER OF LINKS":
                declaredLinks = words.NextCount("the number of links");
                break;
            case "FIRST THRU NODE":
                firstThroughNode = words.NextCount("the first thru node");
                break;
            case "TOTAL OD FLOW":
                throw lines.Error(
                    "this is a TNTP table of trips; give the network, whose name usually ends in _net.tntp"
                );
            case null:
                throw lines.Error("a line of metadata is '<KEY> value'");
        }
    }

    /// <summary>Headings hold spaces in the older files, which therefore part them by tabs.</summary>
    private void ReadHeadings(string comment)
    {
        var text = comment.Trim().TrimEnd(';');
        var cells = text.Split(
            text.Contains('\t') ? '\t' : ' ',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        headings = cells.Any(TableShape.Capacity.Accepts) || (headings is [] && cells.Length > 2) ? cells : headings;
    }

    private void ReadLink(ReadOnlySpan<byte> line)
    {
        var end = line.IndexOf((byte)';');
        if (end >= 0 && Blanks.Trim(line[(end + 1)..]) is [not (byte)'~', ..] rest)
        {
            throw lines.Error($"unexpected {MessageText.Quote(rest)} after the link's semicolon");
        }

        var words = new LineTokens(end < 0 ? line : line[..end], lines);
        if (problem.Arcs.Count == 0)
        {
            ChooseCapacity(words);
        }

        var (tail, head) = (Node(words.NextCount("the init node")), Node(words.NextCount("the term node")));
        for (var column = 2; column < capacityColumn; column++)
        {
            words.Next("the capacity");
        }

        Limits.RequireArcFits(problem.Arcs.Count, file.Name, lines.Number);
        problem.Arcs.Add(tail, head, words.NextCapacity("the capacity", options.Missing));
    }

    private void ChooseCapacity(LineTokens firstLink)
    {
        while (!firstLink.Next().IsEmpty)
        {
            width++;
        }

        if (options.Columns.Count > 0)
        {
            capacityColumn = new ColumnNames(file, new(headings, 0)).Named(options.Columns[^1]);
            if (capacityColumn < 2)
            {
                throw file.Fault(0, "ReadOptions.Columns names one of a link's nodes as its capacity");
            }
        }
        else if (headings.Length == width && TableShape.Capacity.Find(new Row(headings, 0)) is [>= 2 and var named])
        {
            capacityColumn = named;
        }
    }

    private int Node(long id) => names.Add(id.ToString(CultureInfo.InvariantCulture));

    private void CheckCount()
    {
        var count = problem.Arcs.Count;
        if (count < declaredLinks)
        {
            throw lines.Error($"the file is cut off: it has {count} of the {declaredLinks} links that it declares");
        }

        if (count > declaredLinks)
        {
            file.Note(0, $"the file declares {declaredLinks} links, but has {count}; all are read");
        }
    }
}
