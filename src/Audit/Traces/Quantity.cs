using ElectricalFlow.Harness;

namespace ElectricalFlow.Audit;

/// <summary>Something that a trace gives for each row of its steps, and the bound that the paper sets on it.</summary>
internal sealed record Quantity(
    string Title,
    string About,
    Func<long, double?> Value,
    Func<long, double?>? Bound = null
)
{
    public bool IsLogarithmic { get; init; } = true;

    public static IEnumerable<Quantity> Of(Trace trace)
    {
        var (steps, constants) = (trace.Steps, trace.Run.Constants);
        double? RemainingBefore(long row) => steps.Remaining[row] + steps.Delta[row];
        var about =
            steps.DeltaBound.NullCount < steps.Count ? $"against Lemma 3.7's 1/({constants?.Step ?? 33}‖ρ‖₄)" : "";
        List<Quantity> all = [new("Step size δ", about, row => steps.Delta[row], row => steps.DeltaBound[row])];

        // Both sides of the gate grow as 1/(1−α), by many powers of ten, which would hide how near they come.
        var isPeak = steps.Peak.NullCount < steps.Count;
        if (isPeak || steps.Gate.NullCount < steps.Count)
        {
            var (congestion, gate) = isPeak ? (steps.Peak, steps.PeakGate) : (steps.Congestion, steps.Gate);
            all.Add(
                new(
                    isPeak ? "Congestion ‖ρ‖∞" : "Congestion ‖ρ‖₃",
                    "against the gate, both times 1−α",
                    row => congestion[row] * RemainingBefore(row),
                    row => gate[row] * RemainingBefore(row)
                )
            );
        }

        // Our engines state the bound where it applies. Another's trace gets Lemma 3.9's.
        var stated =
            Engines.Named(trace.Run.Engine) is { FollowsPaper: true } || steps.EnergyBound.NullCount < steps.Count;
        all.AddRange(
            new("Coupling ‖γ‖₂", "against 1/100", row => steps.Gamma[row], _ => Trace.CouplingBound),
            new(
                "Energy",
                "against 200m/(1−α)²",
                row => steps.Energy[row],
                row =>
                    stated
                        ? steps.EnergyBound[row]
                        : 200 * steps.Arcs[row] / (RemainingBefore(row) * RemainingBefore(row))
            ),
            new("Arcs", "against 1.1m", row => steps.Arcs[row], row => steps.ArcBound[row]) { IsLogarithmic = false }
        );
        return all.Select(quantity => trace.LeavesCoupling ? quantity with { About = "", Bound = null } : quantity)
            .Append(new("1−α", "the share still to route", row => steps.Remaining[row]));
    }
}
