using ElectricalFlow.Generator;
using ElectricalFlow.Strict;

namespace ElectricalFlow.Experiments;

/// <summary>The congestion (1−α)‖ρ‖₄ of one step, which sets its length, and the flow value left before it.</summary>
internal readonly record struct CongestionSample(double UnitsLeft, double Congestion);

/// <summary>One run on the sweep family, to its end.</summary>
internal sealed record SweepRun(double Size, long Boosts, double Added, List<CongestionSample> Steps)
{
    public double Peak => Steps.Max(step => step.Congestion);

    /// <summary>The steps before early termination, which is where Section 4 stops.</summary>
    public int StepsToEarlyStop => Steps.Count(step => step.UnitsLeft > Math.Pow(Size, 0.5 - SweepRuns.Eta));
}

/// <summary>The runs on one member of the sweep family: Section 3, and Section 4 with each step size.</summary>
internal sealed record SweepRuns(long K, SweepRun Basic, SweepRun FourNorm, SweepRun ThreeNorm)
{
    public const double Eta = 1.0 / 14;

    /// <summary>Ours, in place of 33 and 200·66³. With the paper's, this η needs 10¹⁵ arcs.</summary>
    public const double GateConstant = 5;
    public const double HighEnergyConstant = 16;

    /// <summary>Prints the table and draws the picture.</summary>
    public static void Run(string picture, long[] sizes)
    {
        Console.WriteLine(
            "| k | m | basic | basic, stopped early | boosts, ℓ₄ step | boosts, ℓ₃ step | peak without boosts, over √m "
                + "| peak with boosts | boosting steps | arcs added, over m |"
        );
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        List<SweepRuns> all = [];
        foreach (var size in sizes)
        {
            var runs = Measure(size);
            var (_, basic, four, three) = runs;
            all.Add(runs);
            Console.WriteLine(
                $"| {size:N0} | {basic.Size:0.0e0} | {basic.Steps.Count:N0} | {basic.StepsToEarlyStop:N0} "
                    + $"| {four.Steps.Count:N0} | {three.Steps.Count:N0} "
                    + $"| {basic.Peak:N0}, {basic.Peak / Math.Sqrt(basic.Size):F3} | {four.Peak:N0} "
                    + $"| {four.Boosts:N0} | {four.Added / four.Size:0.0e0} |"
            );
        }

        File.WriteAllText(picture, SweepPicture.Draw(all));
    }

    private static SweepRuns Measure(long size)
    {
        var shape = new Dictionary<string, long> { ["k"] = size, ["bundled"] = 1 };
        var sweep = Families.Generate("sweep", options: shape);
        var instance = new StrictInstance(sweep.Network);
        var maximum = sweep.Expected.GetValueOrDefault();
        var start = instance.Preconditioned(maximum);
        var boosting = new StrictRules(
            StrictVariant.Improved,
            Eta,
            start,
            new() { Gate = GateConstant, HighEnergy = HighEnergyConstant }
        );
        SweepRun With(StrictRules rules) => Follow(new StrictTask(instance, maximum, rules));
        var basic = With(new StrictRules(StrictVariant.Basic, null, start));
        return new SweepRuns(size, basic, With(boosting with { StepsByFourNorm = true }), With(boosting));
    }

    /// <summary>Doubles serve up to k = 4,000, where U·m is 10¹⁰: no check needs a tight allowance here.</summary>
    private static SweepRun Follow(StrictTask task)
    {
        using var run = new StrictRun<Float64>(task);
        List<CongestionSample> steps = [];
        var iteration = Iteration.Progressed;
        while (iteration is Iteration.Progressed or Iteration.Boosted)
        {
            var unitsLeft = run.Step.Current.UnitsLeft;
            var remaining = run.Step.Current.Remaining.ToDouble();
            iteration = run.Iterate();
            if (iteration == Iteration.Progressed)
            {
                steps.Add(new CongestionSample(unitsLeft, remaining * run.Step.Norms.Four));
            }
        }

        var graph = run.Step.Graph;
        return iteration == Iteration.Routed
            ? new SweepRun((double)graph.Start.Size, run.Boosts, (double)(graph.Size - graph.Start.Size), steps)
            : throw new SolverLimitException(
                $"at m = {graph.Start.Size:N0} the run stopped after {run.Steps:N0} steps and {run.Boosts:N0} boosts; "
                    + "the gate needs k of about 1,000 or more"
            );
    }
}
