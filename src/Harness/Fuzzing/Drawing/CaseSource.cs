using ElectricalFlow.Generator;
using FsCheck;

namespace ElectricalFlow.Harness;

/// <summary>The cases of a campaign. Each depends on these arguments and its index, and on nothing else.</summary>
internal sealed class CaseSource
{
    private const int MostAttempts = 20;
    private const int CasesPerBundled = 40;

    /// <summary>
    /// The index from which each class is drawn. A plain fault then shows on a tiny network, and a slow solver is known
    /// as that before it meets the largest ones.
    /// </summary>
    private static readonly long[] Openings = [0, 12, 24, 60, 250];

    /// <summary>Larger cases cost more, so they are rarer. The reference is slow on all but the smallest.</summary>
    private static readonly SizeClass[] AllClasses =
    [
        new(new(0, 20), ForeignShare: 400, OwnShare: 800),
        new(new(21, 200), ForeignShare: 320, OwnShare: 90),
        new(new(201, 2_000), ForeignShare: 230, OwnShare: 80),
        new(new(2_001, 20_000), ForeignShare: 42, OwnShare: 25),
        new(new(20_001, SizeRange.Limit), ForeignShare: 8, OwnShare: 5),
    ];

    private readonly long seed;
    private readonly Audience audience;
    private readonly CaseTags without;
    private readonly SizeRange sizes;
    private readonly Problem? problem;
    private readonly int[] shares;
    private readonly Gen<(string Kind, ArcList Network)> tiny;

    public CaseSource(long seed, Audience audience, CaseTags without, SizeRange sizes, Problem? problem = null)
    {
        this.seed = seed;
        this.audience = audience;
        this.without = without;
        this.sizes = without.HasFlag(CaseTags.Large) ? sizes.Within(new(0, Tagging.LargeSize)) : sizes;
        this.problem = problem;
        this.sizes =
            sizes.Least <= (problem?.MostArcs ?? int.MaxValue)
                ? this.sizes.Within(new(0, problem?.MostArcs ?? int.MaxValue))
                : throw new InputException($"--problem {problem!.Name} draws at most {problem.MostArcs} arcs");
        var classes = AllClasses.Where(sizeClass => !sizeClass.Arcs.Within(this.sizes).IsEmpty).ToList();
        if (classes.Count == 0)
        {
            throw new InputException($"--arcs {sizes} asks only for cases that --skip-tags large leaves out");
        }

        Classes = [.. classes.Select(sizeClass => sizeClass.Arcs.Within(this.sizes))];
        shares = [.. classes.Select(each => audience == Audience.Foreign ? each.ForeignShare : each.OwnShare)];
        tiny = Generators.Mixture(without, undirected: audience != Audience.Foreign);
    }

    /// <summary>The classes of size, smallest first.</summary>
    public IReadOnlyList<SizeRange> Classes { get; }

    /// <summary>Whether half of the cases get decimal capacities.</summary>
    public bool Decimals { get; init; }

    /// <summary>Whether some small cases are networks of bundles, on which the paper's algorithm boosts.</summary>
    public bool Bundles { get; init; }

    /// <summary>The place in <see cref="Classes"/> of a case's class, without drawing the case.</summary>
    public int ClassOf(long index)
    {
        var open = Openings.Take(shares.Length).Count(opening => opening <= index);
        var lot = RandomChoices.Stream(seed, index, -1).Below(shares.Take(open).Sum());
        var sizeClass = 0;
        while (lot >= shares[sizeClass])
        {
            lot -= shares[sizeClass++];
        }

        return sizeClass;
    }

    public TestCase Draw(long index)
    {
        var range = Classes[ClassOf(index)];
        if (DrawBundled(index, range) is { } bundled)
        {
            return bundled;
        }

        for (var attempt = 0; ; attempt++)
        {
            var (kind, network) =
                problem is not null ? DrawQuestion(problem, RandomChoices.Stream(seed, index, attempt), range)
                : range.Least <= AllClasses[0].Arcs.Most
                    ? Generators.Sample(tiny, attempt == 0 ? [seed, index] : [seed, index, attempt])
                : DrawSized(RandomChoices.Stream(seed, index, attempt), range);
            var fits = sizes.Holds(network.Arcs.Count);

            // Cutting arcs off spoils a network's shape, so a few more draws come first.
            if (fits || attempt >= MostAttempts / 4)
            {
                var fitted = fits ? network : Fitting.Within(sizes, network);
                var drawn = TestCase.Of(problem, $"fuzz-{seed}-{index}", kind, WithDecimals(fitted, index));
                if ((drawn.Tags & without) == CaseTags.None || attempt == MostAttempts)
                {
                    return drawn;
                }
            }
        }
    }

    private TestCase? DrawBundled(long index, SizeRange range)
    {
        if (!Bundles || !RandomChoices.Stream(seed, index, -3).OneIn(CasesPerBundled))
        {
            return null;
        }

        var drawn = Generators.Sample(BundledNetworks.Bridges, seed, index).ToCase($"fuzz-{seed}-{index}");
        return range.Holds(drawn.ArcCount) && (drawn.Tags & without) == CaseTags.None ? drawn : null;
    }

    private ArcList WithDecimals(ArcList network, long index)
    {
        var random = RandomChoices.Stream(seed, index, -2);
        return Decimals && random.OneIn(2) ? Fitting.Within(sizes, DecimalNetworks.From(random, network)) : network;
    }

    private (string Kind, ArcList Network) DrawQuestion(Problem posed, SplitMix random, SizeRange range)
    {
        var (kind, graph) = posed.Draw(
            random,
            random.Magnitude(Math.Max(range.Least, Math.Min(3, range.Most)), range.Most)
        );
        graph = Fitting.Without(without, graph);
        return (kind, (posed.TagsOf(graph) & without).HasFlag(CaseTags.Directed) ? Fitting.Symmetric(graph) : graph);
    }

    private (string Kind, ArcList Network) DrawSized(SplitMix random, SizeRange range)
    {
        // Whatever holds a count in 16 bits shows only near the top of the largest class.
        var nearTop = random.OneIn(range.Most > ushort.MaxValue ? 2 : 4);
        var arcs = random.Magnitude(nearTop ? Math.Max(range.Least, range.Most / 4 * 3) : range.Least, range.Most);
        var (kind, network) = new SizedNetworks(new SplitMix(random.Next()), audience).Draw(Math.Max(4, arcs));
        var undirected = network.Undirected || (audience != Audience.Foreign && random.OneIn(6));
        return (kind, Fitting.Without(without, network with { Undirected = undirected }));
    }

    /// <summary>The shares are of 1,000 cases.</summary>
    private sealed record SizeClass(SizeRange Arcs, int ForeignShare, int OwnShare);
}
