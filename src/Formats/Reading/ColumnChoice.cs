namespace ElectricalFlow.Formats;

/// <summary>
/// Gives each role a column of a table, or an attribute of a graph's edges: the one that was asked for, the one under
/// its heading, or else a guess.
/// </summary>
internal sealed class ColumnChoice(Description file, IEnumerable<ICells> rows)
{
    private readonly Row header = file.Header;
    private readonly ColumnNames names = new(file, file.Header);
    private readonly TableShape shape = file.Shape;
    private readonly ReadOptions options = file.Options;

    public Columns OfTable(TableLayout table)
    {
        var isNamed = table.Header is not null && shape.IsHeader(header);
        var columns =
            options.Columns.Count > 0 ? names.Chosen()
            : isNamed ? WithAmounts(new(Array.ConvertAll(shape.NodeKeys(names.Offered()), Under)))
            : file.IsKonect ? Columns.InOrder([.. Enumerable.Range(0, Math.Min(table.Filled, shape.Required))], 2)
            : InOrder(table);
        file.Ends = $"columns {string.Join(" and ", columns.Nodes.Select(column => names[column]))}";

        // Headings such as worker and job name the sides, where source and target name only the ends.
        file.HasSides |= isNamed && !TableShape.Arcs.Roles[0].Accepts(header[columns.Nodes[0]]);
        return WithOthers(columns);

        int Under(string? key) =>
            names.Only(ColumnRole.Under(key, names.Offered()))
            ?? throw names.Fault($"no columns are named {shape.Wanted}; {names.Advice}");
    }

    public Columns OfGraph()
    {
        // An edge's ends are no attributes, but may be listed first, as for a table.
        var chosen = options.Columns;
        var listsEnds =
            chosen.Count > 2 || (chosen is [var first, _] && (first == "1" || shape.Roles[0].Accepts(first)));
        file.Ends = "the edges";
        return WithOthers(
            file.IsForMatching ? new([])
            : chosen.Count > 0 ? Columns.InOrder([.. chosen.Skip(listsEnds ? 2 : 0).Select(names.Named)], 0)
            : WithAmounts(new([]))
        );
    }

    /// <summary>Just the needed columns are read in order, but for an amount under its heading.</summary>
    private Columns InOrder(TableLayout table)
    {
        var (first, hasHeader) = (table.First, table.Header is not null);
        var skipped = hasHeader && table.Filled == shape.Required + 1 && Headings.IsIndex(header[0]) ? 1 : 0;
        var lacksAmount = !hasHeader && shape.HasNumbers && !TableNumbers.IsAmount(first[shape.Required - 1]);
        if (table.Filled != shape.Required + skipped || (lacksAmount && table.OtherFormats != ""))
        {
            var cause = $"the row has {table.Filled} cells, and no header says which are {shape.Wanted}";
            throw file.Fault(first.Line, $"{cause}; {shape.Advice}{table.OtherFormats}");
        }

        if (hasHeader && options.Header is null)
        {
            var text = MessageText.Quote(string.Join(',', header.Cells));
            file.Guess(first.Line, $"{text} is taken as the header of {shape.Wanted}; to be sure, {shape.Advice}");
        }
        else
        {
            file.Assume(first.Line, $"the columns are taken as {shape.Wanted}; {shape.Advice}");
        }

        bool IsAmount(int column) => shape.HasNumbers && shape.Roles[shape.NodeRoles].Accepts(header[column]);
        return Columns.InOrder([.. Enumerable.Range(skipped, shape.Required).OrderBy(IsAmount)], shape.NodeRoles);
    }

    /// <summary>An exact heading, then one such as capacity_mw, and last a weight, which may be a cost.</summary>
    private Columns WithAmounts(Columns columns)
    {
        if (shape != TableShape.Arcs)
        {
            return columns with { Amount = shape.HasNumbers ? Required(shape.Roles[1].Find(names.Offered())) : null };
        }

        var found = TableShape.Capacity.Find(names.Offered());
        if (found is [] || Headings.Key(header[found[0]]) == "weight")
        {
            found = Array.FindAll(names.Free(columns), IsQualifiedCapacity) is [_, ..] better ? better : found;
            if (found is [var only])
            {
                file.Assume(0, $"{names.Kind} {names[only]} is taken as the capacity; ReadOptions.Columns settles it");
            }
        }

        var mayLack = options.Missing is not null || (file.Graph is not null && !rows.Any());
        var capacity = mayLack ? names.Only(found) : Required(found);
        var lowerBound = names.Only(TableShape.LowerBound.Find(names.Offered(capacity)));
        return columns with { Amount = capacity, LowerBound = lowerBound, Otherwise = options.Missing ?? 1 };
    }

    private int Required(int[] found) =>
        names.Only(found)
        ?? throw names.Fault($"no {names.Kind} is named {shape.Roles[shape.NodeRoles].Name}; {names.Advice}");

    private bool IsQualifiedCapacity(int column) =>
        Headings.Qualifiers(header[column]) is not null
        && rows.Where(row => !TableNumbers.IsMissing(row[column]))
            .Take(1)
            .Any(row => TableNumbers.IsAmount(row[column]));

    /// <summary>Adds the roles that only headings can give, and says which, since nobody asked for them.</summary>
    private Columns WithOthers(Columns columns)
    {
        var (free, plain) = (names.Free(columns), names.Offered(columns.Amount));
        int? First(Func<int, bool> isWanted) => free.Where(isWanted).Cast<int?>().FirstOrDefault();
        var reverse = First(column => columns.Amount is { } own && Headings.IsReverseOf(plain[own], plain[column]));
        var mayTellDirection = shape.NodeRoles == 2 && file.IsUndirected != true;
        var direction = mayTellDirection ? DirectionColumn.Find(header, free, rows, reverse is not null) : null;
        if (shape == TableShape.Arcs)
        {
            // OpenStreetMap's lanes:backward divides a street's lanes, and does not say that the street is two-way.
            reverse = direction is null && reverse is { } tag && header[tag].Contains(':') ? null : reverse;
            var copies = First(column => Headings.Key(plain[column]) == "copies");
            columns = columns with { Reverse = reverse, Copies = copies, Direction = direction };
        }
        else if (
            direction is not null
            && !file.HasSides
            && rows.All(row => direction.Meaning(row) == RowDirection.Both)
        )
        {
            (file.IsUndirected, columns) = (true, columns with { Direction = direction });
        }

        file.Capacities = columns.Amount is { } amount ? $"{names.Kind} {names[amount]}" : $"{columns.Otherwise} each";
        Tell(columns.LowerBound, "lower bounds", needsNote: options.Columns.Count == 0);
        Tell(columns.Reverse, "the capacities in the other direction", needsNote: true);
        Tell(columns.Copies, "the number of copies", needsNote: false);
        Tell(options.Undirected ? null : columns.Direction?.Column, "each row's direction", needsNote: true);
        return columns with { Free = names.Free(columns) };
    }

    private void Tell(int? column, string meaning, bool needsNote)
    {
        file.Capacities += column is null ? "" : $", and {names[column.Value]} gives {meaning}";
        if (column is not null && needsNote)
        {
            file.Note(0, $"{names.Kind} {names[column.Value]} gives {meaning}");
        }
    }
}
