using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Searches;

/// <summary>A node in one of pseudoflow's trees, which Hochbaum calls branches.</summary>
internal unsafe struct BranchNode
{
    public const int None = -1;

    /// <summary>The label of a node that can reach no deficit.</summary>
    public const int Lifted = int.MaxValue;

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

    [MethodImpl(Compile.Inline)]
    public static void Unlink(BranchNode* all, int node)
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
    public static void Link(BranchNode* all, int node, int parent, int arc)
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
}

/// <summary>The nodes of one label: their number, and the queue of roots with an excess.</summary>
internal struct LabelLayer
{
    public int Count;

    /// <summary>The first root plus 1, so that 0 is an empty queue.</summary>
    public int First;

    public int Last;
}
