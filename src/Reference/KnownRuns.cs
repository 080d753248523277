namespace ElectricalFlow.Reference;

/// <summary>One run of the decision procedure whose outcome is known.</summary>
/// <param name="Name">For reports.</param>
/// <param name="Purpose">What the run shows.</param>
/// <param name="Network">The instance.</param>
/// <param name="Variant">The algorithm.</param>
/// <param name="Eta">η, or null for the variant's own.</param>
/// <param name="Target">F.</param>
/// <param name="ExpectedViolations">Exactly these checks must fail, or show their known erratum.</param>
/// <param name="Stops">Whether the run ends with the violation, and has no answer.</param>
internal sealed record KnownRun(
    string Name,
    string Purpose,
    Network Network,
    PaperVariant Variant,
    double? Eta,
    Int128? Target,
    string[] ExpectedViolations,
    bool Stops = false
)
{
    /// <summary>Whether the reference can write it out. The strict engine takes every run.</summary>
    public bool FitsReference => WrittenOutNetwork.Count(Network) <= ReferenceSolver.MaxArcs;

    public ReferenceSolver Solver(Action<CheckViolation>? onViolation) =>
        new()
        {
            Variant = Variant,
            Eta = Eta,
            OnViolation = onViolation,
        };
}

/// <summary>
/// The findings about the paper that a run can show, and the cheapest runs that between them evaluate every check.
/// </summary>
internal static class KnownRuns
{
    public static IReadOnlyList<KnownRun> All { get; } =
    [
        new("paper-routed", "Section 3 routes the maximum", Diamond(), PaperVariant.Basic, null, 1500, []),
        new("paper-certified", "Section 3 refutes one unit more", Diamond(), PaperVariant.Basic, null, 1501, []),
        new(
            "paper-open-gate",
            "Section 4 steps, with an eta low enough to open the gate",
            Diamond(),
            PaperVariant.Improved,
            -1.5,
            1500,
            []
        ),
        new(
            "paper-boost",
            "a boost of the bridge keeps every invariant",
            Bridge(100, 25),
            PaperVariant.Calibrated,
            null,
            125,
            []
        ),
        new(
            "paper-split-bundle",
            "a boost takes one edge out of a bundle, and both engines go on alike",
            Bundles((0, 1, 160, 1), (2, 3, 160, 1), (1, 3, 80, 1), (0, 2, 80, 1), (1, 2, 2, 26)),
            PaperVariant.Calibrated,
            null,
            212,
            []
        ),
        new(
            "paper-own-constants",
            "Section 4 boosts with the paper's own gate and constants, on 350 million edges",
            ReversingBridge(width: 1_000_000, surplus: 300, rungs: 1, idle: 170_000_000),
            PaperVariant.Improved,
            0,
            3_000_000,
            []
        ),
        new(
            "paper-many-boosts",
            "over a hundred boosts, of paths that were boosted before, keep every invariant",
            ReversingBridge(width: 40_000, surplus: 400, rungs: 4),
            PaperVariant.Calibrated,
            null,
            120_000,
            []
        ),
        new(
            "erratum-step-size",
            "the step size printed in Section 4.1 is too long for Lemma 3.7",
            Diamond(),
            PaperVariant.AsPrinted,
            -1.9,
            1500,
            ["lemma-3.7"]
        ),
        new(
            "erratum-closed-gate",
            "at a runnable size the gate is closed, and boosts use up Invariant 4.2 before the first step",
            Bridge(40, 5),
            PaperVariant.Improved,
            1.0 / 14,
            45,
            ["invariant-4.2"],
            Stops: true
        ),
        new(
            "erratum-nothing-to-boost",
            "with a negative eta a closed gate has no arc to boost",
            Bridge(40, 5),
            PaperVariant.Improved,
            -0.1,
            45,
            ["claim-1"],
            Stops: true
        ),
        new(
            "erratum-claim-2",
            "the energy falls by three times what the proof of Claim II allows",
            EmptyingBridge(),
            PaperVariant.Improved,
            -0.35,
            113566,
            ["claim-2"]
        ),
    ];

    /// <summary>Five directed arcs, with a maximum flow of 1500.</summary>
    public static Network Diamond()
    {
        var builder = new NetworkBuilder();
        builder.AddArc(0, 1, 1000);
        builder.AddArc(0, 2, 800);
        builder.AddArc(1, 2, 300);
        builder.AddArc(1, 3, 600);
        builder.AddArc(2, 3, 900);
        return builder.Build(0, 3);
    }

    /// <summary>An unbalanced Wheatstone bridge of parallel unit edges, with one wide edge across it.</summary>
    public static Network Bridge(int width, long capacity) =>
        new WrittenOutNetwork(
            Bundles((0, 1, width, 1), (2, 3, width, 1), (1, 3, width / 2, 1), (0, 2, width / 2, 1), (1, 2, 1, capacity))
        ).Network;

    /// <summary>
    /// A bridge of maximum flow 3·width, whose surplus reverses the rungs late in the run. Idle edges lead to a dead
    /// end: they raise m, and so open the gate, without carrying any current.
    /// </summary>
    public static Network ReversingBridge(long width, long surplus, long rungs, long idle = 0) =>
        Bundles(
            (0, 1, (2 * width) + surplus, 1),
            (1, 3, width, 2),
            (0, 2, width, 1),
            (2, 3, width, 1),
            (1, 2, rungs, 2),
            (0, 4, idle, 1)
        );

    /// <summary>
    /// A bridge whose middle edge fills and then empties, from the search in tools/experiments. Its maximum flow is
    /// 113566.
    /// </summary>
    private static Network EmptyingBridge() =>
        Bundles(
            (0, 1, 417, 220),
            (0, 1, 2, 22),
            (1, 3, 87, 1051),
            (0, 2, 17, 1294),
            (2, 3, 376, 57),
            (2, 3, 100, 9),
            (1, 2, 1, 131)
        );

    /// <summary>Bundles of parallel undirected edges, from the source 0 to the sink 3.</summary>
    private static Network Bundles(params (int Tail, int Head, long Count, long Capacity)[] bundles)
    {
        var builder = new NetworkBuilder();
        foreach (var (tail, head, count, capacity) in bundles.Where(bundle => bundle.Count > 0))
        {
            builder.AddBundle(new Arc(tail, head, capacity, capacity), count);
        }

        return builder.Build(0, 3);
    }
}
