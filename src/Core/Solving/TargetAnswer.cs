namespace ElectricalFlow;

/// <summary>The answer for one target: flows of that value, or else the source side of a cut below it.</summary>
internal sealed record TargetAnswer(long[]? Flows, bool[]? SourceSide, SolveStatistics Statistics)
{
    public CertificateFault? Check(Network network, Int128 target)
    {
        if (Flows is not null)
        {
            return Certificate.CheckFlow(network, target, Flows);
        }

        if (Certificate.CutCapacity(network, SourceSide) is not { } capacity)
        {
            return new(FaultKind.NotACut, -1, 0, 0);
        }

        return capacity < target ? null : new(FaultKind.CutNotBelowTarget, -1, capacity, target);
    }
}
