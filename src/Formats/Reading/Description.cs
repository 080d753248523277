namespace ElectricalFlow.Formats;

/// <summary>
/// How one file is read. <see cref="Sniffer"/> fills it in, and the readers follow it. Every note, guess and unread
/// part passes through here, so that none is missing from the <see cref="FileReading"/>.
/// </summary>
/// <param name="input">The file.</param>
/// <param name="options">What its user has said about it.</param>
/// <param name="shape">What is wanted from it.</param>
/// <param name="owner">For a table of nodes, the description of its graph.</param>
internal sealed class Description(TextInput input, ReadOptions options, TableShape shape, Description? owner = null)
{
    private readonly HashSet<string> told = [];
    private readonly List<string> unread = owner?.unread ?? [];
    private readonly List<string> guesses = owner?.guesses ?? [];

    /// <summary>The guesses, and what is unread without the user's leave.</summary>
    private readonly List<string> unsettled = owner?.unsettled ?? [];

    public TextInput Input => input;

    public ReadOptions Options => options;

    public TableShape Shape => shape;

    public string Name => input.Name;

    public bool IsForMatching => shape == TableShape.Edges;

    public FileFormat Format { get; set; }

    /// <summary>What the file states about all its edges; null if it does not say.</summary>
    public bool? IsUndirected { get; set; }

    /// <summary>Whether the file states that its two columns are the sides of a bipartite graph.</summary>
    public bool HasSides { get; set; }

    public bool IsKonect { get; set; }

    public TableLayout? Table { get; set; }

    public MatrixLayout? Matrix { get; set; }

    public AttributedGraph? Graph { get; set; }

    /// <summary>A table's headings or the names of a graph's edge attributes; empty if there are none.</summary>
    public Row Header => Table?.Header ?? Graph?.Header ?? new([], 0);

    /// <summary>The roles of a table's columns or of a graph's edge attributes.</summary>
    public Columns Columns { get; set; } = new([]);

    /// <inheritdoc cref="FileReading.Ends"/>
    public string Ends { get; set; } = "the a lines";

    /// <inheritdoc cref="FileReading.Capacities"/>
    public string Capacities { get; set; } = "the a lines";

    /// <summary>Line 0 means the file as a whole.</summary>
    public InputException Fault(long line, string cause) => new(Name, line, cause);

    /// <summary>Tells the user, unless an earlier line has had the same note.</summary>
    public void Note(long line, string note) => Guess(line, note, isSettled: true);

    /// <summary>Notes a choice that could have gone the other way, and says what would settle it.</summary>
    public void Guess(long line, string note, bool isSettled = false)
    {
        if (!isSettled && !told.Contains(note))
        {
            Assume(line, note);
        }

        // A refusal lists the guesses itself.
        if (told.Add(note) && (isSettled || !options.NoGuess))
        {
            options.Note?.Invoke(At(line, note));
        }
    }

    /// <summary>A guess so usual that it gets no note.</summary>
    public void Assume(long line, string guess)
    {
        guesses.Add(At(line, guess));
        unsettled.Add(guesses[^1]);
    }

    /// <summary>One note for all parts of a kind that could have mattered.</summary>
    public void LeaveUnread(string kind, IEnumerable<string> parts, string remark = "")
    {
        var all = parts.Where(part => told.Add($"{kind} {part}")).ToList();
        unread.AddRange(all);
        if (all.FindAll(part => !options.Ignores(part)) is [_, .. var others] names)
        {
            var isVague = !IsForMatching && names.Exists(name => Headings.Key(name) == "direction");
            remark += isVague ? "; a direction of 0 or 1 is read under directed, bidirectional or oneway" : "";
            var note = $"{kind}{(others.Count > 0 ? "s" : "")} not read: {MessageText.List(names)}{remark}";
            unsettled.Add(At(0, $"{note}; name what may stay unread in ReadOptions.IgnoredColumns"));
            if (!options.NoGuess)
            {
                Note(0, note);
            }
        }
    }

    public void CheckEncoding()
    {
        if (input.Fallback.WasUsed)
        {
            Guess(0, LegacyFallback.Note);
        }
    }

    /// <summary>Call this once all of the file has been read.</summary>
    public FileReading Conclude(string direction, long nodes, int arcs)
    {
        CheckEncoding();
        return options.NoGuess && unsettled.Count > 0
            ? throw new InputException($"{string.Join(". ", unsettled)}. ReadOptions.NoGuess refuses this reading")
            : new()
            {
                Format = Format,
                Direction = direction,
                Nodes = nodes,
                Arcs = arcs,
                Ends = Ends,
                Capacities = IsForMatching ? "none" : Capacities,
                Unread = unread,
                Guesses = guesses,
            };
    }

    private string At(long line, string text) =>
        MessageText.Printable(line > 0 ? $"{Name}:{line}: {text}" : $"{Name}: {text}");
}
