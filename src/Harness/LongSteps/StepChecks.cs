namespace ElectricalFlow.Harness.LongSteps;

/// <summary>The checks on the fast engines' steps, and what each of them tests.</summary>
internal static class StepChecks
{
    public const string CentralPath = "central-path";
    public const string Resistance = "step-resistance";
    public const string Predictor = "step-predictor";
    public const string Corrector = "step-corrector";
    public const string Solve = "step-solve";
    public const string Length = "step-length";
    public const string Move = "step-move";
    public const string Balance = "step-balance";
    public const string CoupledLockstep = "coupled-lockstep";
    public const string Figures = "round-figures";
    public const string Memory = "memory";
    public const string Ceiling = "ceiling";

    /// <summary>Three ids are the paper's. For long steps they test less than its statements say, or nothing.</summary>
    public static IReadOnlyDictionary<string, string> Statements { get; } =
        new Dictionary<string, string>
        {
            ["fact-2.1"] =
                "After each step the flow is strictly within the capacities. Long steps do not conserve it, "
                + "so that is tested only after a handover.",
            ["theorem-2.3"] =
                "Each Laplacian solve is within its allowed error, as the preconditioner estimates the L-norm.",
            ["conjugacy"] = "Successive directions of conjugate gradients are orthogonal under the Laplacian.",
            ["factor-unbiased"] = "On average, a sampled factorization has the diagonal of the Laplacian.",
            ["tree-invariants"] = "The forests of the tree search keep their invariants.",
            ["pseudoflow-invariants"] = "Pseudoflow's trees and labels keep their invariants.",
            ["rounding-forest"] = "The forest that takes rounding's imbalance is a widest one.",
            [Memory] = "Every stage has given its memory back when the solve ends.",
            [Ceiling] = "The steps, iterations and searches stay within the ceilings that the case states.",
            ["coupling"] = "Long steps give up the coupling, so this check applies only after a handover.",
            ["rounding-capacity"] = "After each stage of rounding, every edge's flow is within its capacities.",
            ["rounding-imbalance"] =
                "Rounding leaves imbalance only behind a full edge of its forest, "
                + "and adds none where flow was conserved.",
            ["rounding-value"] = "Rounding starts from the nearest fixed-point flow, and no later stage loses value.",
            ["fallback"] =
                "Electrical steps reach a flow that can be rounded. "
                + "The value is 1 where the coupled method had to take over.",
            ["finish-start"] =
                "The rounded flow has at most √m units of imbalance, and lacks at most √m units and 5% of a cut.",
            ["finish-bound"] = "In each phase the finish adds at most √m of that phase's units.",
            [CentralPath] =
                "Centred at the μ of a state of the reference, the engine has that state's flow, "
                + "embedding and resistances.",
            [CoupledLockstep] = "With no long steps, the coupled engine has the reference's state after every step.",
            [Figures] = "The figures that the coupled method states for a round are those that the reference finds.",
            [Resistance] = "Each edge has the resistance that the dense version of the step gives it.",
            [Predictor] = "The predictor has the dense version's targets and demands.",
            [Corrector] = "The corrector has the dense version's targets and demands.",
            [Solve] = "By dense elimination, a solve's true error in the L-norm is at most 3 times the allowed one.",
            [Length] = "The step lengths are the longest that keep to the limits on clipping.",
            [Move] =
                "The residual capacities, slacks and potentials after a step are the dense version's, "
                + "clipping included.",
            [Balance] = "The solve before rounding routes the flow's imbalance, as in the dense version.",
        };
}
