using ElectricalFlow.Generator.Shapes;

namespace ElectricalFlow.Generator;

/// <summary>
/// The instance families. A family, size, seed and options give the same network on every platform and in every
/// release.
/// </summary>
public static class Families
{
    /// <summary>Every family.</summary>
    public static IReadOnlyList<Family> All { get; } =
    [
        new("rmf-long", "panel", Grids.LongFrames, ["a", "b"], "slow progress through many narrow cuts in a row"),
        new("rmf-wide", "panel", Grids.WideFrames, ["a", "b"], "excess that wanders in large frames of wide arcs"),
        new("rlg-long", "panel", Layers.LongRandom, ["rows", "columns"], "slow progress along long augmenting paths"),
        new(
            "rlg-wide",
            "panel",
            Layers.WideRandom,
            ["rows", "columns"],
            "fill-in and cache misses on wide random layers"
        ),
        new(
            "mesh",
            "panel",
            Layers.Mesh,
            ["rows", "columns"],
            "flow that must be rerouted sideways over long distances"
        ),
        new("line", "panel", Layers.Line, ["n", "d"], "work that grows with the degree on a long band"),
        new("dense", "panel", Layers.Dense, ["n"], "stalls and quadratic work on a complete acyclic graph"),
        new(
            "matching",
            "panel",
            Bipartite.Matching,
            ["n"],
            "fractional answers and long last paths at unit capacities"
        ),
        new(
            "segmentation",
            "panel",
            Grids.Segmentation,
            ["side"],
            "terminals of huge degree, as in image segmentation"
        ),
        new("grid", "panel", Grids.Grid, ["side"], "antiparallel arcs, and a long winding minimum cut"),
        new(
            "road",
            "applied",
            Applied.Road,
            ["side"],
            "tuning that fails on sparse, nearly planar graphs of long diameter"
        ),
        new(
            "closure",
            "applied",
            Applied.Closure,
            ["side", "depth", "infinity"],
            "near-infinite arcs that swamp the finite ones"
        ),
        new("ak", "combinatorial", AgainstSearch.Ak, ["k"], "quadratic time in push-relabel and in Dinic's algorithm"),
        new("dinic-bad", "combinatorial", AgainstSearch.DinicBad, ["n"], "one blocking-flow phase for each node"),
        new(
            "goldberg-bad",
            "combinatorial",
            AgainstSearch.GoldbergBad,
            ["n"],
            "units of excess pushed one by one down a long path"
        ),
        new("fan", "combinatorial", AgainstSearch.Fan, ["n"], "a search that rescans a hub's arcs for each unit"),
        new("zadeh", "combinatorial", AgainstSearch.Zadeh, ["k", "p"], "a cubic number of shortest augmenting paths"),
        new("deep-path", "combinatorial", AgainstSearch.DeepPath, ["n"], "recursion as deep as the graph"),
        new(
            "dead-ends",
            "combinatorial",
            AgainstSearch.DeadEnds,
            ["n", "length"],
            "excess left in branches that lead nowhere"
        ),
        new(
            "stranded",
            "combinatorial",
            AgainstSearch.Stranded,
            ["n"],
            "excess that is cut off from the sink, and climbs back label by label"
        ),
        new(
            "ladder",
            "combinatorial",
            Bipartite.Ladder,
            ["n"],
            "a matching search that walks exponentially many dead paths"
        ),
        new("bundle", "electrical", AgainstCurrent.Bundle, ["k"], "one edge that takes half of an electrical flow"),
        new(
            "nested",
            "electrical",
            AgainstCurrent.Nested,
            ["k"],
            "electrical flows that overload short cuts at every scale"
        ),
        new("bridge", "electrical", AgainstCurrent.Bridge, ["k", "c"], "a high-energy arc, which makes boosts happen"),
        new(
            "sweep",
            "electrical",
            AgainstCurrent.Sweep,
            ["k", "n", "width", "bundled"],
            "congestion that stays at the paper's worst case"
        ),
        new(
            "split-sweep",
            "electrical",
            AgainstCurrent.SplitSweep,
            ["k", "width", "unit"],
            "a few edges that keep every step short, until they are boosted"
        ),
        new(
            "wide-range",
            "electrical",
            AgainstCurrent.WideRange,
            ["side"],
            "round-off and overflow, with capacities from 1 to 2^62"
        ),
        new(
            "near-ties",
            "electrical",
            AgainstCurrent.NearTies,
            ["width", "layers"],
            "cuts one unit apart, which doubles cannot tell"
        ),
        new(
            "multigraph",
            "irregular",
            Irregular.Multigraph,
            ["n", "capacity"],
            "loops, zero, parallel and backward arcs, stray nodes"
        ),
        new("b-matching", "irregular", Bipartite.WithDemands, ["n", "demand"], "demands above 1 in a bipartite graph"),
    ];

    /// <summary>The ten families that speed is measured on.</summary>
    internal static IReadOnlyList<Family> Panel { get; } = [.. All.Where(family => family.Group == "panel")];

    /// <summary>Generates a network.</summary>
    /// <param name="family">The name of one of <see cref="All"/>.</param>
    /// <param name="arcs">About how many arcs, from 1 to 2·10⁸. Each family has a smallest shape.</param>
    /// <param name="seed">Picks the random choices, in families that have any.</param>
    /// <param name="options">Values for some of the family's <see cref="Family.Options"/>.</param>
    /// <exception cref="InputException">The family or an option is unknown, or a number is out of range.</exception>
    public static Instance Generate(
        string family,
        int arcs = 1000,
        ulong seed = 1,
        IReadOnlyDictionary<string, long>? options = null
    )
    {
        var found = Find(family);
        options ??= new Dictionary<string, long>();
        var draft = new Draft(family, arcs, seed, options);
        if (arcs is < 1 or > Draft.ArcLimit)
        {
            throw draft.Refusal($"--arcs must be from 1 to {Draft.ArcLimit}, not {arcs}");
        }

        if (options.Keys.Except(found.Options).FirstOrDefault() is { } unknown)
        {
            throw draft.Refusal($"there is no option --{unknown}; it takes --{string.Join(", --", found.Options)}");
        }

        var expected = found.Draw(draft);
        var given = found.Options.Where(options.ContainsKey).Select(name => $" --{name} {options[name]}");
        return new Instance(
            found,
            draft.Build(),
            expected,
            $"eflow generate {family} --arcs {arcs} --seed {seed}{string.Concat(given)}"
        );
    }

    internal static Family Find(string name) =>
        All.FirstOrDefault(family => family.Name == name) ?? throw Unknown(name);

    internal static InputException Unknown(string? name) =>
        new(
            $"{(name is null ? "name a family" : $"there is no family '{name}'")}; "
                + $"choose from {string.Join(", ", All.Select(each => each.Name))}"
        );
}
