using System.Diagnostics.CodeAnalysis;

namespace ElectricalFlow.Harness;

/// <summary>What a case asks of a solver. A solver opts out of the tags that it does not claim.</summary>
[Flags]
[SuppressMessage("Naming", "CA1720", Justification = "These tags are about number types, and are named after them.")]
public enum CaseTags
{
    /// <summary>A plain case.</summary>
    None = 0,

    /// <summary>The capacity into or out of some node exceeds 2³¹−1.</summary>
    Int64 = 1,

    /// <summary>The capacity into or out of some node exceeds 2⁵³, past which doubles miss integers.</summary>
    PastDouble = 2,

    /// <summary>The capacity into or out of some node exceeds 2⁶³−1.</summary>
    Int128 = 4,

    /// <summary>Capacities have decimal places.</summary>
    Decimal = 8,

    /// <summary>A capacity is <c>inf</c>.</summary>
    Infinite = 16,

    /// <summary>Two arcs have the same tail and the same head.</summary>
    ParallelArcs = 32,

    /// <summary>Two arcs join the same nodes in opposite directions.</summary>
    AntiparallelArcs = 64,

    /// <summary>An arc joins a node to itself.</summary>
    SelfLoops = 128,

    /// <summary>There are more than 10,000 arcs or nodes.</summary>
    Large = 256,

    /// <summary>The instance must be refused.</summary>
    Invalid = 512,

    /// <summary>Some two nodes are joined by no path, whichever way its arcs point.</summary>
    Disconnected = 1024,

    /// <summary>In a question of connectivity, some arc has no opposite.</summary>
    Directed = 2048,

    /// <summary>A capacity is 0.</summary>
    ZeroCapacity = 4096,
}
