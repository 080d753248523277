namespace ElectricalFlow.Generator;

/// <summary>A kind of network that can be generated at any size.</summary>
public sealed class Family
{
    internal Family(string name, string group, Func<Draft, Int128?> draw, string[] options, string weakness)
    {
        Name = name;
        Group = group;
        Draw = draw;
        Options = options;
        Hunts = weakness;
    }

    /// <summary>The name that <see cref="Families.Generate"/> and <c>eflow generate</c> take.</summary>
    public string Name { get; }

    /// <summary>The fault or weakness that the family is meant to expose.</summary>
    public string Hunts { get; }

    /// <summary>The names of the options that fix its shape. Those left out follow from the number of arcs.</summary>
    public IReadOnlyList<string> Options { get; }

    /// <summary>Whether every arc has the same capacity both ways.</summary>
    public bool Undirected => Group == "electrical";

    /// <summary>One of panel, applied, combinatorial, electrical and irregular.</summary>
    internal string Group { get; }

    /// <summary>Adds the arcs, and returns the maximum flow where it has a closed form.</summary>
    internal Func<Draft, Int128?> Draw { get; }

    /// <summary>What an option sets, for --help.</summary>
    internal static string Meaning(string option) =>
        option switch
        {
            "a" => "The side of a frame.",
            "b" => "The number of frames.",
            "c" => "The capacity of the middle edge; 3k/20 unless given.",
            "d" => "The arcs out of each node.",
            "k" or "n" => "The size of the construction, instead of --arcs.",
            "p" => "How often the middle arcs change between full and empty; k unless given.",
            "side" => "The side of the square.",
            "depth" => "The number of levels.",
            "length" => "The arcs in each branch.",
            "width" => "The nodes in each layer; for sweep, the edges in each link of the rail.",
            "bundled" => "1 writes equal parallel edges as one bundle with their count; 0 unless given.",
            "infinity" => "The capacity of the precedence arcs; 10^15 unless given.",
            "capacity" => "The largest capacity; 100 unless given.",
            "unit" => "The capacity of a rung; 10000 unless given.",
            "demand" => "The largest demand; 5 unless given.",
            _ => $"The number of {option}.",
        };
}
