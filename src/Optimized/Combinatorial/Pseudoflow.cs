using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Combinatorial;

/// <summary>
/// Hochbaum's pseudoflow algorithm with highest labels. Only the root of a tree holds an excess or a deficit. A tree
/// with an excess hangs itself on a node one label down and pushes the excess to its new root, and splits wherever an
/// arc fills. No excess is ever made, so it moves as much as can be moved and adds no deficit.
/// Invariants: no residual arc leads more than one label down, labels never fall from a root to its leaves, and
/// deficits have label 0. The loops are unchecked for speed: all excesses add up to less than 2⁶³.
/// </summary>
internal sealed unsafe class Pseudoflow<TDirection>(ResidualGraph graph, WorkerPair workers)
    where TDirection : struct, IDirection
{
    private const int None = -1;

    /// <summary>The label of a node that can reach no deficit.</summary>
    private const int Lifted = int.MaxValue;

    private readonly Node[] nodes = FreshArrays.Allocate<Node>(graph.NodeCount);

    /// <summary>Apart from the nodes, since a scan reads nothing else of a neighbour.</summary>
    private readonly int[] labels = FreshArrays.Allocate<int>(graph.NodeCount);

    private Layer[] layers = [];
    private int[]? queue;
    private int highest;

    /// <summary>How often an arc or a node has been looked at.</summary>
    public long Work { get; private set; }

    /// <summary>The part of the work that went into turning trees and pushing along them.</summary>
    public long PathWork { get; private set; }

    public long Mergers { get; private set; }

    /// <summary>
    /// Makes every node a tree of its own. Labels are distances to the deficits, which costs a search and sends excess
    /// straight there, or else 1 for an excess and 0 for all others, which gathers it level by level.
    /// </summary>
    public void Start(bool withDistances)
    {
        workers.Run(half => Reset(WorkerPair.Half(half, labels.Length), withDistances));
        Work += withDistances ? MeasureDistances() : 0;
        FillLayers();
    }

    /// <summary>Goes on until the work reaches the limit, and returns whether it ended before.</summary>
    [MethodImpl(Compile.Hot)]
    public bool RunUntil(long limit)
    {
        fixed (Node* all = nodes)
        {
            while (Work < limit)
            {
                for (; layers[highest].First == 0; highest--, Work++)
                {
                    if (highest == 0)
                    {
                        return true;
                    }
                }

                MakeRoomAbove(highest);
                var root = layers[highest].First - 1;
                layers[highest].First = nodes[root].Next + 1;
                if (highest > 0 && layers[highest - 1].Count == 0)
                {
                    Lift(all, root);
                }
                else if (FindMerger(all, root) is >= 0 and var node)
                {
                    Merge(all, root, node);
                }
                else
                {
                    Queue(root);
                }
            }
        }

        return false;
    }

    [MethodImpl(Compile.Inline)]
    private static void Unlink(Node* all, int node)
    {
        unchecked
        {
            var (previous, next) = (all[node].Previous, all[node].Next);
            (previous == None ? ref all[all[node].Parent].Child : ref all[previous].Next) = next;
            if (next != None)
            {
                all[next].Previous = previous;
            }

            all[node].Parent = None;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Link(Node* all, int node, int parent, int arc)
    {
        unchecked
        {
            var next = all[parent].Child;
            (all[node].Parent, all[node].Arc, all[node].Previous, all[node].Next) = (parent, arc, None, next);
            all[parent].Child = node;
            if (next != None)
            {
                all[next].Previous = node;
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Reset(Range range, bool withDistances)
    {
        var (first, excess) = (graph.First, graph.Excess);
        for (var node = range.Start.Value; node < range.End.Value; node++)
        {
            nodes[node] = new Node
            {
                Parent = None,
                Child = None,
                Current = first[node],
                End = first[node + 1],
            };
            var held = TDirection.Sign * excess[node];
            labels[node] = withDistances ? (held < 0 ? 0 : Lifted) : (held > 0 ? 1 : 0);
        }
    }

    /// <summary>Searches backwards from the nodes of label 0, and returns the work.</summary>
    [MethodImpl(Compile.Hot)]
    private long MeasureDistances()
    {
        var (arcs, first, count, visits) = (graph.Arcs, graph.First, 0, 0L);
        queue ??= FreshArrays.Allocate<int>(labels.Length + 1);
        for (var node = 0; node < labels.Length; node++)
        {
            queue[count] = node;
            count += labels[node] == 0 ? 1 : 0;
        }

        for (var next = 0; next < count; next++)
        {
            first.Prefetch(queue[Math.Min(next + 16, count - 1)]);
            arcs.Prefetch(first[queue[Math.Min(next + 8, count - 1)]]);
            var (label, start, end) = (labels[queue[next]] + 1, first[queue[next]], first[queue[next] + 1]);
            visits += 1 + end - start;
            foreach (var arc in arcs.AsSpan(start..end))
            {
                if (arc.Arrives<TDirection>() & (labels.At(arc.Head) == Lifted))
                {
                    labels.At(arc.Head) = label;
                    queue[count++] = arc.Head;
                }
            }
        }

        return visits;
    }

    [MethodImpl(Compile.Hot)]
    private void FillLayers()
    {
        (layers, highest) = (new Layer[4], 0);
        for (var node = 0; node < labels.Length; node++)
        {
            if (labels[node] is not Lifted and var label)
            {
                MakeRoomAbove(label);
                layers[label].Count++;
                if (TDirection.Sign * graph.Excess[node] > 0)
                {
                    Queue(node);
                }
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private void MakeRoomAbove(int label)
    {
        if (label + 1 >= layers.Length)
        {
            Array.Resize(ref layers, 2 * label);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Queue(int root)
    {
        var label = labels.At(root);
        ref var layer = ref layers.At(label);
        nodes.At(root).Next = None;
        if (layer.First == 0)
        {
            layer.First = root + 1;
        }
        else
        {
            nodes.At(layer.Last).Next = root;
        }

        layer.Last = root;
        highest = Math.Max(highest, label);
    }

    /// <summary>Gives up a tree that lies above a gap in the labels.</summary>
    [MethodImpl(Compile.Hot)]
    private void Lift(Node* all, int root)
    {
        for (var node = root; node != None; Work++)
        {
            if (labels[node] != Lifted)
            {
                layers[labels[node]].Count--;
                labels[node] = Lifted;
            }

            var child = all[node].Child;
            all[node].Child = child == None ? None : all[child].Next;
            node = child == None ? all[node].Parent : child;
        }
    }

    /// <summary>
    /// Searches the part of a tree that has the root's label for a node whose current arc leads one label down. A node
    /// is relabelled when neither it nor its children have one. If the root is too, there is no such node.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private int FindMerger(Node* all, int root)
    {
        var (arcs, labels, level) = (graph.Arcs, this.labels, highest);
        var (node, visits, raised) = (root, 0L, 0);
        unchecked
        {
            while (node != None)
            {
                var (arc, end) = (all[node].Current, all[node].End);
                graph.PrefetchRow(arc, end);
                while (arc < end && !(arcs.At(arc).Leaves<TDirection>() & (labels.At(arcs.At(arc).Head) == level - 1)))
                {
                    arc++;
                }

                visits += 1 + arc - all[node].Current;
                all[node].Current = arc;
                if (arc < end)
                {
                    break;
                }

                var child = all[node].Child;
                while (node != None && (child == None || labels.At(child) != level))
                {
                    if (child == None)
                    {
                        labels.At(node) = level + 1;
                        all[node].Current = graph.First.At(node);
                        raised++;
                        (child, node) = (all[node].Next, all[node].Parent);
                    }
                    else
                    {
                        child = all[child].Next;
                        visits++;
                    }
                }

                node = node == None ? None : child;
            }
        }

        layers[level].Count -= raised;
        layers[level + 1].Count += raised;
        Work += visits;
        return node;
    }

    /// <summary>
    /// Hangs a tree on the current arc of one of its nodes, and pushes the old root's excess to the new.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void Merge(Node* all, int root, int node)
    {
        var steps = 0L;
        unchecked
        {
            var arc = all[node].Current;
            var parent = graph.Arcs.At(arc).Head;
            for (; node != root; steps++)
            {
                var (oldParent, oldArc) = (all[node].Parent, all[node].Arc);
                Unlink(all, node);
                Link(all, node, parent, arc);
                (parent, arc, node) = (node, graph.Opposite(oldArc), oldParent);
            }

            Link(all, root, parent, arc);
            var amount = TDirection.Sign * graph.Excess.At(root);
            graph.Excess.At(root) = 0;
            for (; amount > 0 && (parent = all[node].Parent) != None; node = parent, steps++)
            {
                var room = graph.Room<TDirection>(all[node].Arc);
                if (room < amount)
                {
                    graph.Excess.At(node) = TDirection.Sign * (amount - room);
                    amount = room;
                    Unlink(all, node);
                    Queue(node);
                }

                graph.Send(node, parent, all[node].Arc, TDirection.Sign * amount);
            }

            var held = TDirection.Sign * (graph.Excess.At(node) += TDirection.Sign * amount);
            if (held > 0 && held <= amount)
            {
                Queue(node);
            }
        }

        (Work, PathWork, Mergers) = (Work + steps, PathWork + steps, Mergers + 1);
    }

    private struct Node
    {
        public int Parent;

        /// <summary>The arc to the parent.</summary>
        public int Arc;

        public int Child;

        /// <summary>The next sibling, or for a root the next in its layer's queue.</summary>
        public int Next;

        public int Previous;

        /// <summary>No arc before this one leads one label down.</summary>
        public int Current;

        public int End;
    }

    /// <summary>The nodes of one label: their number, and the queue of roots with an excess.</summary>
    private struct Layer
    {
        public int Count;

        /// <summary>The first root plus 1, so that 0 is an empty queue.</summary>
        public int First;

        public int Last;
    }
}
