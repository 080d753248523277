using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference;

/// <summary>A statement of the paper that did not hold in a run.</summary>
public sealed class CheckViolation
{
    private readonly ViolationEvent violation;

    internal CheckViolation(ViolationEvent violation) => this.violation = violation;

    /// <summary>The check's id, such as <c>lemma-3.7</c>.</summary>
    public string Check => violation.Check;

    /// <summary>The part of the statement that failed.</summary>
    public string Detail => violation.Detail ?? string.Empty;

    /// <summary>The progress step during or before which it failed, from 1; 0 for the start.</summary>
    public long Step => violation.Step;

    /// <summary>What was measured.</summary>
    public double Value => violation.Value;

    /// <summary>The upper or lower bound that the value passed.</summary>
    public double Bound => violation.Bound;

    /// <summary>The arc of the preconditioned graph, where the statement is about one and its number fits.</summary>
    public int? Arc => violation.Arc <= int.MaxValue ? (int?)violation.Arc : null;

    /// <summary>The number type of the run: <c>double</c> or <c>double-double</c>.</summary>
    public string Precision => violation.Precision ?? string.Empty;

    /// <summary>
    /// <c>confirmed</c> if a second run in double-double failed in the same way, <c>round-off</c> if it did not, and
    /// <c>unconfirmed</c> if the run was in double-double already.
    /// </summary>
    public string Label => violation.Label ?? string.Empty;

    /// <summary>
    /// Whether only the printed Claim II failed, and its repair held. That is no fault of the run, and is never thrown.
    /// </summary>
    public bool IsKnownErratum { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Check} violated at step {Step}{(violation.Arc is { } arc ? $", arc {arc}" : "")}"
        + $"{(violation.ArcName is { } name ? $" ({name})" : "")}: "
        + FormattableString.Invariant($"{Detail} is {Value:G6}, against a bound of {Bound:G6} ({Label})")
        + (IsKnownErratum ? ", a known erratum" : "");
}
