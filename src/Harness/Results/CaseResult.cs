using System.Text.Json.Serialization;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness;

/// <summary>One case of a run. Part of results.json, a stored format: add to it, never change it.</summary>
internal sealed record CaseResult
{
    /// <summary>The case's place in the unsharded run, from 0.</summary>
    public required long Index { get; init; }

    public required string Name { get; init; }

    public required string Family { get; init; }

    /// <summary>The fault that the case is there to find.</summary>
    [JsonPropertyName("hunts")]
    public string? Purpose { get; init; }

    public IReadOnlyList<string> Tags { get; set; } = [];

    public int Nodes { get; init; }

    public int Arcs { get; init; }

    /// <summary>The maximum, or <c>reject</c>.</summary>
    public string? Expected { get; init; }

    public required Outcome Outcome { get; init; }

    /// <summary>Why the case failed or was skipped.</summary>
    public string? Message { get; init; }

    /// <summary>The saved instance, relative to the run's folder.</summary>
    public string? Instance { get; init; }

    /// <summary>The command that runs this case again.</summary>
    public string? Replay { get; init; }

    public IReadOnlyList<EngineResult> Engines { get; set; } = [];

    /// <summary>The likely cause of a foreign solver's failure, in words.</summary>
    public string? Cause { get; init; }

    /// <summary>
    /// Where the cause is a number type: the largest sum of capacities at a node is about 2 to this power.
    /// </summary>
    public int? LimitBits { get; init; }

    /// <summary>The same for all failures that were shrunk to the same network, however it is numbered.</summary>
    public string? Form { get; init; }

    /// <summary>The saved instances that a persistent solver needs, one after another, to fail on the last.</summary>
    public string? Session { get; init; }

    public int? SessionLength { get; init; }

    /// <summary>The file that holds the failing solver's standard error.</summary>
    public string? ErrorFile { get; init; }

    /// <summary>For a fixed case that failed, the result on a smaller one that was made from it.</summary>
    public CaseResult? Shrunk { get; init; }

    /// <summary>The times of <c>eflow growth</c>, for which a case is a whole family.</summary>
    public GrowthCurve? Growth { get; init; }

    /// <summary>The failure that decides the outcome: a wrong answer comes before a time-out.</summary>
    [JsonIgnore]
    public EngineResult? Failure =>
        Engines.Where(engine => engine.Failed).MinBy(engine => engine.Verdict == Verdict.Timeout);

    /// <summary>Whether it keeps the run from passing.</summary>
    [JsonIgnore]
    public bool IsTrouble =>
        Outcome is not (Outcome.Passed or Outcome.Skipped or Outcome.KnownFailure or Outcome.NewerFailure);

    [JsonIgnore]
    public bool Hangs => Outcome == Outcome.NoVerdict && Failure is not null;

    /// <summary>Whether it is down to how the solver stores numbers, and not to its logic.</summary>
    [JsonIgnore]
    public bool IsNumberTrouble => Cause is Causes.NumberLimit or Causes.RoundOff;

    /// <summary>
    /// Without a replay command if the failure came after other cases in one process, since it may pass alone.
    /// </summary>
    public CaseResult IfItRanAlone() => Failure?.Earlier is [_, ..] ? this with { Replay = null } : this;

    /// <summary>With the command that runs its saved file again.</summary>
    public CaseResult ReplayedFrom(string folder, IEnumerable<string> options) =>
        (Session ?? Instance) is { } file
            ? this with
            {
                Replay = ShellText.Eflow(["conform", Path.Combine(folder, file), .. options]),
            }
            : this;
}

/// <summary>One solver on one case.</summary>
internal sealed record EngineResult(string Engine, Verdict Verdict, string? Message = null)
{
    public string? Value { get; init; }

    public double Seconds { get; init; }

    /// <summary>The boosting steps that the engine took, if any.</summary>
    public long? Boosts { get; init; }

    public IReadOnlyDictionary<string, CheckTally>? Checks { get; init; }

    /// <summary>The first violations, expected ones too.</summary>
    public IReadOnlyList<ViolationEvent>? Violations { get; init; }

    /// <summary>
    /// The check that must fail on this case, a known finding about the paper; several have commas between.
    /// </summary>
    public string? ExpectedViolation { get; init; }

    /// <summary>
    /// Kept traces, relative to the run's folder. A lockstep failure has the reference's, then the strict engine's.
    /// </summary>
    public IReadOnlyList<string>? Traces { get; init; }

    /// <summary>
    /// What a foreign solver that failed wrote to standard error: all of it, or else both of its ends.
    /// </summary>
    public string? StandardError { get; init; }

    /// <summary>Whether the answer is wrong in its last digits alone.</summary>
    [JsonIgnore]
    public bool IsRoundOff { get; init; }

    /// <summary>What the process of a persistent solver had been given before it failed.</summary>
    [JsonIgnore]
    public IReadOnlyList<Func<TestCase>>? Earlier { get; init; }

    [JsonIgnore]
    public bool Failed => Verdict is not (Verdict.Passed or Verdict.Skipped);

    [JsonIgnore]
    public bool HasErrata => Checks?.Values.Any(tally => tally.Erratum is not null) == true;

    public bool Expects(string check) => ExpectedViolation?.Split(',').Contains(check) == true;
}
