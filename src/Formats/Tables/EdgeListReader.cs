namespace ElectricalFlow.Formats;

/// <summary>Reads a table with a row for each arc, whose nodes are any text.</summary>
internal static class EdgeListReader
{
    public static NetworkFile ReadNetwork(Description file)
    {
        var (table, names) = (new TableReader(file), new TextNames());
        var arcs = new ArcRows(file, table.Numbers);
        ReadRows(file, table, names, names, arcs.Problem.Arcs, arcs);
        var (header, columns) = (file.Header, file.Columns);
        if (file.Table!.MayBeDamagedRow && columns.Nodes.Any(column => names.Find(header[column]) is not null))
        {
            var cell = MessageText.Quote(header[columns.Required[^1]]);
            throw file.Fault(header.Line, $"the capacity {cell} is not a number, or a heading is also a node");
        }

        arcs.Finish();
        TerminalsOf(file, table, names).Name(arcs.Problem, names, file.Options);
        return new NetworkFile(file.Name, arcs.Problem, names);
    }

    /// <summary>Unless the graph is undirected, the columns are the sides, also where a name is in both.</summary>
    public static BipartiteFile ReadBipartite(Description file)
    {
        var (left, edges) = (new TextNames(), new ArcTable());
        var right = Sides.AreUnknown(file) ? left : new TextNames();
        ReadRows(file, new TableReader(file), left, right, edges, null);
        if (
            edges.Count > 0
            && left[edges.Tails[edges.Count - 1]] is var last
            && Headings.IsTotal(last)
            && TableNumbers.IsAmount(right[edges.Heads[edges.Count - 1]])
        )
        {
            file.Note(0, $"the last row, {MessageText.Quote(last)}, is read as an edge; remove it if it is a total");
        }

        return left == right ? Sides.ByColouring(file, edges, left) : Sides.AsListed(file, edges, left, right);
    }

    private static void ReadRows(
        Description file,
        TableReader table,
        TextNames from,
        TextNames to,
        ArcTable edges,
        ArcRows? arcs
    )
    {
        var (tails, absent) = (new NameQueue(from), new AbsentNodes(file, table.Rows));
        var heads = from == to ? tails : new NameQueue(to);
        while (table.Read())
        {
            if (absent.SkipsRow())
            {
                continue;
            }

            var (tail, head) = (tails.Add(table.Cell(0)), heads.Add(table.Cell(1)));
            if (arcs is null)
            {
                edges.Add(tail, head, 0);
            }
            else
            {
                arcs.Add(tail, head, table.Rows, file.IsUndirected);
            }
        }

        if (from == to)
        {
            tails.Resolve(edges.Count, edges.Tails, edges.Heads);
        }
        else
        {
            tails.Resolve(edges.Count, edges.Tails);
            heads.Resolve(edges.Count, edges.Heads);
            Lookalikes.Note(to, file);
        }

        Lookalikes.Note(from, file);
    }

    private static Terminals TerminalsOf(Description file, TableReader table, TextNames names)
    {
        var (terminals, options) = (new Terminals(file.Name), file.Options);
        if (file.Table!.Sizes is { } sizes && sizes.Terminals(table.RowCount) is var (source, sink))
        {
            terminals.Add(names.Add(source), isSource: true, sizes.LastLine);
            terminals.Add(names.Add(sink), isSource: false, sizes.LastLine);
            if (options.NeedsTerminals && (options.Sources.Count == 0 || options.Sinks.Count == 0))
            {
                file.Guess(
                    sizes.LastLine,
                    $"{source} and {sink} are taken as the source and the sink; "
                        + "ReadOptions.Sources and ReadOptions.Sinks settle that"
                );
            }
        }

        return terminals;
    }
}
