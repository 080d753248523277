using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>Makes arcs of a table's rows, or of a graph's edges with their attributes.</summary>
internal sealed class ArcRows(Description description, TableNumbers numbers)
{
    private readonly string file = description.Name;
    private readonly Columns roles = description.Columns;
    private readonly ReadOptions options = description.Options;
    private readonly AmountColumn copies = new();
    private readonly List<int> twoWayArcs = [];

    /// <summary>Each arc's line, where some amounts can be checked only at the end.</summary>
    private readonly List<long>? lines = (description.Columns.LowerBound ?? description.Columns.Copies) is null
        ? null
        : [];

    public FlowProblem Problem { get; } = new();

    private ArcTable Arcs => Problem.Arcs;

    /// <summary>Adds a row, with what the file states of its direction apart from its cells.</summary>
    public void Add(int tail, int head, ICells row, bool? isUndirected)
    {
        var (arc, direction) = (Arcs.Count, DirectionOf(row, isUndirected));
        lines?.Add(row.Line);
        if (roles.Reverse is { } reverse)
        {
            AddWithReverse(tail, head, row, reverse, roles.Direction is null ? RowDirection.Both : direction);
        }
        else
        {
            var capacity = roles.Amount is { } column
                ? numbers.ReadCapacity(row[column], new(Arcs.Capacities, arc, "the capacity", row.Line))
                : roles.Otherwise;
            var isBackward = direction == RowDirection.Backward;
            Arcs.Add(
                isBackward ? head : tail,
                isBackward ? tail : head,
                Limits.NotNegative(capacity, "the capacity", file, row.Line)
            );
        }

        if (direction == RowDirection.Both && !options.Undirected)
        {
            twoWayArcs.Add(arc);
        }

        if (roles.LowerBound is { } lower && !TableNumbers.IsMissing(row[lower]))
        {
            var least = numbers.Read(row[lower], new(Arcs.LowerBounds, arc, "the lower bound", row.Line));
            Arcs.LowerBounds[arc] = Limits.NotNegative(least, "the lower bound", file, row.Line);
        }

        if (roles.Copies is { } count)
        {
            copies[arc] = row[count].IsEmpty
                ? 1
                : numbers.Read(row[count], new(copies, arc, "the number of copies", row.Line));
        }
    }

    /// <summary>Call this once the numbers are final.</summary>
    public void Finish()
    {
        var isListedTwice = twoWayArcs.Count > 0 && ListsBothWays();
        if (isListedTwice || roles.Reverse is null)
        {
            Arcs.ReverseCapacities.Reserve(twoWayArcs.Count > 0 && !isListedTwice ? Arcs.Count : 0);
            twoWayArcs.ForEach(arc => Arcs.ReverseCapacities[arc] = isListedTwice ? 0 : Arcs.Capacities[arc]);
        }

        for (var arc = 0; arc < lines?.Count; arc++)
        {
            RequireLowerBoundFits(arc, lines[arc]);
            if (roles.Copies is not null)
            {
                MakeBundle(arc, lines[arc]);
            }
        }
    }

    /// <summary>An undirected edge has no first end, so no cell can make it one-way. A cell can open an arc.</summary>
    private RowDirection DirectionOf(ICells row, bool? isUndirected)
    {
        if (isUndirected == true)
        {
            return RowDirection.Both;
        }

        if (roles.Direction is { } own)
        {
            return isUndirected == false && row[own.Column].IsEmpty
                ? RowDirection.Forward
                : own.Meaning(row)
                    ?? throw DirectionColumn.Unknown(description, row, own.Column, "is no direction that is known");
        }

        foreach (var column in roles.Free)
        {
            if (Ascii.EqualsIgnoreCase(row[column], "undirected"u8))
            {
                throw DirectionColumn.Unknown(description, row, column, "stands among words that are no directions");
            }
        }

        return RowDirection.Forward;
    }

    /// <summary>Whether the file has a row for each direction of its two-way edges, as OSMnx and SNAP may.</summary>
    private bool ListsBothWays()
    {
        var isDirected = description.IsUndirected == false;
        var isOsmnx = isDirected && description.Header.Cells.Any(heading => heading is "osmid" or "reversed");
        var mayListBothWays = roles.Direction is { } own
            ? own.IsOneWay || isDirected
            : !description.IsKonect && description.Format is FileFormat.Csv or FileFormat.Networkx;
        if (!mayListBothWays || !(isOsmnx || MirroredArcs.All(Arcs, arc => twoWayArcs.BinarySearch(arc) >= 0)))
        {
            return false;
        }

        var cure = roles.Direction is { } column
            ? $"; naming {MessageText.Quote(column.Heading)} in ReadOptions.IgnoredColumns settles that"
            : "";
        description.IsUndirected = false;
        description.Guess(
            0,
            $"two-way edges are listed in both directions, so every row is one arc{cure}",
            isSettled: isDirected || roles.Direction is null
        );
        return true;
    }

    /// <summary>As in pgRouting, a negative capacity means that there is no arc in that direction.</summary>
    private void AddWithReverse(int tail, int head, ICells row, int reverse, RowDirection open)
    {
        if (options.Undirected)
        {
            throw new InputException(
                file,
                0,
                "the file gives capacities for both directions, so it cannot go with ReadOptions.Undirected; "
                    + "ReadOptions.IgnoredColumns leaves a column unread"
            );
        }

        var forwards =
            open == RowDirection.Backward ? 0 : Read(roles.Amount.GetValueOrDefault(), Arcs.Capacities, "the capacity");
        var backwards =
            open == RowDirection.Forward ? 0 : Read(reverse, Arcs.ReverseCapacities, "the reverse capacity");
        Arcs.Add(tail, head, forwards, backwards);

        ExactNumber Read(int column, AmountColumn amounts, string what) =>
            ExactNumber.Max(0, numbers.ReadCapacity(row[column], new(amounts, Arcs.Count, what, row.Line)));
    }

    private void RequireLowerBoundFits(int arc, long line)
    {
        var least = Arcs.LowerBounds[arc];
        if (least.IsInfinite || least > Arcs.Capacities[arc])
        {
            throw new InputException(file, line, $"the lower bound {least} is infinite or above the capacity");
        }

        if (!least.IsZero && !Arcs.ReverseCapacities[arc].IsZero)
        {
            throw new InputException(
                file,
                line,
                "a lower bound needs a direction, but this edge can be used both ways"
            );
        }
    }

    private void MakeBundle(int arc, long line)
    {
        if (copies[arc].Whole() is not { } count || count < 0 || count > long.MaxValue)
        {
            throw new InputException(
                file,
                line,
                $"the number of copies {copies[arc]} is not a whole number from 0 to 2^63-1"
            );
        }

        Arcs.Copies[arc] = count > 1 ? count : 0;
        foreach (var column in (ReadOnlySpan<AmountColumn>)[Arcs.Capacities, Arcs.ReverseCapacities, Arcs.LowerBounds])
        {
            column[arc] = column[arc].Times(count);
        }
    }
}
