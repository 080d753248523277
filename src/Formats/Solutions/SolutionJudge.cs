namespace ElectricalFlow.Formats;

/// <summary>
/// An exact flow with a cut proves itself; anything less is compared with a certified solve of our own.
/// </summary>
internal static class SolutionJudge
{
    public static Verification Judge(NetworkFile file, SolutionFile solution, EngineCalls engine, double tolerance)
    {
        if (!RelativeTolerance.IsValid(tolerance))
        {
            throw new ArgumentOutOfRangeException(nameof(tolerance), tolerance, "A tolerance is from 0 to below 1.");
        }

        if (file.Demands is not null || file.LacksTerminals)
        {
            var instead = file.LacksTerminals ? "no terminals" : "demands";
            throw new InputException(
                file.Name,
                0,
                $"only a maximum flow can be verified, and this problem has {instead}"
            );
        }

        return solution.ClaimsInfeasible
            ? JudgeInfeasible(file, engine)
            : JudgeValue(file, solution, engine, tolerance);
    }

    private static Verification JudgeInfeasible(NetworkFile file, EngineCalls engine)
    {
        var isInfeasible = MaximumFlow.Solve(file.Problem, engine).Status == FlowStatus.Infeasible;
        return new(isInfeasible, null, Feasibility(isInfeasible));
    }

    private static Verification JudgeValue(
        NetworkFile file,
        SolutionFile solution,
        EngineCalls engine,
        double tolerance
    )
    {
        var (value, faults) = (solution.Value, SolutionCheck.Check(file, solution, tolerance));
        if ((faults.Flow ?? faults.Cut) is not null)
        {
            return new(false, value, string.Join("; ", new[] { faults.Flow, faults.Cut }.OfType<string>()));
        }

        // Small errors at many arcs can add up, so a flow that needs a tolerance proves nothing.
        if (solution is { HasFlow: true, HasCut: true } && tolerance == 0)
        {
            return new(true, value, $"the flow and the cut both have value {value}, which proves it the maximum");
        }

        var ours = MaximumFlow.Solve(file.Problem, engine);
        if (ours.Status == FlowStatus.Infeasible)
        {
            return new(false, value, Feasibility(isInfeasible: true));
        }

        var maximum = ours.Status == FlowStatus.Solved ? ours.ExactValue : ExactNumber.Infinity;
        var given = (solution.HasFlow, solution.HasCut) switch
        {
            (true, true) => $"the flow and the cut both have value {value}",
            (true, false) => $"the flow is feasible with value {value} and no cut is given",
            (false, true) => $"the cut has capacity {value} and no flow is given",
            _ => $"the value {value} comes with no flow or cut",
        };
        var within = tolerance > 0 ? FormattableString.Invariant($"with a tolerance of {tolerance}, ") : "";
        var isRight = new RelativeTolerance(tolerance).Accepts(value, maximum);
        return new(isRight, value, $"{within}{given}; a certified solve finds the maximum {maximum}");
    }

    private static string Feasibility(bool isInfeasible) =>
        $"a certified solve shows that {(isInfeasible ? "no" : "a")} flow meets the lower bounds";
}
