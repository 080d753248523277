using System.Numerics;

namespace ElectricalFlow.Reference.Checks;

/// <summary>Lemma 3.6, with each bound that its proof passes through: equations (32), (33) and (36).</summary>
internal sealed class FixingCheck(CheckLedger ledger)
    : Check(
        ledger,
        "lemma-3.6",
        "From ‖ς‖₂ ≤ 1/50, the correction θ leaves ‖γ‖₂ ≤ 51/25000, "
            + "cancelling its demands takes energy at most 1/2000, and the result is well-coupled."
    )
{
    public void Evaluate(
        StateReading augmented,
        ArcValues correction,
        StateReading corrected,
        FlowReading cancelling,
        StateReading after
    )
    {
        if (!Applies(augmented.IsFeasible && augmented.ViolationNorm <= StepSizeCheck.Bound))
        {
            return;
        }

        var allowance = RoundOff;
        var energies = Vector<double>.Zero;
        for (var block = 0; block < correction.Blocks.Length; block++)
        {
            var violation = augmented.Violations.Blocks[block];
            var residual = augmented.Residuals.Blocks[block];
            var size = Vector.Abs(correction.Blocks[block]);
            var isSmall = Vector.LessThanOrEqual(size, (violation + new Vector<double>(allowance)) * residual);
            Require(isSmall, "an arc's correction |θₑ|", size, violation * residual, block);
            var left = corrected.Violations.Blocks[block];
            AtMost("an arc's violation after θ", left, 5.1 * violation * violation, allowance, block);
            energies += corrected.Graph.Weights.Blocks[block] * corrected.Resistances.Blocks[block] * size * size;
        }

        var energy = Vector.Sum(energies);
        CoupledWithin("‖γ‖₂ after θ", corrected, 51.0 / 25000);
        AtMost("the energy of θ", energy, 1.0 / 2000);
        Require(
            cancelling.Norms.Two <= Math.Sqrt(energy) + allowance,
            "‖ρ̂‖₂, against the root of θ's energy",
            cancelling.Norms.Two,
            Math.Sqrt(energy)
        );
        CoupledWithin("‖γ‖₂ after fixing", after, CouplingCheck.Bound);
    }
}
