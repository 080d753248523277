namespace ElectricalFlow.Harness;

/// <summary>Sets an arc's capacity, or asks for a solve.</summary>
internal readonly record struct Edit(int Arc, long Capacity)
{
    public static Edit Query => new(-1, 0);

    public bool IsQuery => Arc < 0;
}

/// <summary>
/// A network in the form that generators, mutations and shrinkers edit. An undirected one uses each capacity both ways.
/// </summary>
internal sealed record ArcList(int NodeCount, int Source, int Sink, IReadOnlyList<Arc> Arcs, bool Undirected = false)
{
    /// <summary>
    /// How many parallel copies each arc stands for, each of the arc's capacity; null when all stand alone.
    /// </summary>
    public IReadOnlyList<long>? Copies { get; init; }

    /// <summary>What follows the network in an instance of <see cref="EditsProblem"/>.</summary>
    public IReadOnlyList<Edit> Edits { get; init; } = [];

    /// <summary>Capacities are in units of 10^−Places.</summary>
    public int Places { get; init; }

    /// <summary>The smallest capacity above 0, as a decimal.</summary>
    public double SmallestAmount =>
        Arcs.Select(arc => arc.Capacity).Where(capacity => capacity > 0).DefaultIfEmpty(long.MaxValue).Min()
        / Math.Pow(10, Places);

    public long LargestCapacity => Peak().Arcs.Select(arc => arc.Capacity).DefaultIfEmpty().Max();

    public static ArcList Of(Network network)
    {
        var undirected = network.IsUndirected;
        var arcs = new List<Arc>(network.ArcCount);
        var copies = new List<long>();
        foreach (var (index, arc) in network.Arcs.Index())
        {
            var count = network.Copies(index);
            arcs.Add(new Arc(arc.Tail, arc.Head, arc.Capacity / count));
            copies.Add(count);
            if (!undirected && arc.ReverseCapacity > 0)
            {
                arcs.Add(new Arc(arc.Head, arc.Tail, arc.ReverseCapacity / count));
                copies.Add(count);
            }
        }

        return new(network.NodeCount, network.Source, network.Sink, arcs, undirected)
        {
            Copies = network.HasBundles ? copies : null,
        };
    }

    /// <summary>The same problem for a solver that knows only directed arcs, and no bundles.</summary>
    public static ArcList Directed(Network network) =>
        new(network.NodeCount, network.Source, network.Sink, [.. DirectedArcs(network)]);

    /// <summary>Each arc, followed by its opposite where it has a reverse capacity.</summary>
    public static IEnumerable<Arc> DirectedArcs(Network network)
    {
        foreach (var arc in network.Arcs)
        {
            yield return arc with
            {
                ReverseCapacity = 0,
            };
            if (arc.ReverseCapacity > 0)
            {
                yield return new Arc(arc.Head, arc.Tail, arc.ReverseCapacity);
            }
        }
    }

    /// <summary>Each arc at the most capacity that it ever has.</summary>
    public ArcList Peak() =>
        Edits
            .Where(edit => !edit.IsQuery)
            .Aggregate(this, (network, edit) =>
                network.Change(edit.Arc, arc => arc with { Capacity = Math.Max(arc.Capacity, edit.Capacity) })
            );

    public long CopiesOf(int index) => Copies?[index] ?? 1;

    public Network ToNetwork()
    {
        var builder = new NetworkBuilder(NodeCount);
        builder.Reserve(Arcs.Count);
        foreach (var (index, arc) in Arcs.Index())
        {
            // An edit may have raised the capacity, and a bundle's total must fit 64 bits.
            var count = Math.Min(CopiesOf(index), long.MaxValue / Math.Max(1, arc.Capacity));
            builder.AddBundle(Undirected ? arc with { ReverseCapacity = arc.Capacity } : arc, count);
        }

        return builder.Build(Source, Sink);
    }

    public ArcList Add(params Arc[] arcs) =>
        this with
        {
            Arcs = [.. Arcs, .. arcs],
            Copies = Copies is null ? null : [.. Copies, .. arcs.Select(_ => 1L)],
        };

    /// <summary>The arcs of these indices, in this order.</summary>
    public ArcList Select(IEnumerable<int> indices)
    {
        var chosen = indices.ToArray();
        return this with
        {
            Arcs = Array.ConvertAll(chosen, index => Arcs[index]),
            Copies = Copies is null ? null : Array.ConvertAll(chosen, CopiesOf),
            Edits =
            [
                .. Edits
                    .Where(edit => edit.IsQuery || chosen.Contains(edit.Arc))
                    .Select(edit => edit with { Arc = chosen.IndexOf(edit.Arc) }),
            ],
        };
    }

    public ArcList Where(Func<Arc, bool> keep) => Select(Indices.Where(index => keep(Arcs[index])));

    public ArcList Remove(int start, int count = 1) =>
        Select(Indices.Where(index => index < start || index >= start + count));

    public ArcList WithCopies(int index, long count) =>
        this with
        {
            Copies = [.. Indices.Select(at => at == index ? count : CopiesOf(at))],
        };

    public ArcList Change(int index, Func<Arc, Arc> change) =>
        this with
        {
            Arcs = [.. Arcs.Select((arc, at) => at == index ? change(arc) : arc)],
        };

    public ArcList MapCapacities(Func<long, long> map) =>
        this with
        {
            Arcs = [.. Arcs.Select(arc => arc with { Capacity = map(arc.Capacity) })],
            Edits = [.. Edits.Select(edit => edit.IsQuery ? edit : edit with { Capacity = map(edit.Capacity) })],
        };

    public ArcList MapNodes(Func<int, int> map) =>
        this with
        {
            Source = map(Source),
            Sink = map(Sink),
            Arcs = [.. Arcs.Select(arc => arc with { Tail = map(arc.Tail), Head = map(arc.Head) })],
        };

    /// <summary>Ready to be added to a network of that many nodes, with its terminals at the given ones.</summary>
    public ArcList Shifted(int nodes, int source, int sink)
    {
        int Place(int node) => node == Sink ? sink : node + nodes;
        return MapNodes(node => node == Source ? source : Place(node)) with { NodeCount = nodes + NodeCount };
    }

    /// <summary>Puts a new node in the middle of an arc.</summary>
    public ArcList Subdivide(int index) =>
        (this with { NodeCount = NodeCount + 1 })
            .Select([.. Indices, index])
            .Change(index, arc => arc with { Head = NodeCount })
            .Change(Arcs.Count, arc => arc with { Tail = NodeCount });

    /// <summary>Drops the nodes that nothing uses, and keeps the order of the rest.</summary>
    public ArcList Compact()
    {
        var unused = Enumerable.Range(0, NodeCount).ToHashSet();
        unused.ExceptWith([Source, Sink, .. Arcs.Select(arc => arc.Tail), .. Arcs.Select(arc => arc.Head)]);
        return DropUnused(unused);
    }

    /// <summary>Drops these nodes, which nothing may use.</summary>
    public ArcList DropUnused(HashSet<int> nodes)
    {
        var labels = new int[NodeCount];
        var count = 0;
        for (var node = 0; node < NodeCount; node++)
        {
            labels[node] = nodes.Contains(node) ? -1 : count++;
        }

        return MapNodes(node => labels[node]) with
        {
            NodeCount = count,
        };
    }

    /// <summary>A hash of the whole network.</summary>
    public ulong Fingerprint() =>
        RandomChoices.Mix([
            NodeCount,
            Source,
            Sink,
            Places,
            .. Arcs.Select(arc => ((long)arc.Tail << 31) + arc.Head),
            .. Arcs.Select(arc => arc.Capacity),
            .. Copies ?? [],
            .. Edits.SelectMany(edit => new[] { edit.Arc, edit.Capacity }),
        ]);

    /// <summary>What FsCheck prints for a counterexample.</summary>
    public override string ToString() =>
        $"{(Undirected ? "undirected, " : "")}{NodeCount} nodes, from {Source} to {Sink}: "
        + string.Join(", ", Indices.Select(Describe));

    private IEnumerable<int> Indices => Enumerable.Range(0, Arcs.Count);

    private string Describe(int index) =>
        $"{Arcs[index].Tail}->{Arcs[index].Head} "
        + $"({(CopiesOf(index) > 1 ? $"{CopiesOf(index)} x " : "")}{Arcs[index].Capacity})";
}
