using System.Runtime.CompilerServices;

namespace ElectricalFlow;

/// <summary>
/// The residual graph that is left to solve. At first it is the whole. Then the decided nodes count as the terminals,
/// and it keeps only the arcs that can still carry flow, with the size of each residual capacity. Those that are too
/// small for a phase cost it one comparison.
/// </summary>
internal sealed class UndecidedPart(IResiduals residuals, ArcTable graph, int source, int sink)
{
    private const int Zero = int.MinValue;

    private readonly DecidedNodes decided = new(residuals, graph, source, sink);

    /// <summary>Null before the first phase has ended.</summary>
    private Open[]? arcs;
    private int count = graph.Count;

    // The last phase after the first: the places of its arcs in that list, its nodes, and each node's number in it.
    private readonly List<int> places = [];
    private readonly List<int> nodes = [];
    private int[] numbers = [];

    public IResiduals Residuals => residuals;

    /// <summary>Before any node is decided, the log₂ of a bound on what can still flow.</summary>
    public double BottleneckBits(CancellationToken cancellationToken)
    {
        var exponents = new int[2 * graph.Count];
        for (var crossing = 0; crossing < exponents.Length; crossing++)
        {
            exponents[crossing] = residuals.Exponent(crossing);
        }

        return BottleneckBound.Bits(new(graph, cancellationToken), source, sink, exponents);
    }

    /// <summary>A phase's network. The first has the graph's own nodes and arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Network Round(NumberUnit unit, long ceiling)
    {
        if (arcs is null)
        {
            return residuals.Round(source, sink, unit, ceiling);
        }

        var (least, most) = ((int)Math.Floor(unit.Log2), (int)Math.Ceiling(unit.Log2 + Math.Log2(ceiling)) + 3);
        nodes.ForEach(node => numbers[node] = 0);
        nodes.Clear();
        nodes.AddRange(source, sink);
        places.Clear();
        var builder = new NetworkBuilder(2);
        for (var place = 0; place < count; place++)
        {
            ref var arc = ref arcs[place];
            if (Math.Max(arc.Forward, arc.Backward) >= least)
            {
                places.Add(place);
                builder.AddArc(
                    Number(arc.Tail),
                    Number(arc.Head),
                    Count(2 * arc.Index, arc.Forward),
                    Count((2 * arc.Index) + 1, arc.Backward)
                );
            }
        }

        return builder.Build(0, 1);

        long Count(int crossing, int exponent) =>
            exponent < least ? 0
            : exponent > most ? ceiling
            : residuals.CountAtMost(crossing, unit, ceiling);
    }

    /// <summary>Adds the phase's flow.</summary>
    public void Push(long[] flows, NumberUnit unit)
    {
        if (arcs is null)
        {
            residuals.Start(flows, unit);
            return;
        }

        for (var index = 0; index < flows.Length; index++)
        {
            if (flows[index] != 0)
            {
                ref var arc = ref arcs[places[index]];
                var amount = new ExactNumber(flows[index], unit);
                residuals.Push(arc.Index, amount);
                decided.Moved(arc.Tail, arc.Head, amount);
                Measure(ref arc);
            }
        }
    }

    /// <summary>
    /// The log₂ of at least the residual capacity of the phase's cut, and the arcs in it that have any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Bits, int Arcs) Lack(bool[] side)
    {
        var (sum, largest, unsaturated) = (0.0, (double)Zero, 0);
        for (var place = 0; place < count; place++)
        {
            var (tail, head) = arcs is null
                ? (graph.Tails[place], graph.Heads[place])
                : (arcs[place].Tail, arcs[place].Head);
            var leaves = Holds(side, tail);
            if (leaves == Holds(side, head))
            {
                continue;
            }

            var exponent =
                arcs is null ? residuals.Exponent((2 * place) + (leaves ? 0 : 1))
                : leaves ? arcs[place].Forward
                : arcs[place].Backward;
            if (exponent != Zero)
            {
                sum = exponent > largest ? 1 + (sum * Power(largest - exponent)) : sum + Power(exponent - largest);
                (largest, unsaturated) = (Math.Max(largest, exponent), unsaturated + 1);
            }
        }

        // The margin covers the round-off in the sum.
        return (largest + Math.Log2(sum) + 0.01, unsaturated);

        static double Power(double exponent) => 1.0 / (1L << (int)Math.Min(-exponent, 60));
    }

    /// <summary>Decides the nodes that residual capacities of at least so many units join to a terminal.</summary>
    public void Decide(Network phase, long[] flows, long wide)
    {
        var (sides, tree) = (new sbyte[phase.NodeCount], new List<int>());
        (sides[phase.Source], sides[phase.Sink]) = (1, -1);
        new WideReach(phase, flows, wide, sides) { Tree = tree }.Spread();
        foreach (var crossing in tree)
        {
            decided.Join(arcs is null ? crossing : (2 * arcs[places[crossing / 2]].Index) + (crossing % 2));
        }

        Contract();
    }

    /// <summary>
    /// Takes the last phase's side, and returns that of the whole graph, whose flow is then conserved.
    /// </summary>
    public bool[] Finish(bool[] side)
    {
        decided.Drain();
        var whole = new bool[graph.NodeCount];
        for (var node = 0; node < whole.Length; node++)
        {
            whole[node] = Holds(side, node);
        }

        return whole;
    }

    /// <summary>Every maximum flow fills an arc from the source's side to the sink's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Contract()
    {
        var (isFirst, sides, kept) = (arcs is null, decided.Sides, 0);
        arcs ??= GC.AllocateUninitializedArray<Open>(count);
        numbers = isFirst ? new int[graph.NodeCount] : numbers;
        for (var place = 0; place < count; place++)
        {
            var arc = isFirst
                ? new Open
                {
                    Index = place,
                    Tail = graph.Tails[place],
                    Head = graph.Heads[place],
                }
                : arcs[place];
            var (atTail, atHead) = (sides[arc.Tail], sides[arc.Head]);
            if (
                (atTail == atHead && atTail != 0)
                || (atTail * atHead < 0 && decided.TryFill((2 * arc.Index) + (atTail > 0 ? 0 : 1)))
            )
            {
                continue;
            }

            if (isFirst)
            {
                Measure(ref arc);
            }

            Shut(ref arc);
            arcs[kept] = arc;
            kept += Math.Max(arc.Forward, arc.Backward) != Zero && arc.Tail != arc.Head ? 1 : 0;
        }

        count = kept;
    }

    private void Measure(ref Open arc)
    {
        (arc.Forward, arc.Backward) = (residuals.Exponent(2 * arc.Index), residuals.Exponent((2 * arc.Index) + 1));
        Shut(ref arc);
    }

    /// <summary>Flow into the source's side or out of the sink's would let more than the value pass a tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shut(ref Open arc)
    {
        var (atTail, atHead) = (decided.Sides[arc.Tail], decided.Sides[arc.Head]);
        arc.Forward = atTail < 0 || atHead > 0 ? Zero : arc.Forward;
        arc.Backward = atHead < 0 || atTail > 0 ? Zero : arc.Backward;
    }

    /// <summary>A node that none of the phase's arcs touches is on the sink's side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(bool[] side, int node) =>
        arcs is null ? side[node]
        : decided.Sides[node] != 0 ? decided.Sides[node] > 0
        : numbers[node] != 0 && side[numbers[node]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Number(int node)
    {
        if (decided.Sides[node] != 0)
        {
            return decided.Sides[node] > 0 ? 0 : 1;
        }

        if (numbers[node] == 0)
        {
            numbers[node] = nodes.Count;
            nodes.Add(node);
        }

        return numbers[node];
    }

    /// <summary>
    /// An arc of the graph, with the <see cref="IResiduals.Exponent"/> of each direction that may be used.
    /// </summary>
    private struct Open
    {
        public int Index;
        public int Tail;
        public int Head;
        public int Forward;
        public int Backward;
    }
}
