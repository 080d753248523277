using ElectricalFlow.Formats;
using ElectricalFlow.Generator;
using ElectricalFlow.Oracle;

namespace ElectricalFlow.Conformance;

internal sealed class FamilyTests
{
    private static IEnumerable<string> Names => Families.All.Select(family => family.Name);

    private static readonly string[] WithClosedForm =
    [
        "rmf-long",
        "rmf-wide",
        "ak",
        "dinic-bad",
        "goldberg-bad",
        "fan",
        "sweep",
        "split-sweep",
        "zadeh",
        "deep-path",
        "dead-ends",
        "stranded",
        "ladder",
        "bundle",
        "nested",
        "bridge",
        "near-ties",
    ];

    [Test]
    public void TheRandomSourceIsSplitMix64()
    {
        var random = new SplitMix(0);
        Assert.That(
            new[] { random.Next(), random.Next() },
            Is.EqualTo(new ulong[] { 0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4 })
        );
    }

    [Test]
    public void NoiseHasTheStatedMeanAndDeviation()
    {
        var random = new SplitMix(1);
        var draws = Enumerable.Range(0, 20_000).Select(_ => (double)random.Noise(40)).ToList();
        Assert.That(draws.Average(), Is.EqualTo(0).Within(1));
        Assert.That(Math.Sqrt(draws.Average(draw => draw * draw)), Is.EqualTo(40).Within(1));
    }

    /// <summary>The sample was written by release 1.0.0. A family's arcs must never change.</summary>
    [TestCaseSource(nameof(Names))]
    public void TheBytesAreThoseOfTheFirstRelease(string family)
    {
        var pinned = File.ReadLines(Repository.PathOf("conformance/Samples/family-hashes.txt"))
            .Select(line => line.Split(' '))
            .Where(words => words[0] == family)
            .ToList();
        Assert.That(pinned, Is.Not.Empty);
        foreach (var words in pinned)
        {
            var instance = Families.Generate(family, int.Parse(words[1], null), ulong.Parse(words[2], null));
            Assert.That(Dimacs.Hash(instance.Network), Is.EqualTo(words[3]), instance.Command);
        }
    }

    [TestCaseSource(nameof(WithClosedForm))]
    public void TheClosedFormIsTheMaximum(string family)
    {
        foreach (var arcs in new[] { 1, 10, 33, 100, 700, 3000 })
        {
            var instance = Families.Generate(family, arcs, seed: (ulong)arcs);
            Assert.That(
                instance.Expected,
                Is.EqualTo(new OrToolsSolver().Solve(instance.Network).Value),
                instance.Command
            );
        }
    }

    [TestCase("ak", "k", 5, null, 0, 13, 37)]
    [TestCase("dinic-bad", "n", 10, null, 0, 11, 17)]
    [TestCase("goldberg-bad", "n", 6, null, 0, 6, 25)]
    [TestCase("fan", "n", 6, null, 0, 6, 13)]
    [TestCase("sweep", "k", 2, null, 0, 96, 138)]
    [TestCase("sweep", "k", 4000, "bundled", 1, 128_128_000, 8003)]
    [TestCase("zadeh", "k", 3, "p", 4, 45, 55)]
    [TestCase("bundle", "k", 7, null, 0, 8, 50)]
    [TestCase("nested", "k", 4, null, 0, 5, 45)]
    [TestCase("bridge", "k", 400, "c", 50, 450, 1201)]
    [TestCase("bridge", "k", 10, "c", 50, 15, 31)]
    [TestCase("bridge", "k", 7, "c", 50, 10, 21)]
    public void OptionsFixTheShape(
        string family,
        string first,
        long firstValue,
        string second,
        long secondValue,
        int value,
        int arcs
    )
    {
        var options = new Dictionary<string, long> { [first] = firstValue };
        if (second is not null)
        {
            options[second] = secondValue;
        }

        var instance = Families.Generate(family, options: options);
        Assert.That((instance.Expected, instance.Network.ArcCount), Is.EqualTo(((Int128?)value, arcs)));
        Assert.That(new OrToolsSolver().Solve(instance.Network).Value, Is.EqualTo((Int128)value));
    }

    [TestCaseSource(nameof(Names))]
    public void TheSizeIsAboutWhatWasAsked(string family)
    {
        Assert.That(Families.Generate(family, 30_000).Network.ArcCount, Is.EqualTo(30_000).Within(15).Percent);
        Assert.That(
            Enumerable.Range(1, 40).Select(arcs => Families.Generate(family, arcs).Network.ArcCount),
            Is.All.InRange(1, 60)
        );
    }

    /// <summary>
    /// A solver that knows nothing of our comments reads only the arc lines, and must get the same problem.
    /// </summary>
    [TestCaseSource(nameof(Names))]
    public void TheFileHoldsTheSameProblemForAnyReader(string family)
    {
        var instance = Families.Generate(family, 200);
        var text = Dimacs.ToText(instance.Network, instance.Comments);
        var ours = NetworkFile.Parse(text, family);
        var plain = NetworkFile.Parse(string.Join('\n', text.Split('\n').Where(line => !line.StartsWith('c'))), family);
        Assert.That(ours.Network.IsUndirected, Is.EqualTo(instance.Family.Undirected));
        Assert.That(ours.Comment("expected"), Is.EqualTo(instance.Expected?.ToString(null, null)));
        Assert.That(
            new OrToolsSolver().Solve(plain.Network).Value,
            Is.EqualTo(new OrToolsSolver().Solve(instance.Network).Value)
        );
    }

    [TestCase("road")]
    [TestCase("closure")]
    [TestCase("segmentation")]
    [TestCase("grid")]
    public void TheMinimumCutIsNotAtATerminal(string family)
    {
        var network = Families.Generate(family, 100_000).Network;
        Assert.That(
            new OrToolsSolver().Solve(network).SourceSide,
            Has.Count.InRange(network.NodeCount / 100, network.NodeCount * 99 / 100)
        );
    }

    [Test]
    public void MultigraphsHaveEveryIrregularity()
    {
        var instances = Enumerable
            .Range(0, 40)
            .Select(seed => Families.Generate("multigraph", 60, (ulong)seed))
            .ToList();
        var network = instances.First(instance => instance.Expected is null).Network;
        var arcs = Enumerable.Range(0, network.ArcCount).Select(network.GetArc).ToList();
        Assert.That(arcs.Any(arc => arc.Tail == arc.Head) && arcs.Any(arc => arc.Capacity == 0));
        Assert.That(arcs.Any(arc => arc.Head == network.Source) && arcs.Any(arc => arc.Tail == network.Sink));
        Assert.That(arcs.DistinctBy(arc => (arc.Tail, arc.Head)).Count(), Is.LessThan(arcs.Count));
        Assert.That(
            arcs.SelectMany(arc => new[] { arc.Tail, arc.Head }).Distinct().Count(),
            Is.LessThan(network.NodeCount)
        );
        var cutOff = instances
            .Where(instance => instance.Expected == 0)
            .Select(instance => new OrToolsSolver().Solve(instance.Network).Value);
        Assert.That(cutOff.ToList(), Is.Not.Empty.And.All.EqualTo(Int128.Zero));
    }

    [TestCase("nested", "k", 3, "must be even")]
    [TestCase("ak", "k", 0, "--k must be from 1")]
    [TestCase("ak", "p", 2, "no option --p")]
    [TestCase("dense", "n", 1_000_000, "past the limit")]
    [TestCase("nonesuch", "k", 1, "choose from rmf-long")]
    public void BadOptionsAreRefused(string family, string option, long value, string cause) =>
        Assert.That(
            () => Families.Generate(family, options: new Dictionary<string, long> { [option] = value }),
            Throws.TypeOf<InputException>().With.Message.Contains(cause)
        );

    [Test]
    public void TheCommandInAFileWritesThatFile()
    {
        var instance = Families.Generate("bridge", 50, 3, new Dictionary<string, long> { ["c"] = 2 });
        var result = Eflow.Run(instance.Command.Split(' ')[1..]);
        Assert.That(
            (result.ExitCode, result.Output),
            Is.EqualTo((0, Dimacs.ToText(instance.Network, instance.Comments)))
        );
    }
}
