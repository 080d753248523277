using ElectricalFlow.Harness;
using ElectricalFlow.Oracle;
using ElectricalFlow.Reference;
using FsCheck;
using FsCheck.Fluent;

namespace ElectricalFlow.Conformance;

/// <summary>The engines agree with one another, with every cut tried in turn, and with closed forms.</summary>
public class AgreementProperties
{
    private static readonly MaxFlowSolver[] Fast =
    [
        Engines.Find("optimized").Create(),
        Engines.Find("hybrid").Create(),
        new Optimized.HybridSolver { Settings = new() { Thresholds = new() { SmallArcs = 0 } } },
        new OrToolsSolver(),
    ];

    [Test]
    public void AllEnginesAgreeOnTheValueAndTheCut() =>
        Seeded.ForAll(Generators.Small.Or(Generators.Huge), 100, network =>
            Agree(network.ToNetwork(), [.. Fast, new ReferenceSolver()])
        );

    [Test]
    public void TheFastEnginesAgreeOnAllThatTheFuzzerDraws() =>
        Seeded.ForAll(
            Generators.Mixture(CaseTags.None, undirected: true).Select(drawn => drawn.Network),
            500,
            network => Agree(network.ToNetwork(), Fast)
        );

    [Test]
    public void TwoCapacitiesOnAnArcAreTwoOppositeArcs() =>
        Seeded.ForAll(Generators.Small.Or(Generators.Huge), 200, network =>
        {
            var arcs = network.Arcs.Zip(network.Arcs.Reverse(), (arc, other) =>
                arc with
                {
                    ReverseCapacity = other.Capacity,
                }
            );
            var twoWay = (network with { Arcs = [.. arcs] }).ToNetwork();
            return Agree(twoWay, Fast)
                && Fast[0].Solve(twoWay).Value == Fast[1].Solve(ArcList.Directed(twoWay).ToNetwork()).Value;
        });

    [Test]
    public void TheValueIsTheLeastOfAllCuts() => Seeded.ForAll(Generators.Small.Or(Generators.Huge), 200, network =>
        {
            bool Inside(int side, int node) => ((side >> node) & 1) == 1;
            var least = Enumerable
                .Range(0, 1 << network.NodeCount)
                .Where(side => Inside(side, network.Source) && !Inside(side, network.Sink))
                .Min(side =>
                    network
                        .Arcs.Where(arc => Inside(side, arc.Tail) && !Inside(side, arc.Head))
                        .Aggregate(Int128.Zero, (sum, arc) => sum + arc.Capacity)
                );
            return Answers(network.ToNetwork(), Fast).All(answer => answer.Value == least);
        });

    [Test]
    public void ClosedFormsHold() =>
        Seeded.ForAll(
            Generators.FamilyMembers.Where(instance => instance.Expected is not null).ToArbitrary(),
            150,
            instance => Answers(instance.Network, Fast).All(answer => answer.Value == instance.Expected)
        );

    [Test]
    public void ShrinkingAlwaysMakesProgress() => Seeded.ForAll(Generators.Small.Or(Generators.Huge), 100, network =>
        {
            static (int, int, Int128) Size(ArcList list) =>
                (list.Arcs.Count, list.NodeCount, list.Arcs.Aggregate(Int128.Zero, (sum, arc) => sum + arc.Capacity));
            return Shrinkers
                .Smaller(network)
                .All(smaller => Size(smaller).CompareTo(Size(network)) < 0 && smaller.Source != smaller.Sink);
        });

    private static bool Agree(Network network, MaxFlowSolver[] engines) =>
        Answers(network, engines)
            .Select(answer => $"{answer.Value}: {string.Join(' ', answer.SourceSide)}")
            .Distinct()
            .Count() == 1;

    /// <summary>Only the oracle may abstain, and only past 64 bits.</summary>
    private static IEnumerable<MaxFlowResult> Answers(Network network, MaxFlowSolver[] engines) =>
        engines
            .Where(engine => engine is not OrToolsSolver || !Tagging.Of(network).HasFlag(CaseTags.Int128))
            .Select(engine => engine.Solve(network));
}
