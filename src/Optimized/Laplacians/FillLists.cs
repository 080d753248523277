using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ElectricalFlow.Optimized.Laplacians;

/// <summary>An edge seen from its lower end, or an entry of a column of the factor.</summary>
internal struct Entry
{
    public int Node;
    public float Weight;

    /// <summary>
    /// The weight as a double. A cast would make each conversion wait for the last use of its register.
    /// </summary>
    public readonly double Share
    {
        [MethodImpl(Compile.Inline)]
        get => Vector128.WidenLower(Vector128.CreateScalarUnsafe(Weight)).ToScalar();
    }
}

/// <summary>
/// The edges that elimination has added, each kept at the end that goes first. A list is a chain of blocks of one cache
/// line: a link and seven entries. Blocks that have been read are used again.
/// </summary>
internal sealed class FillLists(int expectedBlocks, Arena arena)
{
    public const int BlockSize = 8;
    private int used;
    private int freeBlock;

    public Buffer<Entry> Blocks { get; private set; } = arena.Allocate<Entry>(BlockSize * (expectedBlocks + 2));

    /// <summary>
    /// Block 0 is never handed out. It links to itself, so a prefetch may run past the end of a list.
    /// </summary>
    public void Reset() => (used, freeBlock, Blocks[0]) = (BlockSize, 0, default);

    /// <summary>The block that holds the entry before a place, or block 0 for place 0.</summary>
    [MethodImpl(Compile.Inline)]
    public static int BlockBefore(int end) => unchecked((end - (end > 0 ? 1 : 0)) & -BlockSize);

    /// <summary>Whether this many entries can be added without moving the blocks.</summary>
    [MethodImpl(Compile.Inline)]
    public bool HasSpace(int entries) => used + ((long)entries * BlockSize) <= Blocks.Length;

    public void Reserve(int entries) =>
        Blocks = HasSpace(entries) ? Blocks : arena.Grow(Blocks, used, (2 * used) + (entries * BlockSize));

    [MethodImpl(Compile.Inline)]
    public unsafe void Add(Entry* blocks, ref int listEnd, int high, float weight)
    {
        Debug.Assert(HasSpace(1) || freeBlock != 0 || listEnd % BlockSize != 0, "the caller has made space");
        // Unchecked for speed: HasSpace has bounded the indices.
        unchecked
        {
            var end = listEnd;
            if ((end & (BlockSize - 1)) == 0)
            {
                var block = freeBlock;
                if (block == 0)
                {
                    block = used;
                    used += BlockSize;
                }
                else
                {
                    freeBlock = blocks[block].Node;
                }

                blocks[block].Node = end;
                end = block + 1;
            }

            blocks[end].Node = high;
            blocks[end].Weight = weight;
            listEnd = end + 1;
        }
    }

    /// <summary>Frees a block, and returns the end of the one before it in its list.</summary>
    [MethodImpl(Compile.Inline)]
    public unsafe int Free(Entry* blocks, int block)
    {
        Debug.Assert(block >= BlockSize && block < used && block % BlockSize == 0, "the block is in use");
        ref var link = ref unchecked(blocks + block)->Node;
        var before = link;
        link = freeBlock;
        freeBlock = block;
        return before;
    }
}
