using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Rounding;

/// <summary>Told of each stage of each attempt of rounding. Flows are in units of 2^−bits until the last.</summary>
internal interface IRoundingObserver
{
    void Began(FractionalFlow flow, SpanningForest forest);

    void Quantized(ReadOnlySpan<long> flows, int bits);

    void Routed(ReadOnlySpan<long> flows, int bits);

    void BitsRounded(ReadOnlySpan<long> flows, int bits);
}
