namespace ElectricalFlow.Optimized;

/// <summary>
/// Every tuned number of the fast engines. None can change a value or a cut. Work is counted in searches, each of which
/// visits every arc and node once. Tests lower these numbers, so that small networks take the paths of large ones.
/// </summary>
internal sealed record Thresholds
{
    public static Thresholds Default { get; } = new();

    /// <summary>
    /// The hybrid solves a network of fewer nodes and arcs than this on the stack, with 64 bytes for each.
    /// </summary>
    public int SmallArcs { get; init; } = 400;

    /// <summary>Fewer arcs than this repay neither a second thread nor searching in two halves.</summary>
    public int ParallelArcs { get; init; } = 20_000;

    /// <summary>Arcs are paired through a table of this many recent edges, which must stay in the cache.</summary>
    public int RecentEdges { get; init; } = 1 << 14;

    /// <summary>After so many arcs with no pair in that table, it is skipped for most of the next ones.</summary>
    public int PairingBlock { get; init; } = 1 << 15;

    /// <summary>
    /// From this many arcs on, a sample shows whether opposite arcs stand further apart. At 0 none is asked.
    /// </summary>
    public int FarPairingArcs { get; init; } = 1 << 14;

    /// <summary>Residual capacities of up to this many bits share a word with the opposite arc; at most 32.</summary>
    public int NarrowBits { get; init; } = 32;

    /// <summary>With more than this share of the arcs between them, halves would leave most work undone.</summary>
    public double ArcsBetweenHalves { get; init; } = 0.125;

    /// <summary>The searches that trees may cost in all: about two runs of pseudoflow.</summary>
    public int TreeSearches { get; init; } = 32;

    /// <summary>
    /// And what they may cost after a change, in repairs and again in growth, before pseudoflow takes over.
    /// </summary>
    public int ResumedSearches { get; init; } = 8;

    /// <summary>
    /// What trees, and then pseudoflow, may spend on returning excess. Cancelling its flow costs about as much.
    /// </summary>
    public int ReturnSearches { get; init; } = 6;

    /// <summary>What that may cost in turn. Only many long cycles of flow come near it.</summary>
    public int CancellingSearches { get; init; } = 64;

    /// <summary>Forests this deep together that have neither met nor searched half have only long paths.</summary>
    public int LongPath { get; init; } = 32;

    /// <summary>A level may cost this many searches over the depth: shallow forests meet with much flow.</summary>
    public int MeetingSearches { get; init; } = 64;

    /// <summary>In a longer row, adoption resumes at the lost parent, or a hub would take quadratic time.</summary>
    public int ShortRow { get; init; } = 8;

    /// <summary>Past this work in one adoption, orphans are freed: a part that is cut off would climb slowly.</summary>
    public int LongAdoption { get; init; } = 1000;

    /// <summary>That limit grows by this share of a search.</summary>
    public double LongAdoptionShare { get; init; } = 1.0 / 512;

    /// <summary>Pseudoflow is judged after every so many searches.</summary>
    public double WindowSearches { get; init; } = 3;

    /// <summary>A longer run raises labels one by one in large trees, so it restarts from distances.</summary>
    public int PlainSearches { get; init; } = 24;

    /// <summary>Pseudoflow turns quadratic when this share of a window goes into paths that grow with √m.</summary>
    public double PathShare { get; init; } = 0.9;

    /// <summary>What the hybrid's pseudoflow may cost for each bit of m: about what electrical steps would.</summary>
    public int SearchesPerBit { get; init; } = 6;

    /// <summary>The largest capacity of a scaling phase.</summary>
    public long PhaseCapacity { get; init; } = CapacityScaling.PhaseCapacity;

    /// <summary>Only an arc that is this many bits too wide is tightened.</summary>
    public int TooWideBits { get; init; } = 3;

    /// <summary>Tightening by less than one part in this many changes no scale, and does not repay a copy.</summary>
    public int TighteningParts { get; init; } = 32;

    /// <summary>On fewer arcs, fixing nodes saves no time, and would often leave the steps nothing.</summary>
    public int FixingArcs { get; init; } = 1000;

    /// <summary>A hub is tested again in each round that touches it, so fixing ends after so many searches.</summary>
    public int FixingSearches { get; init; } = 4;

    /// <summary>The given order of nodes is kept if at most one in this many separates its halves.</summary>
    public int NodesPerSeparator { get; init; } = 50;

    /// <summary>A hub has this many neighbours beyond eight times the mean. Sampling its star does harm.</summary>
    public int HubDegree { get; init; } = 32;

    /// <summary>The first sweeps of elimination trail each other by this many nodes, and share the cache.</summary>
    public int SweepStretch { get; init; } = 1024;

    /// <summary>With fewer edges a node, sampling them would save less than the iterations that it adds.</summary>
    public int SampledDensity { get; init; } = 16;

    /// <summary>About this many are sampled of a node's edges that have one weight.</summary>
    public int SampledAtNode { get; init; } = 8;

    /// <summary>The factor's first space, in entries an edge. Untouched pages cost nothing, and growing does.</summary>
    public int EntriesPerEdge { get; init; } = 7;

    /// <summary>The lists of fill begin with a block for this share of the nodes, since blocks are reused.</summary>
    public double FillBlocksPerNode { get; init; } = 1.0 / 16;

    /// <summary>From this mean length on, a sum in a register repays a loop for each column of the factor.</summary>
    public int LongColumn { get; init; } = 7;

    /// <summary>The same for the rows of edges, when their flows are added to the demands.</summary>
    public int LongRow { get; init; } = 12;

    /// <summary>A sweep takes this many edges at a time, in the first-level cache. A multiple of 4.</summary>
    public int RunEdges { get; init; } = 256;

    /// <summary>The predictor only sets the corrector's aim, so from this many edges on a sample will do.</summary>
    public int SampledPredictorEdges { get; init; } = 50_000;

    /// <summary>That sample is one run in this many.</summary>
    public int PredictorStride { get; init; } = 7;

    /// <summary>Products start at this share of the mean range. Ten times as much stalls on dense graphs.</summary>
    public double StartingProduct { get; init; } = 0.07;

    /// <summary>A long step may clip this share of the edges. The next step must route what they leave.</summary>
    public double ClippedEdges { get; init; } = 0.01;

    /// <summary>And this share of the gap, in flow.</summary>
    public double ClippedFlow { get; init; } = 0.02;

    /// <summary>The predictor's error in the L-norm, over the gap's root. Tighter solves save no step.</summary>
    public double PredictorError { get; init; } = 0.04;

    /// <summary>The corrector's error stays as imbalance, so it is smaller.</summary>
    public double CorrectorError { get; init; } = 0.02;

    /// <summary>A solve that needs more iterations than this is held up by round-off.</summary>
    public int IterationLimit { get; init; } = 200;

    /// <summary>Long steps have failed when this many in a row have not halved the gap.</summary>
    public int Patience { get; init; } = 8;

    /// <summary>
    /// They have also failed after this many in all. Split sweeps need about half of them.
    /// </summary>
    public int LongStepBudget { get; init; } = 60;

    /// <summary>A shorter step has clipped all that it may, and rounding would find that flow stuck.</summary>
    public double HeldBack { get; init; } = 0.7;

    /// <summary>So rounding waits for another step, this many times at most.</summary>
    public int MostWaits { get; init; } = 2;

    /// <summary>The squared error over μ that balancing may leave to rounding's forest.</summary>
    public double BalanceAccuracy { get; init; } = 0.3;

    /// <summary>A large graph's forest can take this much for each edge.</summary>
    public double BalanceAccuracyPerEdge { get; init; } = 2e-5;

    /// <summary>
    /// The most that a coupled phase's capacities add up to. At 2⁵², round-off unbalanced hubs by a unit.
    /// </summary>
    public long ConservedCapacity { get; init; } = 1L << 48;

    /// <summary>A coupled round aims to route at most this share of what the preconditioning arcs have left.</summary>
    public double RoundGain { get; init; } = 0.9;

    /// <summary>
    /// And at most this many times what would fill its first edge. Twice as far saves half of the solves.
    /// </summary>
    public double Overshoot { get; init; } = 2;

    /// <summary>
    /// After a handover, this share of the edges is left out of that, which is faster than boosting them.
    /// </summary>
    public double HandoverClippedEdges { get; init; } = 0.01;

    /// <summary>An augmentation or a fixing step is clipped to this share of an edge's residual capacity.</summary>
    public double UsedShare { get; init; } = 0.9;

    /// <summary>After so many fixing steps a round is discarded, and the paper's step is taken.</summary>
    public int MostFixes { get; init; } = 30;

    /// <summary>
    /// The squared error of that step's solves: far below the coupling's bound, and far above round-off.
    /// </summary>
    public double PaperStepError { get; init; } = 1e-9;

    /// <summary>That step needs no more fixing, but for round-off on wide edges.</summary>
    public int PaperStepFixes { get; init; } = 8;

    /// <summary>A fixing step's solve may leave this share of the violation. A tenth costs more steps.</summary>
    public double FixingError { get; init; } = 0.04;

    /// <summary>From this ‖γ‖₂ down, one more step will do, so its solve is tight enough to end the round.</summary>
    public double LastFix { get; init; } = 0.5;

    /// <summary>A factor is used again until the conductances have drifted this far from it.</summary>
    public double StaleFactor { get; init; } = 0.2;

    /// <summary>The squared error of a round's electrical flow, in its whole step. Fixing makes up for it.</summary>
    public double DirectionError { get; init; } = 1;

    /// <summary>And at most this for each arc, since the whole step's energy is about their number.</summary>
    public double DirectionErrorPerArc { get; init; } = 1e-4;

    /// <summary>
    /// Evenly spaced thresholds nearly always find a good cut, with no sorting. Odd, to stay off 1/2.
    /// </summary>
    public int CutLevels { get; init; } = 1021;

    /// <summary>An edge is boosted if its congestion (1−α)ρ is above this, and above a share of the largest.</summary>
    public double BoostedCongestion { get; init; } = 6;

    /// <summary>That share. Less congested edges do not hold the step back.</summary>
    public double BoostedShare { get; init; } = 0.5;

    /// <summary>A round has at most so many boosting steps, since each costs a solve.</summary>
    public int MostBoosts { get; init; } = 8;

    public bool IsSmall(Network network) => Math.Max(network.NodeCount, network.ArcCount) < SmallArcs;
}
