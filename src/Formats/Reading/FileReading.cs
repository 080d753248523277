namespace ElectricalFlow.Formats;

/// <summary>What a file was taken for. An answer is certified for this reading of it.</summary>
public sealed class FileReading
{
    internal FileReading() { }

    /// <summary>The format.</summary>
    public FileFormat Format { get; internal init; }

    /// <summary>
    /// <c>directed</c>, <c>undirected</c> or <c>mixed</c>. A bipartite graph is directed if each edge was taken to run
    /// from left to right.
    /// </summary>
    public string Direction { get; internal init; } = "";

    /// <summary>The number of nodes.</summary>
    public long Nodes { get; internal init; }

    /// <summary>The number of arcs or edges.</summary>
    public int Arcs { get; internal init; }

    /// <summary>Where the arcs' ends came from, and in a bipartite graph their sides.</summary>
    public string Ends { get; internal init; } = "";

    /// <summary>Where the capacities came from.</summary>
    public string Capacities { get; internal init; } = "";

    /// <summary>The columns, attributes and other data that play no part, also those that were ignored.</summary>
    public IReadOnlyList<string> Unread { get; internal init; } = [];

    /// <summary>Each choice that neither the file nor an option settled, and what would settle it.</summary>
    public IReadOnlyList<string> Guesses { get; internal init; } = [];

    internal string FormatName => Format.ToString().ToLowerInvariant();

    /// <summary>The reading in one line, without the guesses.</summary>
    public override string ToString() =>
        $"{FormatName}, {Direction}, {Nodes} node{(Nodes == 1 ? "" : "s")}, {Arcs} arc{(Arcs == 1 ? "" : "s")}; "
        + $"ends: {Ends}; capacities: {Capacities}{(Unread.Count > 0 ? $"; unread: {MessageText.List(Unread)}" : "")}";
}
