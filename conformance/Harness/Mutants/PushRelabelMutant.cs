namespace ElectricalFlow.Conformance;

internal enum PreflowFault
{
    None,
    QueueOf4096,
    SearchQueueOf4096,
    LabelsOf8Bits,
    LabelsOf16Bits,
    CurrentArcOf8Bits,
    CurrentArcOf16Bits,
    GapWithOneNodeLeft,
    GapLiftsTheLayerBelow,
    GapCountsTwice,
    GivesUpOneLabelEarly,
    GlobalRelabelKeepsCounts,
    LateGlobalRelabelIgnoresReverseArcs,
    RelabelSkipsTheLastArc,
}

/// <summary>The first phase of FIFO push-relabel, with the gap rule and global relabelling.</summary>
internal sealed class PushRelabelMutant(ResidualArcs graph, PreflowFault fault)
{
    private readonly int nodes = graph.Network.NodeCount;
    private readonly int[] label = new int[graph.Network.NodeCount];
    private readonly int[] current = new int[graph.Network.NodeCount];
    private readonly int[] count = new int[graph.Network.NodeCount + 1];
    private readonly long[] excess = new long[graph.Network.NodeCount];
    private readonly RingQueue active = new(graph, fault == PreflowFault.QueueOf4096 ? 4096 : graph.Network.NodeCount);

    /// <summary>The nodes that have had each label.</summary>
    private readonly List<int>[] layers = [.. graph.Leaving.Select(_ => new List<int>())];
    private int highest;
    private long work;

    public long Solve()
    {
        foreach (var arc in graph.Leaving[graph.Network.Source].Where(arc => graph.Head[arc] != graph.Network.Source))
        {
            Push(graph.Network.Source, arc, graph.Residual[arc]);
        }

        GlobalRelabel(isFirst: true);
        while (active.TryTake(out var node))
        {
            Discharge(node);
            if (work > (6L * nodes) + graph.Head.Length)
            {
                GlobalRelabel(isFirst: false);
            }
        }

        return excess[graph.Network.Sink];
    }

    private void Push(int tail, int arc, long amount)
    {
        var head = graph.Head[arc];
        if (amount > 0 && excess[head] == 0 && head != graph.Network.Sink)
        {
            active.Add(head);
        }

        graph.Push(arc, amount);
        excess[tail] -= amount;
        excess[head] += amount;
    }

    private void Discharge(int node)
    {
        var limit = fault == PreflowFault.GivesUpOneLabelEarly ? nodes - 2 : nodes;
        while (excess[node] > 0 && label[node] < Math.Max(limit, Math.Min(nodes, 20)))
        {
            graph.CancellationToken.ThrowIfCancellationRequested();
            if (current[node] == graph.Leaving[node].Count)
            {
                Relabel(node);
                continue;
            }

            var arc = graph.Leaving[node][current[node]];
            if (graph.Residual[arc] > 0 && label[node] == label[graph.Head[arc]] + 1)
            {
                Push(node, arc, Math.Min(excess[node], graph.Residual[arc]));
            }
            else
            {
                current[node] = Narrow(
                    current[node] + 1,
                    PreflowFault.CurrentArcOf8Bits,
                    PreflowFault.CurrentArcOf16Bits
                );
            }
        }
    }

    private void Relabel(int node)
    {
        var old = label[node];
        var lowest = nodes - 1;
        var arcs = graph.Leaving[node];
        var scanned = fault == PreflowFault.RelabelSkipsTheLastArc && arcs.Count > 32 ? arcs.Count - 1 : arcs.Count;
        for (var place = 0; place < scanned; place++)
        {
            lowest = Math.Min(lowest, graph.Residual[arcs[place]] > 0 ? label[graph.Head[arcs[place]]] : nodes);
        }

        work += 12 + arcs.Count;
        current[node] = 0;
        count[old]--;
        count[label[node] = lowest + 1]++;
        Enter(node);
        if (count[old] == 0 || (fault == PreflowFault.GapWithOneNodeLeft && count[old] == 1 && old > 10))
        {
            LiftAbove(fault == PreflowFault.GapLiftsTheLayerBelow ? old - 2 : old);
        }
    }

    private void LiftAbove(int gap)
    {
        for (; highest > Math.Max(0, gap); layers[highest--].Clear())
        {
            foreach (var node in layers[highest].Where(node => label[node] == highest))
            {
                count[label[node]] -= fault == PreflowFault.GapCountsTwice ? 2 : 1;
                label[node] = nodes;
            }
        }
    }

    private void Enter(int node)
    {
        if (label[node] < nodes)
        {
            layers[label[node]].Add(node);
            highest = Math.Max(highest, label[node]);
        }
    }

    private void GlobalRelabel(bool isFirst)
    {
        work = 0;
        Array.Fill(label, nodes);
        Array.Clear(current);
        Array.ForEach(layers, layer => layer.Clear());
        var keepsCounts = fault == PreflowFault.GlobalRelabelKeepsCounts && !isFirst;
        Array.Clear(count, 0, keepsCounts ? 0 : count.Length);
        var onlyForward = fault == PreflowFault.LateGlobalRelabelIgnoresReverseArcs && !isFirst;
        var pending = new RingQueue(graph, fault == PreflowFault.SearchQueueOf4096 ? 4096 : nodes);
        label[graph.Network.Sink] = 0;
        pending.Add(graph.Network.Sink);
        while (pending.TryTake(out var node))
        {
            count[label[node]] += keepsCounts ? 0 : 1;
            Enter(node);
            foreach (var arc in graph.Leaving[node])
            {
                var tail = graph.Head[arc];
                var usable = graph.Residual[arc ^ 1] > 0 && !(onlyForward && arc % 2 == 0);
                if (usable && label[tail] == nodes && tail != graph.Network.Source)
                {
                    label[tail] = Narrow(label[node] + 1, PreflowFault.LabelsOf8Bits, PreflowFault.LabelsOf16Bits);
                    pending.Add(tail);
                }
            }
        }
    }

    private int Narrow(int number, PreflowFault ofByte, PreflowFault ofShort)
    {
        var mask = fault == ofShort ? ushort.MaxValue : int.MaxValue;
        return number & (fault == ofByte ? byte.MaxValue : mask);
    }
}
