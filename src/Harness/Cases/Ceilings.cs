using System.Globalization;
using ElectricalFlow.Harness.LongSteps;
using ElectricalFlow.Optimized.Checks;

namespace ElectricalFlow.Harness;

/// <summary>
/// The most work that the fast engines may spend on a case. A fault that only makes them slow shows in these counts,
/// which are the same on every machine.
/// </summary>
internal sealed record Ceilings(double Steps, double Iterations, double FinishSearches, double Searches)
{
    /// <summary>Reads the four numbers with commas between. Null if the text is anything else.</summary>
    public static Ceilings? Parse(string text) =>
        Array.ConvertAll(text.Split(','), Number)
            is [>= 0 and var steps, >= 0 and var iterations, >= 0 and var finish, >= 0 and var searches]
            ? new(steps, iterations, finish, searches)
            : null;

    /// <summary>
    /// The last is for an engine that searches from nothing, and the others for the optimized one.
    /// </summary>
    public void Check(EngineDescriptor engine, SolveStatistics spent, CheckCounter checks)
    {
        checks.Step = spent.Steps;
        if (engine.BoundsFinish && !engine.KeepsCoupling)
        {
            checks.AtMost(StepChecks.Ceiling, spent.Steps, Steps, "steps");
            checks.AtMost(StepChecks.Ceiling, spent.Iterations, Iterations, "iterations of conjugate gradients");
            checks.AtMost(StepChecks.Ceiling, spent.FinishSearches ?? 0, FinishSearches, "searches of the finish");
        }
        else if (engine.StopsAtCut)
        {
            checks.AtMost(StepChecks.Ceiling, spent.FinishSearches ?? 0, Searches, "searches");
        }
    }

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Steps},{Iterations},{FinishSearches},{Searches}");

    private static double Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : -1;
}
