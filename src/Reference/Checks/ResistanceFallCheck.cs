using System.Numerics;

namespace ElectricalFlow.Reference.Checks;

/// <summary>
/// Equation (40), in the proof of Lemma 4.4. The paper's κ is what the fixing step moves, and here it is the least that
/// makes the equation hold.
/// </summary>
internal sealed class ResistanceFallCheck(CheckLedger ledger)
    : Check(
        ledger,
        "equation-40",
        "A progress step with δ ≤ 1/(33‖ρ‖₃) leaves each resistance at least rₑ/(1 + δ|ρₑ| + κₑ)², with ‖κ‖₂ ≤ 0.0442."
    )
{
    /// <summary>
    /// By Lemma 3.6, θ moves the arcs by 1/50 and θ̂ by √(1/2000), each of residuals that have grown a little.
    /// </summary>
    public const double Bound = 0.0442;

    public void Evaluate(bool isShortStep, StateReading before, FlowReading direction, double delta, StateReading after)
    {
        if (!Applies(isShortStep && after.IsFeasible))
        {
            return;
        }

        var squares = Vector<double>.Zero;
        for (var block = 0; block < before.Resistances.Blocks.Length; block++)
        {
            var growth = Vector.SquareRoot(before.Resistances.Blocks[block] / after.Resistances.Blocks[block]);
            var rest = growth - Vector<double>.One - (delta * Vector.Abs(direction.Congestion.Blocks[block]));
            rest = Vector.MaxNative(rest, Vector<double>.Zero);
            squares += before.Graph.Weights.Blocks[block] * rest * rest;
        }

        AtMost("‖κ‖₂", Math.Sqrt(Vector.Sum(squares)), Bound);
    }
}
