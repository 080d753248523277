using System.Text.Json.Serialization;

namespace ElectricalFlow.Formats;

/// <summary>What a file cannot say, or says ambiguously.</summary>
public sealed record ReadOptions
{
    /// <summary>
    /// Whether every arc carries its capacity in either direction. A bipartite graph's edges may then be listed from
    /// either side.
    /// </summary>
    public bool Undirected { get; init; }

    /// <summary>Node names, which replace the file's own sources.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>Node names, which replace the file's own sinks.</summary>
    public IReadOnlyList<string> Sinks { get; init; } = [];

    /// <summary>The path of a table of node and the most flow that may pass it.</summary>
    public string? NodeCapacitiesFile { get; init; }

    /// <summary>
    /// The path of a table of node and demand. In a network that is the net inflow, negative for a supply, and it takes
    /// the place of sources and sinks. In a bipartite graph it is how often the node may be matched.
    /// </summary>
    public string? DemandsFile { get; init; }

    /// <summary>The format; by default the file's first lines decide.</summary>
    public FileFormat? Format { get; init; }

    /// <summary>The name or number of a code page, for text that has no byte-order mark.</summary>
    public string? Encoding { get; init; }

    /// <summary>The ASCII character between a table's cells. A space stands for any run of blanks.</summary>
    public char? Delimiter { get; init; }

    /// <summary>A table's decimal mark, a point or a comma; the other one then groups thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether a table's first row names its columns.</summary>
    public bool? Header { get; init; }

    /// <summary>
    /// The names or numbers of a table's columns, in the order from, to, capacity, lower bound. For GraphML, GML and
    /// networkx's edge lists, the name of the capacity attribute is enough.
    /// </summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The names of columns or attributes to leave unread, whatever they seem to mean.</summary>
    public IReadOnlyList<string> IgnoredColumns { get; init; } = [];

    /// <summary>
    /// The capacity of an empty, NaN or NA cell, or of an edge without one; by default those are refused.
    /// </summary>
    public ExactNumber? Missing { get; init; }

    /// <summary>Whether a matrix entry that is stored, but zero, is left out of a bipartite graph.</summary>
    public bool DropZeros { get; init; }

    /// <summary>Refuses a file whose reading needs a guess, or leaves data unread that is not ignored.</summary>
    public bool NoGuess { get; init; }

    /// <summary>Told of each reading that was chosen for you, and of what was left unread.</summary>
    [JsonIgnore]
    public Action<string>? Note { get; init; }

    /// <summary>
    /// Reads the graph alone, as <see cref="NetworkFile.FindCutTree"/> needs it. Such a file cannot be solved.
    /// </summary>
    public bool NoTerminals { get; init; }

    /// <summary>Demands take the place of terminals.</summary>
    internal bool NeedsTerminals => !NoTerminals && DemandsFile is null;

    internal bool Ignores(string heading) => IgnoredColumns.Contains(heading, StringComparer.OrdinalIgnoreCase);

    internal void Validate()
    {
        Require(
            Delimiter is null || RowReader.CanDelimit(Delimiter.Value),
            "ReadOptions.Delimiter takes one ASCII character other than a quote"
        );
        Require(DecimalMark is null or '.' or ',', "ReadOptions.DecimalMark takes a point or a comma");
        Require(Missing is null or { Sign: >= 0 }, "ReadOptions.Missing takes a number from 0, or inf");
        Require(Format is null || Enum.IsDefined(Format.Value), "ReadOptions.Format names no format");

        static void Require(bool holds, string cause)
        {
            if (!holds)
            {
                throw new InputException(cause);
            }
        }
    }
}
