using System.Numerics;
using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Graphs;

/// <summary>
/// Where each arc of a network goes in its <see cref="ResidualGraph"/>. An arc that joins the same two nodes as an
/// earlier one follows that leader into its edge.
/// </summary>
internal sealed class ArcSlots(Network network, Arena arena, Thresholds thresholds)
{
    /// <summary>The mark of a <see cref="TerminalArc"/>.</summary>
    public const int Outside = -1;

    /// <summary>Until it is placed, the mark of a leader whose opposite comes next. Other leaders have 0.</summary>
    public const int HasTwin = 1;

    private const int BlocksToNextLook = 8;

    /// <summary>
    /// For a leader, the residual arc in its direction; for a follower, −2 less its leader; else <see cref="Outside"/>.
    /// </summary>
    public Buffer<int> Marks { get; } = arena.Allocate<int>(network.ArcCount);

    /// <summary>Whether an edge may have arcs all over the input.</summary>
    public bool HasFarPairs { get; private set; }

    public (int Start, int End) Half(int half)
    {
        var arcs = WorkerPair.Half(half, Marks.Length);
        return (arcs.Start.Value, arcs.End.Value);
    }

    /// <summary>Where the followers of a half's leaders end. An edge is the work of its leader's half.</summary>
    public int FollowersEnd(int half) => HasFarPairs ? Marks.Length : Half(half).End;

    /// <summary>
    /// After both halves are paired, pairs and counts again if a sample shows that many pairs were missed.
    /// </summary>
    public void PairFar(RowCursors degrees, SolveContext context)
    {
        HasFarPairs =
            thresholds.FarPairingArcs == 0
            || (Marks.Length >= thresholds.FarPairingArcs && FarPairs.AreCommon(network, Marks));
        if (HasFarPairs)
        {
            FarPairs.Pair(network, this, context);
            context.Workers.Run(half => CountEdges(half, degrees.Of(half)));
        }
    }

    /// <summary>The first terminal arc from an index on, or else the end.</summary>
    [MethodImpl(Compile.Inline)]
    public int NextOutside(int index, int end)
    {
        var marks = Marks;
        while (index < end && marks.At(index) != Outside)
        {
            index = unchecked(index + 1);
        }

        return index;
    }

    /// <summary>
    /// Marks half of the arcs, and counts the edges at each node, one place after it.
    /// </summary>
    public void Pair(int half, Buffer<int> degrees)
    {
        var (start, end) = Half(half);
        var size = BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(4L * (end - start), 2, thresholds.RecentEdges));
        var recent = arena.Zeroed<RecentEdge>((int)size);

        // Most programs list an opposite arc right after its twin or not at all. Then few blocks need try the table.
        var looksFar = true;
        for (var block = 0; start < end; block++)
        {
            var stop = start + Math.Min(end - start, thresholds.PairingBlock);
            looksFar = Pair(start, stop, looksFar || block % BlocksToNextLook == 0, recent, degrees);
            start = stop;
        }
    }

    /// <summary>Returns whether the table found a follower. It is unchecked for speed: the hash wraps.</summary>
    [MethodImpl(Compile.Hot)]
    private unsafe bool Pair(int start, int end, bool looksFar, Buffer<RecentEdge> recent, Buffer<int> degrees)
    {
        var (source, sink, hasFound) = (network.Source, network.Sink, false);
        var shift = 64 - BitOperations.Log2((uint)recent.Length);
        var marks = Marks.Elements;
        fixed (int* tails = network.Tails)
        fixed (int* heads = network.Heads)
        {
            unchecked
            {
                for (nint at = start; at < end; at++)
                {
                    var (tail, head) = (tails[at], heads[at]);
                    if (tail == source || head == sink || tail == sink || head == source || tail == head)
                    {
                        marks[at] = Outside;
                        continue;
                    }

                    if (looksFar)
                    {
                        var ends = (Kernels.Min(tail, head) << 32) + Kernels.Max(tail, head);
                        ref var seen = ref recent.At((int)(((ulong)ends * 0x9E3779B97F4A7C15) >> shift));
                        if (seen.Ends == ends)
                        {
                            (marks[at], hasFound) = (-2 - seen.Leader, true);
                            continue;
                        }

                        (seen.Ends, seen.Leader) = (ends, (int)at);
                    }

                    degrees.At(tail + 1)++;
                    degrees.At(head + 1)++;
                    marks[at] = 0;
                    if (at + 1 < end && tails[at + 1] == head && heads[at + 1] == tail)
                    {
                        (marks[at], marks[at + 1]) = (HasTwin, -2 - (int)at);
                        at++;
                    }
                }
            }
        }

        return hasFound;
    }

    [MethodImpl(Compile.Hot)]
    private void CountEdges(int half, Span<int> degrees)
    {
        degrees.Clear();
        for (var (arc, end) = Half(half); arc < end; arc++)
        {
            if (Marks[arc] == 0)
            {
                degrees[network.Tails[arc] + 1]++;
                degrees[network.Heads[arc] + 1]++;
            }
        }
    }

    private struct RecentEdge
    {
        public long Ends;
        public int Leader;
    }
}
