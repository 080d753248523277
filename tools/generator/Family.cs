namespace ElectricalFlow.Generator;

/// <summary>A kind of network that can be generated at any size.</summary>
public sealed class Family
{
    internal Family(string name, string group, Func<Draft, Int128?> draw, string[] options, string hunts)
    {
        Name = name;
        Group = group;
        Draw = draw;
        Options = options;
        Hunts = hunts;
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
}
