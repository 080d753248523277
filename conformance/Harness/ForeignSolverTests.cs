using System.Runtime.Versioning;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Conformance;

[Platform(Exclude = "Win", Reason = "the solvers are shell commands")]
public class ForeignSolverTests
{
    private static readonly TestCase Path = TestCase.Of("path", "test", Networks.Of(0, 2, new(0, 1, 5), new(1, 2, 3)));

    [TestCase("echo s 3", Verdict.Passed)]
    [TestCase(@"printf 's 3\nf 1 2 3\nf 2 3 3\nn 1\nn 2\n'", Verdict.Passed)]
    [TestCase("awk '$1 == \"a\" { last = $4 } END { print \"s\", last }'", Verdict.Passed)]
    [TestCase("awk '$1 == \"a\" { last = $4 } END { print \"s\", last }' {}", Verdict.Passed)]
    [TestCase("tail -n 1 {} | sed 's/a 2 3/s/'", Verdict.Passed)]
    [TestCase("tail -n 1 < '{}' | sed \"s/a 2 3/s/\"", Verdict.Passed)]
    [TestCase("while :; do echo s 3; done | head -n 1", Verdict.Passed)]
    [TestCase("echo s 4", Verdict.WrongValue)]
    [TestCase(@"printf 's 3\nf 1 2 5\nf 2 3 3\n'", Verdict.InfeasibleFlow)]
    [TestCase(@"printf 's 3\nn 1\n'", Verdict.WrongCut)]
    [TestCase("echo s 3; exit 7", Verdict.Crash)]
    [TestCase("echo the flow is three", Verdict.UnreadableOutput)]
    [TestCase("true", Verdict.UnreadableOutput)]
    [TestCase("yes c", Verdict.UnreadableOutput)]
    [TestCase("echo s 3; yes c >&2", Verdict.UnreadableOutput)]
    public void TellsTheVerdictsApart(string command, Verdict verdict) =>
        Assert.That(Run(command, Path).Verdict, Is.EqualTo(verdict));

    [TestCase("echo 'flow: 1'; echo 'flow: 3'", @"flow: (\d+)", Verdict.Passed)]
    [TestCase("echo 'Max flow 3.0e+00' >&2", @"(Max) flow (?<value>\S+)$", Verdict.Passed)]
    [TestCase("echo flow: 2", @"\d+", Verdict.WrongValue)]
    [TestCase("echo flow: nan", @"flow: (\S+)", Verdict.UnreadableOutput)]
    [TestCase("echo s 3", @"flow: (\S+)", Verdict.UnreadableOutput)]
    public void ReadsAValueByPattern(string command, string pattern, Verdict verdict) =>
        Assert.That(Run(command, Path, pattern).Verdict, Is.EqualTo(verdict));

    [TestCase("false", Verdict.Passed)]
    [TestCase("echo no", Verdict.Passed)]
    [TestCase("echo s 0", Verdict.AcceptedInvalid)]
    [TestCase("kill -KILL $$", Verdict.Crash)]
    [TestCase("./absent < {}", Verdict.Crash)]
    public void AnInvalidCaseMustBeRefusedInOrder(string command, Verdict verdict) =>
        Assert.That(Run(command, Runs.Named("source-is-sink").Load()).Verdict, Is.EqualTo(verdict));

    [TestCase("s 0.30000000000000004", 0, Verdict.WrongValue, true)]
    [TestCase("s 0.30000000000000004", 1e-9, Verdict.Passed, false)]
    [TestCase(@"s 0.3\nf 1 2 0.30000000000000004\nf 2 3 0.3", 0, Verdict.InfeasibleFlow, true)]
    [TestCase(@"s 0.3\nf 1 2 0.30000000000000004\nf 2 3 0.3", 1e-9, Verdict.Passed, false)]
    [TestCase(@"s 0.30000000000000004\nn 1", 1e-9, Verdict.WrongCut, false)]
    [TestCase("s 0.31", 1e-9, Verdict.WrongValue, false)]
    public void ToleranceForgivesOnlyTheLastDigits(string output, double tolerance, Verdict verdict, bool roundOff)
    {
        var tenths = Path.With(Path.ToArcList() with { Places = 1 });
        var judge = ShellSolvers.Judge(new($"printf '{output}'") { Tolerance = tolerance });
        var result = judge.Run(0, tenths, null, CancellationToken.None).Engines.Single();
        Assert.That((result.Verdict, result.IsRoundOff), Is.EqualTo((verdict, roundOff)));
    }

    [Test]
    public void DecimalsAreDrawnOnlyOnRequest()
    {
        int Decimals(bool wanted) =>
            Enumerable
                .Range(0, 40)
                .Count(index =>
                    new CaseSource(1, Audience.Foreign, CaseTags.None, new(0, 200)) { Decimals = wanted }
                        .Draw(index)
                        .Tags.HasFlag(CaseTags.Decimal)
                );
        Assert.That(Decimals(wanted: false), Is.Zero);
        Assert.That(Decimals(wanted: true), Is.InRange(10, 30));
    }

    [Test]
    [UnsupportedOSPlatform("windows")]
    public void AScriptWithABadFirstLineIsACrashWithOrWithoutSetsid()
    {
        using var scratch = new ScratchFolder();
        var script = scratch.Write("solver", "#!/no/such/interpreter\n");
        File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Assert.That(Run(script, Path).Verdict, Is.EqualTo(Verdict.Crash));

        var noPrograms = new Dictionary<string, string> { ["PATH"] = scratch.Root };
        var run = Eflow.RunWith(
            [],
            noPrograms,
            "conform",
            "--filter",
            "zigzag",
            "--solver",
            script,
            "--out",
            scratch.PathOf("out")
        );
        Assert.That(run.ExitCode, Is.EqualTo(1));
        Assert.That(run.Output, Does.Contain("could not be started"));
    }

    [TestCase("")]
    [TestCase("echo 'open")]
    [TestCase("no-such-solver-here {}")]
    public void ABadCommandIsBadUsage(string command) =>
        Assert.Throws<InputException>(() => _ = new SolverCommand(command));

    [Test]
    public void AFileNameIsNeverShellText()
    {
        const string name = "a b; echo 'c' $HOME \"d\".max";
        foreach (
            var command in new[]
            {
                "printf %s {}",
                "printf %s {} | cat",
                "printf %s '{}' | cat",
                "printf %s \"{}\" | cat",
            }
        )
        {
            using var process = new SolverProcess(new SolverCommand(command).For(name));
            var run = process.RunToEnd([], new(TimeSpan.FromMinutes(1), 1000, CancellationToken.None));
            Assert.That(System.Text.Encoding.UTF8.GetString(run.Output), Is.EqualTo(name), command);
        }
    }

    [Test]
    public void TheSolverIsNotToldTheAnswer() =>
        Assert.That(
            Run("grep -q expected || echo s 4", Runs.Named("self-loop").Load()).Verdict,
            Is.EqualTo(Verdict.Passed)
        );

    [Test]
    [Platform("Linux")]
    public void ATimeOutEndsChildrenAndOrphans()
    {
        using var scratch = new ScratchFolder();
        var ids = scratch.PathOf("ids");
        var result = Run($"(sleep 60 & echo $! >> '{ids}'); sleep 60 & echo $! >> '{ids}'; wait", Path, seconds: 1.5);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Timeout));
        Assert.That(File.ReadAllLines(ids), Has.Length.EqualTo(2));
        Assert.That(() => File.ReadAllLines(ids).Any(IsRunning), Is.False.After(5000, 20));
    }

    [TestCase("dimacs-solver", "dimacs-solver {}", @"Max flow value: (\S+)", "total-overflows-int32", "2147483645")]
    [TestCase("glpsol", "glpsol --maxflow {} -w /dev/fd/1", @"^s bas .* (\S+)$", "self-loop", "12")]
    public void CatchesRealSolvers(string program, string command, string pattern, string name, string wrongValue)
    {
        if (SolverCommand.FindProgram(program) is null)
        {
            Assert.Ignore($"{program} is not installed");
        }

        Assert.That(Run(command, Path, pattern).Verdict, Is.EqualTo(Verdict.Passed));
        var result = Run(command, Runs.Named(name).Load(), pattern);
        Assume.That(result.Verdict, Is.Not.EqualTo(Verdict.Passed), $"this release of {program} has mended it");
        Assert.That((result.Verdict, result.Value), Is.EqualTo((Verdict.WrongValue, wrongValue)));
    }

    private static bool IsRunning(string id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static EngineResult Run(string command, TestCase testCase, string pattern = null, double seconds = 60) =>
        new CaseJudge(
            [new SolverOptions(command) { ValuePattern = pattern }.CreateSubject()],
            CaseTags.None,
            TimeSpan.FromSeconds(seconds)
        )
            .Run(0, testCase, null, CancellationToken.None)
            .Engines.Single();
}
