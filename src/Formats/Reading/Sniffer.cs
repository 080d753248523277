namespace ElectricalFlow.Formats;

/// <summary>
/// Decides how a file is read, before any arc is built. An option beats what the file states, that beats an exact
/// heading, and that beats a guess. A question about all rows is put to the whole file, and ends at the first row that
/// answers it.
/// </summary>
internal static class Sniffer
{
    public static Description Describe(TextInput input, ReadOptions options, TableShape shape)
    {
        options.Validate();
        var file = new Description(input, options, shape);
        file.Format = options.Format ?? FormatDetection.Of(file);
        switch (file.Format)
        {
            case FileFormat.Csv or FileFormat.Matrix:
                DescribeTable(file);
                return file;
            case FileFormat.Networkx:
                Preamble.ReadDirection(file, []);
                break;
        }

        input.StartLastPass();
        file.Graph = file.Format switch
        {
            FileFormat.Networkx => NetworkxReader.Read(file),
            FileFormat.GraphML => GraphMLReader.Read(file),
            FileFormat.Gml => GmlReader.Read(file),
            _ => null,
        };
        if (file.Graph is { } graph)
        {
            file.IsUndirected ??= graph.IsUndirected;
            file.Columns = new ColumnChoice(file, graph.Rows).OfGraph();
        }

        return file;
    }

    /// <summary>A table of nodes. Of the options, it heeds only those that do not describe its graph's file.</summary>
    public static Description DescribeNodes(TextInput input, ReadOptions options, TableShape shape, Description? owner)
    {
        var own = new ReadOptions
        {
            DecimalMark = options.DecimalMark,
            IgnoredColumns = options.IgnoredColumns,
            Note = options.Note,
            NoGuess = options.NoGuess,
        };
        var file = new Description(input, own, shape, owner);
        file.Table = new TableLayout(file, new TableText(file, null));
        file.Columns = new ColumnChoice(file, file.Table.Rows).OfTable(file.Table);
        return file;
    }

    private static void DescribeTable(Description file)
    {
        Preamble.ReadKonect(file);
        var text = new TableText(file, file.Options.Delimiter);
        file.Matrix = MatrixChoice.Find(file, text);
        if (file.Matrix is { } matrix)
        {
            (file.Format, file.Ends, file.Capacities) = (FileFormat.Matrix, "rows and columns", "the entries");
            Preamble.ReadDirection(file, text.Opening.TakeWhile(row => row.Line < matrix.First.Line));
            return;
        }

        var table = file.Table = new TableLayout(file, text);
        Preamble.ReadDirection(file, text.Opening.TakeWhile(row => row.Line < table.First.Line));
        file.Columns = new ColumnChoice(file, table.Rows).OfTable(table);
    }
}
