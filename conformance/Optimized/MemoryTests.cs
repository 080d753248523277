using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

[Category("Kernels")]
public class MemoryTests
{
    [Test]
    public void ABufferCannotBeUsedAfterItsEnd([Values("arena", "storage", "growth")] string end)
    {
        using var storage = new Storage();
        using var arena = storage.Open();
        var buffer = arena.Zeroed<int>(5);
        Assert.That(() => buffer[5], Throws.InvalidOperationException.With.Message.Contains("outside"));
        Assert.That(() => buffer[-1], Throws.InvalidOperationException);
        buffer[1] = 7;
        if (end == "growth")
        {
            Assert.That(arena.Grow(buffer, 2, 9).ToArray()[..2], Is.EqualTo(new[] { 0, 7 }));
        }
        else
        {
            (end == "arena" ? arena : (IDisposable)storage).Dispose();
            Assert.That(storage.Bytes, Is.Zero);
            Assert.That(() => arena.Allocate<int>(1), Throws.InstanceOf<ObjectDisposedException>());
        }

        Assert.That(() => buffer[0], Throws.InvalidOperationException.With.Message.Contains("after its end"));
        Assert.That(() => buffer.ToArray(), Throws.InvalidOperationException);
    }

    [Test]
    public unsafe void PoisonFillsABufferWhenItBeginsAndWhenItEnds([Values(3, 3 << 20)] int length)
    {
        using var storage = new Storage { Poisons = true, KeepsMemory = true };
        var arena = storage.Open();
        var buffer = arena.Allocate<byte>(length);
        var kept = new Span<byte>(buffer.Elements, length);
        Assert.That(kept.Count(Storage.Poison), Is.EqualTo(length));
        kept.Clear();
        arena.Dispose();
        Assert.That(kept.Count(Storage.Poison), Is.EqualTo(length));
    }

    [Test]
    public void KeptMemoryServesTheNextSolve()
    {
        using var storage = new Storage { KeepsMemory = true, Poisons = true };
        var network = Families.Generate("grid", 300).Network;
        var solver = new OptimizedSolver { Settings = new() { Storage = storage } };
        var (first, takings) = (solver.Solve(network), storage.Takings);
        Assert.That(solver.Solve(network).Flows, Is.EqualTo(first.Flows));
        Assert.That((storage.Takings, storage.OpenArenas), Is.EqualTo((takings, 0)));
    }

    [Test]
    public void ACutAloneGivesItsMemoryBackOnceItIsCertified()
    {
        using var storage = new Storage();
        new HybridSolver { Settings = new() { Storage = storage } }.MinimumCut(Families.Generate("grid", 900).Network);
        Assert.That((storage.Takings > 0, storage.Bytes), Is.EqualTo((true, 0L)));
    }

    [Test]
    public void AJobThatThrowsWaitsForTheOtherHalf()
    {
        Assume.That(Environment.ProcessorCount, Is.GreaterThan(1));
        using var workers = new WorkerPair(wantsHelper: true);
        using var hasBegun = new ManualResetEventSlim();
        var hasEnded = false;
        Assert.Throws<OperationCanceledException>(() =>
            workers.Run(half =>
            {
                if (half == 0)
                {
                    hasBegun.Wait();
                    throw new OperationCanceledException();
                }

                hasBegun.Set();
                Thread.Sleep(20);
                hasEnded = true;
            })
        );
        Assert.That(hasEnded);
    }
}
