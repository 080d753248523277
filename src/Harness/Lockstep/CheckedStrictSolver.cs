using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;
using ElectricalFlow.Strict;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness.Lockstep;

/// <summary>
/// The strict engine with the reference's checks on its states. Violations go to the trace and the run goes on, but one
/// that it cannot go on from throws <see cref="CheckViolationException"/>.
/// </summary>
internal sealed class CheckedStrictSolver : StrictSolver, ITraceDescribed
{
    public CheckedStrictSolver(string? variant = null, double? eta = null)
    {
        PaperVariant = VariantNames.Parse(variant ?? "basic");
        Variant = Enum.Parse<StrictVariant>($"{PaperVariant}");
        Eta = eta is null or (>= -8 and <= 0.5)
            ? eta
            : throw new InputException($"--eta must be from -8 to 0.5, not {eta}");
    }

    public PaperVariant PaperVariant { get; }

    public RunEvent Describe(RunEvent header) =>
        header with
        {
            Variant = VariantNames.Of(PaperVariant),
            Eta = Eta,
            Constants = Constants,
        };

    /// <summary>The reference, set to run the same algorithm.</summary>
    public ReferenceSolver Reference(IStepObserver? observer = null, bool wide = false) =>
        new()
        {
            Variant = PaperVariant,
            Eta = Eta,
            Constants = Constants,
            OnViolation = _ => { },
            Observer = observer,
            DoublesSuffice = instance => !wide && Tolerance.DoublesSuffice(instance),
        };

    /// <summary>
    /// The engine that can confirm a violation of a run in <typeparamref name="T"/>: the reference, or for bundles this
    /// engine again, if it has a wider type left.
    /// </summary>
    public MaxFlowSolver? SecondOpinion<T>(Network network)
    {
        if (!network.HasBundles)
        {
            return Reference(wide: true);
        }

        return typeof(T) == typeof(DoubleDouble)
            ? null
            : new CheckedStrictSolver(VariantNames.Of(PaperVariant), Eta)
            {
                IsAlwaysWide = true,
                Constants = Constants,
            };
    }

    protected override IStrictWatcher CreateWatcher(SolveOptions options, CancellationToken cancellationToken) =>
        new StrictViolations(this, options.Trace, cancellationToken);

    protected override TResult Guard<TResult>(StrictSearch search, Func<TResult> work)
    {
        try
        {
            return work();
        }
        catch (BrokenRunException broken) when (search.Watcher is StrictViolations violations)
        {
            search.Finish(null);
            throw violations.Stop(broken);
        }
        catch (StuckRunException stuck)
        {
            search.Finish(null);
            throw new SolverLimitException(stuck.Message);
        }
    }
}
