namespace ElectricalFlow.Harness;

/// <summary>
/// The likely cause of a foreign solver's failure. It takes one feature out of the case at a time, and blames the first
/// without which the solver is right.
/// </summary>
internal static class Causes
{
    public const string NumberLimit = "a limit of the number type";
    public const string RoundOff =
        $"round-off in the last digits, which --tolerance {ProgramSubject.RoundOffTolerance} allows";
    public const string Epsilon = "a relative epsilon, which loses amounts that are small beside the largest";
    public const string SlowCapacities = "time that grows with the capacities";
    public const string Broken = "the command or the adapter: it fails on a single arc too";
    public const string LeakedState = "state left by an earlier instance";
    public const string Unsteady = "chance: it did not fail again";
    public const string Size = "size: it is right on every far smaller network that was tried";

    /// <summary>In a larger network, any edit is likely to hide a rare fault by chance.</summary>
    public const int FewArcs = 100;

    private static readonly (CaseTags Tag, string Name)[] Features =
    [
        (CaseTags.SelfLoops, "self loops"),
        (CaseTags.ParallelArcs, "parallel arcs"),
        (CaseTags.AntiparallelArcs, "antiparallel arcs"),
        (CaseTags.ZeroCapacity, "capacities of 0"),
        (CaseTags.Disconnected, "nodes that no path joins"),
    ];

    /// <summary>The result, with its cause where one is found.</summary>
    public static CaseResult Explain(CaseResult result, TestCase testCase, Retrial retrial)
    {
        if (retrial.IsBroken)
        {
            return result with { Cause = Broken };
        }

        if (testCase.Earlier is [_, ..] || retrial.Failure.IsRoundOff)
        {
            return result with { Cause = retrial.Failure.IsRoundOff ? RoundOff : LeakedState };
        }

        if (ReaderSubject.Decides(testCase) || testCase.Tags.HasFlag(CaseTags.Infinite))
        {
            return result;
        }

        if (new NumberCauses(retrial).Explain(result, testCase) is { } explained)
        {
            return explained;
        }

        // With decimals any edit changes the round-off, so it would blame a feature by chance.
        var network = testCase.ToArcList();
        var blamed = Features
            .Where(feature =>
                Math.Max(testCase.ArcCount, network.NodeCount) <= FewArcs
                && network.Places == 0
                && testCase.Tags.HasFlag(feature.Tag)
            )
            .Where(feature => retrial.Passes(testCase.With(Without(feature.Tag, testCase))));
        return result with { Cause = blamed.Select(feature => feature.Name).FirstOrDefault() };
    }

    /// <summary>
    /// Names a limit by the least sum at which the solver failed, and a tag only if all these cases carry it.
    /// </summary>
    public static string DescribeLimit(IReadOnlyList<CaseResult> cases)
    {
        var bits = cases.Min(result => result.LimitBits);
        var type = bits switch
        {
            24 or 25 => ", as with single precision",
            >= 30 and <= 32 => ", as with 32-bit integers",
            53 or 54 => ", as with doubles",
            >= 62 => ", as with 64-bit integers",
            _ => "",
        };
        var tag = Tagging
            .Names(Tagging.NumberLimits)
            .LastOrDefault(name => cases.All(result => result.Tags.Contains(name)));
        return $"{NumberLimit}, at about "
            + $"2^{bits}{type}{(tag is null ? "" : $"; if that is meant, give --skip-tags {tag}")}";
    }

    /// <summary>
    /// An arc that repeats or opposes another gets a node in its middle, which keeps the maximum flow.
    /// </summary>
    private static ArcList Without(CaseTags feature, TestCase testCase)
    {
        var network = testCase.ToArcList();
        if (feature is not (CaseTags.ParallelArcs or CaseTags.AntiparallelArcs) || testCase.Question is not null)
        {
            return testCase.Question is var (problem, graph)
                ? problem.Open(Fitting.Without(feature, graph))
                : Fitting.Without(feature, network);
        }

        var seen = new HashSet<(int, int)>();
        foreach (var (index, (tail, head, _, _)) in network.Arcs.Index())
        {
            var twin = feature == CaseTags.ParallelArcs ? (tail, head) : (head, tail);
            network = seen.Contains(twin) ? network.Subdivide(index) : network;
            seen.Add((tail, head));
        }

        return network;
    }
}
