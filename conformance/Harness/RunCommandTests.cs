using System.Diagnostics;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Conformance;

/// <summary>conform and fuzz in their own process, as a user runs them.</summary>
[Platform(Exclude = "Win", Reason = "the solvers are shell commands")]
public class RunCommandTests
{
    [Test]
    public void OneCommandLeadsToAShrunkenCounterexampleThatReplays()
    {
        using var scratch = new ScratchFolder();
        var fuzz = Eflow.Run("fuzz", "--solver", "echo s 0", "--out", scratch.PathOf("out"));
        var found = RunFolder.Read(scratch.PathOf("out")).Cases.Single();
        Assert.That((fuzz.ExitCode, found.Arcs, found.Expected), Is.EqualTo((1, 1, "1")));
        Assert.That(
            fuzz.Output,
            Does.Contain($"eflow conform {scratch.PathOf("out")}/{found.Instance} --solver 'echo s 0'")
        );
        Assert.That(fuzz.Output + fuzz.Error, Has.None.EqualTo('\u001b'));
        Assert.That(File.ReadAllText(scratch.PathOf("out/report.html")), Does.Contain(found.Name));

        var replay = Eflow.Run(
            "conform",
            $"{scratch.PathOf("out")}/{found.Instance}",
            "--solver",
            "echo s 0",
            "--out",
            scratch.PathOf("out")
        );
        Assert.That(replay.ExitCode, Is.EqualTo(1));
        Assert.That(replay.Output, Does.Contain("answered 0, expected 1"));
    }

    [TestCase("TERM", 3)]
    [TestCase("TERM TERM", 3)]
    [TestCase("INT TERM", 3)]
    [TestCase("QUIT", 3)]
    [TestCase("KILL", 137)]
    public void ASignalKeepsTheResultsSoFar(string signal, int exitCode)
    {
        using var scratch = new ScratchFolder();
        var (first, second) = (
            scratch.Write("a.max", "p max 2 0\nn 1 s\nn 2 t\n"),
            scratch.Write("b.max", "p max 3 0\nn 1 s\nn 2 t\n")
        );

        // On the second case the solver prints until its pipe closes, so that it does not outlive a killed run.
        const string solver =
            "case $(head -1) in 'p max 2 1') echo s 1; exit;; 'p max 3 0') while echo c; do sleep 0.1; done;; "
            + "esac; echo s 0";
        string[] arguments =
        [
            // A shell ignores SIGINT and SIGQUIT in a background job, and its children inherit that.
            .. OperatingSystem.IsLinux() ? ["--default-signal"] : Array.Empty<string>(),
            "dotnet",
            Eflow.Assembly,
            "conform",
            first,
            second,
            "--solver",
            solver,
            "--out",
            scratch.PathOf("out"),
        ];
        using var process = Process.Start(
            new ProcessStartInfo("env", arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        Assert.That(process.StandardError.ReadLine(), Is.EqualTo("[1/2] passed a.max"));
        Process
            .Start("sh", ["-c", $"for each in {signal}; do kill -$each {process.Id}; sleep 0.01; done"])
            .WaitForExit();
        process.WaitForExit();

        var results = RunFolder.Read(scratch.PathOf("out"));
        Assert.That(
            (process.ExitCode, results.Complete, results.Cases.Single().Name),
            Is.EqualTo((exitCode, false, "a.max"))
        );
    }

    [Test]
    public void ASolverThatCannotStartIsToldSoAtOnce()
    {
        using var scratch = new ScratchFolder();
        var run = Eflow.Run(
            "fuzz",
            "--solver",
            "echo no such class >&2; echo 1 error >&2; exit 1",
            "--out",
            scratch.Root
        );
        Assert.That(run.Error, Does.StartWith("eflow: the solver fails on a single arc").And.Contain("no such class"));
        Assert.That(run.Output, Does.Contain(Causes.Broken).And.Contain("(1 arc,").And.Not.Contain("Cases by family"));
    }

    [Test]
    public void TimeInWhichTheRunIsSuspendedIsNotTheSolvers()
    {
        using var scratch = new ScratchFolder();
        var file = scratch.Write("a.max", "p max 2 0\nn 1 s\nn 2 t\n");
        const string solver =
            "grep -q '^a' && echo s 1 && exit; kill -STOP $PPID; sleep 1.5; kill -CONT $PPID; sleep 0.1; echo s 0";
        Assert.That(
            Eflow.Run("conform", file, "--solver", solver, "--timeout", "1", "--out", scratch.PathOf("out")).ExitCode,
            Is.Zero
        );
    }

    [Test]
    public void AFilesNameIsAPlainWordInTheSolversOwnShell()
    {
        using var scratch = new ScratchFolder();
        var (file, odd) = (
            scratch.Write("a.max", "p max 2 0\nn 1 s\nn 2 t\n"),
            Directory.CreateDirectory(scratch.PathOf("a b;c")).FullName
        );
        var run = Eflow.RunWith(
            [],
            new() { ["TMPDIR"] = odd },
            "conform",
            file,
            "--solver",
            "sh -c 'test -f {} && echo s 0'",
            "--out",
            scratch.PathOf("out")
        );
        Assert.That(run.ExitCode, Is.Zero);
    }

    [Test]
    public void ALinkToStandardOutputAddsToTheFileBehindIt()
    {
        using var scratch = new ScratchFolder();
        var (log, link) = (
            scratch.Write("log", "earlier\n"),
            File.CreateSymbolicLink(scratch.PathOf("link"), "/dev/fd/1").FullName
        );
        Process
            .Start("sh", ["-c", $"dotnet '{Eflow.Assembly}' generate fan --arcs 5 --out '{link}' >> '{log}'"])
            .WaitForExit();
        Assert.That(File.ReadAllText(log), Does.StartWith("earlier\nc eflow generate"));
    }

    [TestCase("conform --shard 3/2", "--shard")]
    [TestCase("conform --filter nothing-has-this-name", "no case matches")]
    [TestCase("fuzz --cases many", "--cases takes a number")]
    [TestCase("fuzz --arcs 9-1", "MIN-MAX")]
    [TestCase("fuzz --persistent", "--persistent needs --solver")]
    [TestCase("growth --families ak,kak", "no family 'kak'")]
    [TestCase("fuzz --skip-tags int46", "int64")]
    public void BadUsageNamesItsCause(string arguments, string cause)
    {
        var run = Eflow.Run(arguments.Split(' '));
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain(cause));
    }

    [Test]
    public void AFolderOfPublicFilesRunsAsItIs()
    {
        using var scratch = new ScratchFolder();
        var run = new ConformanceRun(
            CaseFiles.Find([Repository.PublicData("")]),
            new(Subjects.Own(["hybrid"], 0), CaseTags.None, TimeSpan.FromMinutes(1))
        );
        Assert.That(
            Runs.Of(run, scratch.Root).Cases,
            Has.All.Matches<CaseResult>(result =>
                result.Outcome
                == (result.Name.EndsWith(".max", StringComparison.Ordinal) ? Outcome.Passed : Outcome.Skipped)
            )
        );
    }
}
