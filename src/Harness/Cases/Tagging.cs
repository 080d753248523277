namespace ElectricalFlow.Harness;

/// <summary>Tags follow from the instance, so a user's own files and generated cases have them too.</summary>
internal static class Tagging
{
    /// <summary>What a foreign solver gets only when it asks.</summary>
    public const CaseTags OptIn = CaseTags.Decimal | CaseTags.Infinite | CaseTags.Invalid;

    /// <summary>The tags that say how large a sum of capacities can get.</summary>
    public const CaseTags NumberLimits = CaseTags.Int64 | CaseTags.PastDouble | CaseTags.Int128;

    public const int LargeSize = 10_000;

    private static readonly (CaseTags Tag, long Most)[] Bounds =
    [
        (CaseTags.Int64, int.MaxValue),
        (CaseTags.PastDouble, 1L << 53),
        (CaseTags.Int128, long.MaxValue),
    ];

    private static readonly (CaseTags Tag, string Word)[] All =
    [
        .. Enum.GetValues<CaseTags>().Where(tag => tag != CaseTags.None).Select(tag => (tag, Spelling.Of(tag))),
    ];

    public static string[] Names(CaseTags tags) =>
        [.. All.Where(entry => tags.HasFlag(entry.Tag)).Select(entry => entry.Word)];

    /// <summary>Reads lists such as <c>int64,self-loops</c>.</summary>
    public static CaseTags Parse(IEnumerable<string> lists) =>
        lists
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .Select(word =>
                Spelling.Parse<CaseTags>(word.Replace(' ', '-'))
                ?? throw new InputException(
                    $"unknown tag '{word}'; the tags are {string.Join(", ", Names(~CaseTags.None))}"
                )
            )
            .Aggregate(CaseTags.None, (tags, tag) => tags | tag);

    public static CaseTags Of(Network network)
    {
        var tags = Math.Max(network.ArcCount, network.NodeCount) > LargeSize ? CaseTags.Large : CaseTags.None;
        var seen = new HashSet<(int Tail, int Head)>(network.ArcCount);
        var (joined, parts) = (new Partition(network.NodeCount), network.NodeCount);
        foreach (var (tail, head, capacity, _) in ArcList.DirectedArcs(network))
        {
            parts -= joined.Join(tail, head) ? 1 : 0;
            tags |= capacity == 0 ? CaseTags.ZeroCapacity : CaseTags.None;
            tags |= tail == head ? CaseTags.SelfLoops : CaseTags.None;
            tags |= tail != head && seen.Contains((head, tail)) ? CaseTags.AntiparallelArcs : CaseTags.None;
            tags |= seen.Add((tail, head)) ? CaseTags.None : CaseTags.ParallelArcs;
        }

        tags |= parts > 1 ? CaseTags.Disconnected : CaseTags.None;
        return tags | OfSum(LargestSum(network));
    }

    public static CaseTags OfSum(Int128 sum) =>
        Bounds.Where(bound => sum > bound.Most).Aggregate(CaseTags.None, (all, bound) => all | bound.Tag);

    /// <summary>The most capacity that enters or leaves one node.</summary>
    public static Int128 LargestSum(Network network)
    {
        var into = new Int128[network.NodeCount];
        var outOf = new Int128[network.NodeCount];
        foreach (var (tail, head, capacity, _) in ArcList.DirectedArcs(network))
        {
            outOf[tail] += capacity;
            into[head] += capacity;
        }

        return Int128.Max(into.Max(), outOf.Max());
    }

    /// <summary>The largest such sum that has none of these tags, of which one must be a number limit.</summary>
    public static long MostSum(CaseTags tags) => Bounds.First(bound => tags.HasFlag(bound.Tag)).Most;
}
