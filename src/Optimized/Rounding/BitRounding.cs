using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Rounding;

/// <summary>
/// Rounds a fixed-point flow one bit at a time. Where flow is conserved, the edges with the lowest bit set meet in
/// pairs, so they form trails, and sending that bit along a trail clears it. Each trail goes the way that loses no
/// value.
/// </summary>
internal sealed class BitRounding
{
    private readonly Layout layout;
    private readonly WorkerPair workers;
    private readonly Trails trails;

    /// <summary>The odd edges of each half, from its first number on.</summary>
    private readonly Buffer<int> odd;

    private readonly int[] oddEnds = new int[2];

    public BitRounding(Layout layout, Arena arena, WorkerPair workers)
    {
        (this.layout, this.workers) = (layout, workers);
        odd = arena.Allocate<int>(FirstJoint);
        trails = new Trails(layout.Size, FirstJoint + layout.Halves[0].End - layout.Halves[0].Separator, arena);
    }

    /// <summary>
    /// The halves number their edges apart, each with a spare number. Then come the joints between them.
    /// </summary>
    private int FirstJoint => layout.EdgeCount + 2;

    /// <summary>
    /// Turns flows in units of 2^−bits into integers, each its floor or its ceiling. A node that conserves flow still
    /// does, and what leaves the source, less all excess that strands on the way, does not fall. The excesses, which
    /// stand at the nodes' first copies, follow in their old unit.
    /// </summary>
    public void Round(Buffer<long> flows, Buffer<long> excess, int bits)
    {
        for (var bit = 0; bit < bits; bit++)
        {
            workers.Run(half => String(half, flows, bit));
            var joints = JoinHalves();
            DirectOpenTrails(excess, 1L << bit);
            for (var joint = FirstJoint + joints - 1; joint >= FirstJoint; joint--)
            {
                trails.Direction(joint);
            }

            workers.Run(half => Send(half, flows, bit, bit == bits - 1 ? bits : 0));
        }
    }

    private int Spare(int half) => layout.Halves[half].FirstEdge + half;

    [MethodImpl(Compile.Hot)]
    private void String(int index, Buffer<long> flows, int bit)
    {
        var (half, spare, tails, heads) = (layout.Halves[index], Spare(index), layout.Tails, layout.Heads);
        var end = spare + 1;
        for (var edge = half.FirstEdge; edge < half.EndEdge; edge++)
        {
            odd[end] = edge;
            end += (int)((flows[edge] >> bit) & 1);
        }

        trails.Clear(half.Start, half.End, spare);
        for (var number = spare + 1; number < end; number++)
        {
            trails.Add(number, tails[odd[number]], heads[odd[number]], spare);
        }

        oddEnds[index] = end;
    }

    /// <summary>Carries each trail that ends at a second copy on to the first, and returns their number.</summary>
    [MethodImpl(Compile.Hot)]
    private int JoinHalves()
    {
        var joints = 0;
        for (var copy = layout.Halves[1].Separator; copy < layout.Size; copy++)
        {
            if (trails.FarEnd(copy) != copy)
            {
                trails.Add(FirstJoint + joints++, copy, copy - layout.CopyOffset, Spare(0));
            }
        }

        return joints;
    }

    [MethodImpl(Compile.Hot)]
    private void DirectOpenTrails(Buffer<long> excess, long amount)
    {
        var (source, sink, end) = (layout.Halves[0].Source, layout.Halves[0].Sink, layout.Halves[1].Separator);
        for (var node = 0; node < end; node++)
        {
            if (trails.FarEnd(node) is var other && other > node)
            {
                var (from, to) = Strands(other) && !Strands(node) ? (other, node) : (node, other);
                trails.StartAt(from);
                excess[from] -= amount;
                excess[to] += amount;
            }
        }

        bool Strands(int node) => node == source || (node != sink && excess[node] > 0);
    }

    /// <summary>Sends the bit along the trails, and then drops this many bits.</summary>
    [MethodImpl(Compile.Hot)]
    private void Send(int index, Buffer<long> flows, int bit, int dropped)
    {
        for (int number = oddEnds[index] - 1, spare = Spare(index); number > spare; number--)
        {
            flows[odd[number]] += (long)trails.Direction(number) << bit;
        }

        for (var edge = layout.Halves[index].FirstEdge; dropped > 0 && edge < layout.Halves[index].EndEdge; edge++)
        {
            flows[edge] >>= dropped;
        }
    }
}
