using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Graphs;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>
/// Hochbaum's pseudoflow algorithm with highest labels. Only the root of a tree holds an excess or a deficit. A tree
/// with an excess hangs itself on a node one label down and pushes the excess to its new root, and splits wherever an
/// arc fills. No excess is ever made, so it moves as much as can be moved and adds no deficit.
/// The loops are unchecked for speed: all excesses add up to less than 2⁶³.
/// </summary>
internal sealed unsafe class Pseudoflow<TDirection> : IInvariants, IDisposable
    where TDirection : struct, IDirection
{
    private const int None = BranchNode.None;
    private const int Lifted = BranchNode.Lifted;

    private readonly ResidualGraph graph;
    private readonly SolveContext context;
    private readonly ISearchObserver? observer;
    private readonly Arena arena;
    private readonly Buffer<BranchNode> nodes;

    /// <summary>Apart from the nodes, since a scan reads nothing else of a neighbour.</summary>
    private readonly Buffer<int> labels;

    private LabelLayer[] layers = [];
    private int highest;

    public Pseudoflow(ResidualGraph graph, SolveContext context, ISearchObserver? observer = null)
    {
        (this.graph, this.context, this.observer, arena) = (graph, context, observer, context.Storage.Open());
        (nodes, labels) = (arena.Allocate<BranchNode>(graph.NodeCount), arena.Allocate<int>(graph.NodeCount));
    }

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
        context.Workers.Run(half => Reset(WorkerPair.Half(half, labels.Length), withDistances));
        Work += withDistances ? MeasureDistances() : 0;
        FillLayers();
        observer?.Operated(this, Work, graph.SearchCost);
    }

    /// <summary>Goes on until the work reaches the limit, and returns whether it ended before.</summary>
    [MethodImpl(Compile.Hot)]
    public bool RunUntil(long limit)
    {
        var all = nodes.Elements;
        while (Work < limit)
        {
            for (; layers[highest].First == 0; highest--, Work++)
            {
                if (highest == 0)
                {
                    return true;
                }
            }

            AddLayerAbove(highest);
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

            observer?.Operated(this, Work, graph.SearchCost);
        }

        return false;
    }

    public IEnumerable<(string Name, bool Holds)> Invariants() =>
        new PseudoflowInvariants<TDirection>(graph, nodes, labels, layers).All();

    public void Dispose() => arena.Dispose();

    [MethodImpl(Compile.Hot)]
    private void Reset(Range range, bool withDistances)
    {
        var (first, excess) = (graph.First, graph.Excess);
        for (var node = range.Start.Value; node < range.End.Value; node++)
        {
            nodes[node] = new BranchNode
            {
                Parent = None,
                Child = None,
                Current = first[node],
                End = first[node + 1],
            };
            var hasExcess = TDirection.Sign * excess[node] > 0;
            labels[node] = withDistances ? Lifted : (hasExcess ? 1 : 0);
        }
    }

    /// <summary>Searches backwards from the deficits, and returns the work.</summary>
    private long MeasureDistances()
    {
        using var scratch = context.Storage.Open();
        var marks = scratch.Zeroed<bool>(graph.NodeCount);
        return TDirection.Sign > 0
            ? Reach.Mark<Pulling>(graph, marks, labels, context.Storage)
            : Reach.Mark<Pushing>(graph, marks, labels, context.Storage);
    }

    [MethodImpl(Compile.Hot)]
    private void FillLayers()
    {
        (layers, highest) = (new LabelLayer[4], 0);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            if (labels[node] is not Lifted and var label)
            {
                AddLayerAbove(label);
                layers[label].Count++;
                if (TDirection.Sign * graph.Excess[node] > 0)
                {
                    Queue(node);
                }
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private void AddLayerAbove(int label)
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
        ref var layer = ref layers[label];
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
    private void Lift(BranchNode* all, int root)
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
    private int FindMerger(BranchNode* all, int root)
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
    private void Merge(BranchNode* all, int root, int node)
    {
        var steps = 0L;
        unchecked
        {
            var arc = all[node].Current;
            var parent = graph.Arcs.At(arc).Head;
            for (; node != root; steps++)
            {
                var (oldParent, oldArc) = (all[node].Parent, all[node].Arc);
                BranchNode.Unlink(all, node);
                BranchNode.Link(all, node, parent, arc);
                (parent, arc, node) = (node, graph.Opposite(oldArc), oldParent);
            }

            BranchNode.Link(all, root, parent, arc);
            var amount = TDirection.Sign * graph.Excess.At(root);
            graph.Excess.At(root) = 0;
            for (; amount > 0 && (parent = all[node].Parent) != None; node = parent, steps++)
            {
                var residual = graph.Residual<TDirection>(all[node].Arc);
                if (residual < amount)
                {
                    graph.Excess.At(node) = TDirection.Sign * (amount - residual);
                    amount = residual;
                    BranchNode.Unlink(all, node);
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
}
