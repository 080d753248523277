using System.Globalization;
using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

/// <summary>Advice to the kernel leaves no mark on the memory of the host.</summary>
[Platform("Linux")]
public unsafe class HostMemoryTests
{
    [Test]
    public void ALargeBufferAsksForHugePagesAndAResultDoesNot()
    {
        Assume.That(Directory.Exists("/sys/kernel/mm/transparent_hugepage"));
        using var storage = new Storage();
        Assert.That(Flags(storage.Open().Allocate<byte>(5 << 20).Elements), Does.Contain("hg"));
        var flows = new HybridSolver().Solve(Families.Generate("grid", 600_000).Network).Answer.Flows;
        fixed (long* middle = &flows[flows.Length / 2])
        {
            Assert.That(Flags(middle), Has.None.AnyOf("hg", "nh"));
        }
    }

    /// <summary>The flags of the mapping that holds an address.</summary>
    private static string[] Flags(void* address)
    {
        var wanted = (ulong)address;
        return File.ReadLines("/proc/self/smaps")
            .SkipWhile(line => !Holds(line.Split(' ')[0].Split('-')))
            .First(line => line.StartsWith("VmFlags", StringComparison.Ordinal))
            .Split(' ');

        bool Holds(string[] range) => range is [var start, var end] && Number(start) <= wanted && wanted < Number(end);

        static ulong Number(string digits) => ulong.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
    }
}
