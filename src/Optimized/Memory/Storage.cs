using System.Diagnostics;
using System.Numerics;

namespace ElectricalFlow.Optimized;

/// <summary>
/// All native memory of a solver. Its stages draw on it through <see cref="Arena"/>s, from either thread. Its end is
/// that of every arena too, so a solve that throws leaves nothing behind.
/// </summary>
internal sealed class Storage : IDisposable
{
    /// <summary>As an index or a flow it is far out of range, and as a double it swamps any sum.</summary>
    public const byte Poison = 0xD5;

    private readonly Lock gate = new();
    private readonly HashSet<Arena> arenas = [];
    private readonly List<Pages> kept = [];
    private bool isDisposed;

    public Storage() => PoisonInDebugBuild();

    /// <summary>Whether memory waits for the next solve, or goes back to the system as each stage ends.</summary>
    public bool KeepsMemory { get; init; }

    /// <summary>Whether buffers are filled with <see cref="Poison"/> when they begin and when they end.</summary>
    public bool Poisons { get; set; }

    /// <summary>How often memory was taken from the system.</summary>
    public int Takings { get; private set; }

    /// <summary>The bytes that it has from the system now.</summary>
    public long Bytes { get; private set; }

    public int OpenArenas => arenas.Count;

    public Arena Open()
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            var arena = new Arena(this);
            arenas.Add(arena);
            return arena;
        }
    }

    /// <summary>Ends every buffer.</summary>
    public void CloseArenas()
    {
        lock (gate)
        {
            foreach (var arena in arenas)
            {
                arena.Dispose();
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            CloseArenas();
            kept.ForEach(Free);
            kept.Clear();
        }
    }

    internal Block Begin(List<Block> owner, int length, int elementSize, bool wantsHugePages)
    {
        lock (gate)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(length);
            var block = new Block(Take((long)length * elementSize, wantsHugePages), length);
            owner.Add(block);
            Spoil(block.Pages);
            return block;
        }
    }

    internal void End(List<Block> owner, Block block)
    {
        lock (gate)
        {
            if (!owner.Remove(block))
            {
                throw new InvalidOperationException("The buffer belongs to another arena, or has ended.");
            }

            block.End();
            Spoil(block.Pages);
            if (KeepsMemory)
            {
                kept.Add(block.Pages);
            }
            else
            {
                Free(block.Pages);
            }
        }
    }

    internal void Close(Arena arena)
    {
        lock (gate)
        {
            arenas.Remove(arena);
        }
    }

    [Conditional("DEBUG")]
    private void PoisonInDebugBuild() => Poisons = true;

    /// <summary>The smallest kept memory that fits, or else new.</summary>
    private Pages Take(long bytes, bool wantsHugePages)
    {
        var best = -1;
        for (var index = 0; index < kept.Count; index++)
        {
            best = kept[index].Bytes >= bytes && (best < 0 || kept[index].Bytes < kept[best].Bytes) ? index : best;
        }

        if (best < 0)
        {
            // So that a series of ever larger networks does not leave memory of every size.
            bytes = KeepsMemory ? (long)BitOperations.RoundUpToPowerOf2((ulong)bytes) : bytes;
            var fresh = Pages.Take(bytes, wantsHugePages, Takings++);
            Bytes += bytes;
            return fresh;
        }

        var pages = kept[best];
        kept.RemoveAt(best);
        return pages;
    }

    private void Free(Pages pages)
    {
        Bytes -= pages.Bytes;
        pages.Free();
    }

    private void Spoil(Pages pages)
    {
        if (Poisons)
        {
            pages.Fill(Poison);
        }
    }
}
