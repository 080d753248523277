using System.Diagnostics;
using ElectricalFlow.Harness;
using Spectre.Console;

namespace ElectricalFlow.Cli.Testing;

/// <summary>Shows a run on standard error as it goes: a bar on a terminal, and plain lines anywhere else.</summary>
internal static class RunProgress
{
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan QuietWhileShrinking = TimeSpan.FromSeconds(1);

    public static RunResults Show(RunPlan plan, ResultsRecorder recorder, Func<RunResults> run)
    {
        var total = plan.Count is { } count ? plan.Shard.ShareOf(count) : (long?)null;
        var console = Console.IsErrorRedirected
            ? null
            : AnsiConsole.Create(
                new AnsiConsoleSettings
                {
                    Out = new AnsiConsoleOutput(Console.Error),
                    Interactive = InteractionSupport.Yes,
                }
            );
        return console is { Profile.Capabilities: { Ansi: true, Interactive: true } }
            ? WithBar(console, total, recorder, run)
            : WithLines(plan, total, recorder, run);
    }

    private static RunResults WithBar(
        IAnsiConsole console,
        long? total,
        ResultsRecorder recorder,
        Func<RunResults> run
    ) =>
        console
            .Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn { Width = 30 }, new ElapsedTimeColumn(), new TaskDescriptionColumn())
            .Start(context =>
            {
                var bar = context
                    .AddTask(Count(0, total), maxValue: total ?? long.MaxValue)
                    .IsIndeterminate(total is null);
                var done = 0L;
                var failed = 0L;
                recorder.Recorded = result =>
                {
                    failed += result.IsTrouble ? 1 : 0;
                    bar.Value(++done)
                        .Description($"{Count(done, total)}{(failed > 0 ? $", [red]{failed} failing[/]" : "")}");
                };
                recorder.Shrinking = smaller => bar.Description(Markup.Escape(Shrinking(smaller)));
                return run();
            });

    /// <summary>A line for each case; in a campaign, for each failure and now and then for the count.</summary>
    private static RunResults WithLines(RunPlan plan, long? total, ResultsRecorder recorder, Func<RunResults> run)
    {
        var done = 0L;
        var quiet = Stopwatch.StartNew();
        recorder.Recorded = result =>
        {
            done++;
            if (plan.Command != "fuzz" || result.IsTrouble || quiet.Elapsed > QuietTime)
            {
                var next = plan is Campaign && result.IsTrouble ? "; shrinking it" : "";
                Console.Error.WriteLine(
                    PlainText.OneLine($"[{Count(done, total)}] {Spelling.Of(result.Outcome)} {result.Name}{next}")
                );
                quiet.Restart();
            }
        };
        recorder.Shrinking = smaller =>
        {
            if (quiet.Elapsed > QuietWhileShrinking)
            {
                quiet.Restart();
                Console.Error.WriteLine(Shrinking(smaller));
            }
        };
        return run();
    }

    private static string Shrinking(TestCase smaller) =>
        PlainText.OneLine($"shrinking {smaller.Name}: {Spelling.Count(smaller.ArcCount, "arc")} left");

    private static string Count(long done, long? total) => total is null ? $"{done}" : $"{done}/{total}";
}
