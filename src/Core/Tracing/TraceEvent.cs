using System.Text.Json.Serialization;

namespace ElectricalFlow.Tracing;

/// <summary>One line of a trace. Names and meanings are a stored format: add to them, never change them.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "event")]
[JsonDerivedType(typeof(RunEvent), "run")]
[JsonDerivedType(typeof(TargetEvent), "target")]
[JsonDerivedType(typeof(ProgressEvent), "progress")]
[JsonDerivedType(typeof(BoostEvent), "boost")]
[JsonDerivedType(typeof(ViolationEvent), "violation")]
[JsonDerivedType(typeof(SceneEvent), "scene")]
[JsonDerivedType(typeof(StuckEvent), "stuck")]
[JsonDerivedType(typeof(SummaryEvent), "summary")]
internal abstract record TraceEvent;

/// <summary>The first line: all that is needed to run it again.</summary>
internal sealed record RunEvent : TraceEvent
{
    public int Format { get; init; } = 1;

    public required string Engine { get; init; }

    public string? Version { get; init; }

    /// <summary>The file or case, as the user named it.</summary>
    public string? Instance { get; init; }

    /// <summary>The arguments of eflow that repeat this run.</summary>
    public IReadOnlyList<string>? Arguments { get; init; }

    public string? Variant { get; init; }

    public double? Eta { get; init; }

    public PaperConstants? Constants { get; init; }

    public string? Target { get; init; }

    /// <summary>The amount of the user's that the network counts as 1, where that is not 1.</summary>
    public string? Unit { get; init; }

    public bool Undirected { get; init; }

    public int Nodes { get; init; }

    public int Arcs { get; init; }

    /// <summary>The SHA-256 of the network as DIMACS text, in hexadecimal.</summary>
    public string? Hash { get; init; }

    /// <summary>The network as DIMACS text, when it is small.</summary>
    public string? Dimacs { get; init; }
}

/// <summary>A run of the decision procedure, or a scaling phase, begins. Arcs is m, after preconditioning.</summary>
internal sealed record TargetEvent(string Target, long Arcs, string Precision) : TraceEvent
{
    /// <summary>The relative allowance for round-off in this precision.</summary>
    public double? Tolerance { get; init; }

    public double? Eta { get; init; }
}

/// <summary>An iteration, which the gate makes a progress step or a boosting step.</summary>
internal abstract record IterationEvent : TraceEvent
{
    /// <summary>‖ρ‖₃, in Section 4's variants.</summary>
    [JsonPropertyOrder(1)]
    public double? Congestion { get; init; }

    /// <summary>The bound on it, equation (24), in the variants that have the paper's gate.</summary>
    [JsonPropertyOrder(1)]
    public double? Gate { get; init; }

    /// <summary>‖ρ‖∞, in the calibrated variant, whose gate tests that.</summary>
    [JsonPropertyOrder(1)]
    public double? Peak { get; init; }

    [JsonPropertyOrder(1)]
    public double? PeakGate { get; init; }
}

/// <summary>A progress step. Energy is that of its electrical χ-flow; alpha and gamma (‖γ‖₂) are after it.</summary>
internal sealed record ProgressEvent(long Step, double Alpha, double Delta, double Energy, double Gamma, long Arcs)
    : IterationEvent
{
    /// <summary>1−α after the step, which keeps its digits when α is near 1.</summary>
    public double Remaining { get; init; }

    /// <summary>Lemma 3.9's bound on this step's energy, where it applies.</summary>
    public double? EnergyBound { get; init; }

    /// <summary>Lemma 3.7's bound on δ.</summary>
    public double? DeltaBound { get; init; }
}

/// <summary>A boosting step, which added arcs to reach the given number.</summary>
internal sealed record BoostEvent(long Step, long Added, long Arcs) : IterationEvent
{
    /// <summary>The arcs of the preconditioned graph that were boosted.</summary>
    public IReadOnlyList<long>? Boosted { get; init; }

    /// <summary>How many arcs were boosted. The strict engine lists only one of each set of alike arcs.</summary>
    public long? Count { get; init; }

    /// <summary>
    /// How many of them were preconditioning arcs. After the first of those, Lemma 3.8 no longer applies.
    /// </summary>
    public long? Preconditioning { get; init; }
}

/// <summary>A check failed.</summary>
internal sealed record ViolationEvent(string Check, long Step, double Value, double Bound) : TraceEvent
{
    /// <summary>The arc of the preconditioned graph, where the check is about one.</summary>
    public long? Arc { get; init; }

    /// <summary>That arc in the user's terms.</summary>
    public string? ArcName { get; init; }

    /// <summary>Which part of the statement failed.</summary>
    public string? Detail { get; init; }

    /// <summary>The number type: <c>double</c> or <c>double-double</c>.</summary>
    public string? Precision { get; init; }

    /// <summary>
    /// What a run in the wider type showed: <c>round-off</c>, <c>confirmed</c> or <c>unconfirmed</c>.
    /// </summary>
    public string? Label { get; init; }
}

/// <summary>
/// The run ends behind a closed gate, after so many boosting steps in a row. Excess is how many times too high the
/// congestion is for the gate.
/// </summary>
internal sealed record StuckEvent(long Step, long Boosts, double Excess) : TraceEvent
{
    /// <summary>The same before the first of those steps.</summary>
    public double FirstExcess { get; init; }

    /// <summary>Whether the last of them chose a preconditioning arc.</summary>
    public bool Preconditioning { get; init; }

    /// <summary>The η, and the gate's constant, with which the paper's gate would have been open.</summary>
    public double? Eta { get; init; }

    public double? GateConstant { get; init; }
}

/// <summary>The last line.</summary>
internal sealed record SummaryEvent(IReadOnlyDictionary<string, CheckTally> Checks) : TraceEvent
{
    public long Steps { get; init; }

    public string? Value { get; init; }

    /// <summary>The boosting steps, from an engine that can boost.</summary>
    public long? Boosts { get; init; }

    /// <summary>As <see cref="SolveStatistics.FinishSearches"/>.</summary>
    public double? FinishSearches { get; init; }

    /// <summary>As <see cref="SolveStatistics.Fallback"/>.</summary>
    public string? Fallback { get; init; }
}

/// <summary>How one check fared. Worst is the nearest that a value came to its bound, where 1 is the bound.</summary>
internal sealed record CheckTally(long Evaluated, long Violated, double Worst, long NotApplicable = 0)
{
    public static CheckTally None { get; } = new(0, 0, 0);

    /// <summary>The evaluations that failed only as a known erratum says. They are not among the violated.</summary>
    public Erratum? Erratum { get; init; }

    public CheckTally Plus(CheckTally other) =>
        new(
            Evaluated + other.Evaluated,
            Violated + other.Violated,
            Math.Max(Worst, other.Worst),
            NotApplicable + other.NotApplicable
        )
        {
            Erratum = Erratum?.Plus(other.Erratum) ?? other.Erratum,
        };
}

/// <summary>How often a bound that is known to be false was passed, and the step that went furthest past it.</summary>
internal sealed record Erratum(long Count, long Step, double Value, double Bound)
{
    public Erratum Plus(Erratum? other) =>
        (other?.Value / other?.Bound > Value / Bound ? other! : this) with
        {
            Count = Count + (other?.Count ?? 0),
        };
}
