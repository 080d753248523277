using ElectricalFlow;
using ElectricalFlow.Experiments;

// The measurements behind docs/errata.md, docs/boosting.md and docs/coupled.md. Each prints Markdown tables.
Action? experiment = args switch
{
    ["growth"] => StepGrowth.Run,
    ["gate"] => GateSize.Run,
    ["claim-2-search"] => ClaimTwoSearch.Run,
    ["claim-2-family"] => ClaimTwoFamily.Run,
    ["claim-2-run"] => ClaimTwoRun.Run,
    ["sweep", var picture] => () => SweepRuns.Run(picture, [1000, 1400]),
    ["sweep", var picture, .. var sizes] when sizes.All(size => long.TryParse(size, out _)) => () =>
        SweepRuns.Run(picture, [.. sizes.Select(long.Parse)]),
    ["split-sweep", var picture] => () => SplitSweepRuns.Run(picture, [15, 30, 60, 100, 140, 200]),
    _ => null,
};
if (experiment is null)
{
    Console.Error.WriteLine(
        "usage: dotnet run -c Release --project tools/experiments -- EXPERIMENT\n"
            + "  growth | gate | claim-2-search | claim-2-family | claim-2-run | sweep PICTURE.svg [K...]\n"
            + "  | split-sweep PICTURE.svg"
    );
    return 2;
}

try
{
    experiment();
    return 0;
}
catch (Exception error) when (error is InputException or SolverLimitException or IOException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
