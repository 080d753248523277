using System.Numerics;
using System.Runtime.CompilerServices;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// One statement of the paper, and how it has fared. An evaluation opens with <see cref="Applies"/>, then compares each
/// part of the statement with its bound. Comparisons are written so that a NaN fails them.
/// </summary>
internal abstract class Check(CheckLedger ledger, string id, string statement)
{
    // For each part that has failed, the last evaluation in which it did.
    private readonly Dictionary<string, long> failures = [];
    private long evaluated;
    private long violated;
    private long notApplicable;
    private long lastViolated;
    private double worst;
    private Erratum? erratum;

    public CheckInfo Info { get; } = new(id, statement);

    public CheckTally Tally => new(evaluated, violated, worst, notApplicable) { Erratum = erratum };

    protected CheckLedger Ledger { get; } = ledger;

    /// <summary>The allowance for round-off in a quantity of size 1.</summary>
    protected double RoundOff => Ledger.Tolerance.Relative;

    /// <summary>Counts an evaluation, or a case to which the statement does not apply.</summary>
    protected bool Applies(bool hypothesis = true)
    {
        evaluated += hypothesis ? 1 : 0;
        notApplicable += hypothesis ? 0 : 1;
        return hypothesis;
    }

    /// <summary>An upper bound that right runs stay clear of. The tally keeps the nearest approach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AtMost(string part, double value, double bound, double allowance = 0, int? arc = null)
    {
        var limit = bound + allowance;
        if (!(value <= limit && value <= worst * limit))
        {
            Record(value <= limit, value / limit, part, value, bound, arc);
        }
    }

    /// <summary>
    /// The same for a block of arcs. Most blocks come no nearer than an earlier one, and are done at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AtMost(string part, Vector<double> values, Vector<double> bounds, double allowance, int block)
    {
        var limits = bounds + new Vector<double>(allowance);
        if (!Vector.LessThanOrEqualAll(values, double.MinNative(worst, 1) * limits))
        {
            EachAtMost(part, values, bounds, allowance, block);
        }
    }

    /// <summary>
    /// A bound on ‖γ‖₂. No one arc fails it, so the one that is furthest from its coupling is blamed.
    /// </summary>
    protected void CoupledWithin(string part, StateReading state, double bound)
    {
        Approach(state.ViolationNorm / bound);
        if (!(state.ViolationNorm <= bound))
        {
            Fail(Violation(part, state.ViolationNorm, bound, null), part, state.Violations);
        }
    }

    /// <summary>A lower bound that right runs stay clear of.</summary>
    protected void AtLeast(string part, double value, double bound, double allowance = 0, int? arc = null) =>
        Record(value + allowance >= bound, bound / Math.Max(value + allowance, 0), part, value, bound, arc);

    /// <summary>
    /// A part that right runs meet with equality. It would drown the nearest approach, so only its failures count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Require(bool holds, string part, double value, double bound, int? arc = null)
    {
        if (!holds)
        {
            Record(false, Math.Max(Math.Abs(value / bound), Math.Abs(bound / value)), part, value, bound, arc);
        }
    }

    /// <summary>The same for a block of arcs, with the result of a comparison for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Require(Vector<long> holds, string part, Vector<double> values, Vector<double> bounds, int block)
    {
        if (holds != Vector<long>.AllBitsSet)
        {
            RequireEach(holds, part, values, bounds, block);
        }
    }

    /// <summary>A part without which the run cannot go on.</summary>
    protected void RequireToGoOn(bool holds, string part, double value, double bound, int? arc = null)
    {
        Require(holds, part, value, bound, arc);
        if (!holds)
        {
            Ledger.Break(Violation(part, value, bound, arc));
        }
    }

    /// <summary>An upper bound was passed in the way that docs/errata.md describes, so the run still passes.</summary>
    protected void CountErratum(string part, double value, double bound)
    {
        var found = Violation(part, value, bound, null);
        Approach(value / bound);
        erratum = erratum?.Plus(new(1, found.Step, value, bound)) ?? new(1, found.Step, value, bound);
        Ledger.OnErratum?.Invoke(found);
    }

    /// <summary>Keeps the nearest approach to a bound. A ratio to a bound of 0 says nothing.</summary>
    protected void Approach(double ratio) => worst = double.IsFinite(ratio) && ratio > worst ? ratio : worst;

    private void EachAtMost(string part, Vector<double> values, Vector<double> bounds, double allowance, int block)
    {
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            AtMost(part, values[lane], bounds[lane], allowance, (block * Vector<double>.Count) + lane);
        }
    }

    private void RequireEach(Vector<long> holds, string part, Vector<double> values, Vector<double> bounds, int block)
    {
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            Require(holds[lane] != 0, part, values[lane], bounds[lane], (block * Vector<double>.Count) + lane);
        }
    }

    private void Record(bool holds, double ratio, string part, double value, double bound, int? arc)
    {
        Approach(ratio);
        if (!holds)
        {
            Fail(Violation(part, value, bound, arc), part);
        }
    }

    private void Fail(ViolationEvent violation, string part, ArcValues? terms = null)
    {
        var isFirst = !failures.TryGetValue(part, out var earlier);
        if (earlier == evaluated)
        {
            return;
        }

        Approach(Math.BitIncrement(1.0));
        violated += lastViolated == evaluated ? 0 : 1;
        lastViolated = evaluated;
        failures[part] = evaluated;
        if (isFirst)
        {
            Ledger.Scenes?.Violated(violation, terms);
        }

        Ledger.Report(violation);
    }

    private ViolationEvent Violation(string part, double value, double bound, int? arc) =>
        new(Info.Id, Ledger.EarlierSteps + Ledger.Step, value, bound)
        {
            Arc = arc,
            ArcName = arc is { } stored ? Ledger.Scenes?.NameOf(stored) : null,
            Detail = part,
        };
}
