namespace ElectricalFlow.Formats;

/// <summary>A column that a table is searched for, and the headings that mean it, best first.</summary>
internal sealed record ColumnRole(string Name, bool IsNumber, string Keys)
{
    private readonly string[] known = Keys.Split(' ');

    /// <summary>Whether a table's index column serves where no heading does.</summary>
    public bool TakesIndex { get; init; }

    /// <summary>The columns whose heading has this key. That of the index is empty.</summary>
    public static int[] Under(string? key, Row row) =>
        key == "" ? [0] : [.. Enumerable.Range(0, row.Cells.Length).Where(column => Headings.Key(row[column]) == key)];

    /// <summary>The key of the best heading that the row has.</summary>
    public string? Best(Row row) =>
        known.FirstOrDefault(row.Cells.Select(Headings.Key).ToHashSet().Contains)
        ?? (TakesIndex && Headings.IsIndex(row[0]) ? "" : null);

    public int[] Find(Row row) => Under(Best(row), row);

    public bool Accepts(string heading) => known.Contains(Headings.Key(heading));
}

/// <summary>The columns of one kind of table. The first few are required.</summary>
internal sealed record TableShape(int Required, params ColumnRole[] Roles)
{
    private const string Tails = "source from tail src origin start u node1 i init nodefrom frombus fbus bus0";
    private const string Heads = "target to head dst dest destination sink end v node2 j term nodeto tobus tbus bus1";

    private const string Workers = "worker person agent employee applicant candidate student user";
    private const string Jobs = "job task position project shift course school item";

    /// <summary>The headings that go together, best first.</summary>
    private static readonly (string Tails, string Heads)[] Pairs =
    [
        ("left", "right"),
        ("row", "column col"),
        ("from", "to"),
        ("source", "target sink"),
        ("tail", "head"),
        ("src", "dst dest"),
        ("origin", "destination dest"),
        ("start", "end"),
        ("u", "v"),
        ("node1", "node2"),
        ("i", "j"),
        ("init", "term"),
        ("nodefrom", "nodeto"),
        ("frombus fbus bus0", "tobus tbus bus1"),
        (Workers, Jobs),
    ];

    private const string Capacities =
        "capacity cap capacities maxcapacity upperbound upper ub maxflow max maximumcapacity maxcap capacitymax capmax "
        + "uppercapacity capacityab abcapacity abcap forwardcapacity capacityforward maximumflow flowmax "
        + "upperlimit maximum weight";

    private const string LowerBounds =
        "lowerbound lower lb minflow min mincapacity minimumcapacity mincap capacitymin capmin lowercapacity lowercap "
        + "capacitylower caplower minimumflow flowmin lowerflow lowerlimit lowerbounds lbound flowlb minimum low";

    private static readonly ColumnRole Node = new("node", false, "node vertex name id") { TakesIndex = true };

    public static ColumnRole Capacity { get; } = new("capacity", true, Capacities);

    public static ColumnRole LowerBound { get; } = new("lower bound", true, LowerBounds);

    public static TableShape Arcs { get; } =
        new(3, new("from", false, Tails), new("to", false, Heads), Capacity, LowerBound)
        {
            Advice =
                "give ReadOptions.Columns = [FROM, TO, CAPACITY], "
                + "or ReadOptions.Columns = [FROM, TO] for capacities of 1",
        };

    public static TableShape Edges { get; } =
        new(
            2,
            new("left", false, $"left row {Tails} {Workers}"),
            new("right", false, $"right column col {Heads} {Jobs}")
        )
        {
            Advice = "give ReadOptions.Columns = [LEFT, RIGHT]",
        };

    public static TableShape NodeCapacities { get; } = new(2, Node, new("capacity", true, "capacity cap limit"));

    public static TableShape Demands { get; } = new(2, Node, new("demand", true, "demand b supply"));

    public static TableShape MatchingDemands { get; } = new(2, Node, new("b", true, "b demand capacity"));

    public bool HasNumbers => Roles[Required - 1].IsNumber;

    /// <summary>How many of the roles, the first ones, hold names.</summary>
    public int NodeRoles => HasNumbers ? Required - 1 : Required;

    public string Wanted => string.Join(", ", Roles.Take(Required).Select(role => role.Name));

    /// <summary>What to do when the headings do not settle the columns.</summary>
    public string Advice
    {
        get => field ?? $"name the columns {Wanted}";
        private init;
    }

    /// <summary>Whether a matrix's corner says that the cells below it are nodes, as from\to does.</summary>
    public static bool NamesNodes(string corner) =>
        $"node vertex name id from rowlabels {Workers}".Split(' ').Contains(Headings.Key(corner))
        || corner.Contains('\\');

    /// <summary>"source,sink,5" is an arc, so a header has no number where an amount or an index would be.</summary>
    public bool IsHeader(Row row) =>
        Roles[0].Best(row) is not null
        && Roles[1].Best(row) is not null
        && !(HasNumbers && TableNumbers.LooksLikeNumber(row[Required - 1]))
        && !TableNumbers.LooksLikeNumber(row[0]);

    /// <summary>The keys of the columns of names. A pair such as from and to beats a stray source.</summary>
    public string?[] NodeKeys(Row header)
    {
        var best = Array.ConvertAll(Roles[..NodeRoles], role => role.Best(header));
        var keys = header.Cells.Select(Headings.Key).ToHashSet();
        var pairs =
            from pair in Pairs
            from tail in pair.Tails.Split(' ').Where(keys.Contains).Where(Roles[0].Accepts)
            from head in pair.Heads.Split(' ').Where(keys.Contains)
            select new[] { tail, head };
        return best.Length < 2
            ? best
            : pairs.Where(pair => pair.Intersect(best).Any()).MaxBy(pair => pair.Intersect(best).Count()) ?? best;
    }
}
