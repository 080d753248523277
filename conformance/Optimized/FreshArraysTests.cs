using ElectricalFlow.Optimized;

namespace ElectricalFlow.Conformance;

[Category("Kernels")]
public class FreshArraysTests
{
    [Test]
    [Platform("Linux")]
    public void AReleasedArrayLosesItsPagesAndItsNeighboursKeepTheirs()
    {
        var arrays = Enumerable.Range(0, 3).Select(_ => FreshArrays.Allocate<int>(100_003)).ToArray();
        Array.ForEach(arrays, array => Array.Fill(array, 7));
        FreshArrays.Release(arrays[1]);
        Assert.That(arrays.Select(array => array.Length), Is.All.EqualTo(100_003));
        Assert.That(arrays[0].AsSpan().Count(7) + arrays[2].AsSpan().Count(7), Is.EqualTo(200_006));
        Assert.That(arrays[1].AsSpan().Count(7) * sizeof(int), Is.LessThan(2 * Environment.SystemPageSize));
    }
}
