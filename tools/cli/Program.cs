using System.CommandLine;
using ElectricalFlow.Cli.Solving;
using ElectricalFlow.Cli.Testing;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Cli;

/// <summary>Picks the command, and turns what goes wrong into a message and an exit code.</summary>
internal static class Program
{
    private static int Main(string[] arguments)
    {
        Console.SetError(new ErrorStream());

        // No caller can catch what another thread throws, and the runtime would print a trace and abort.
        AppDomain.CurrentDomain.UnhandledException += (_, escaped) =>
            Environment.Exit(Report((Exception)escaped.ExceptionObject));
        try
        {
            return Run(arguments);
        }
        catch (Exception error)
        {
            return Report(error);
        }
    }

    private static int Run(string[] arguments)
    {
        if (arguments is ["solve" or "match", ..])
        {
            WarmUp.Start(EngineNamedIn(arguments));
        }

        var root = new RootCommand(
            "Maximum flow by electrical flows, and a conformance suite for any max-flow solver."
        );
        AddCommands(root, arguments.FirstOrDefault());
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            throw new InputException($"{string.Join(" ", parsed.Errors.Select(error => error.Message))} Try --help.");
        }

        return parsed.Invoke(
            new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
        );
    }

    private static int Report(Exception error) =>
        error switch
        {
            _ when Exceptions.IsOutOfMemory(error) => Fail(Exceptions.OutOfMemory, ExitCode.NoVerdict),
            InputException or IOException or UnauthorizedAccessException => Fail(error.Message, ExitCode.BadInput),
            SolverLimitException => Fail(error.Message, ExitCode.NoVerdict),
            OperationCanceledException => Fail("cancelled", ExitCode.NoVerdict),
            CertificateException => Fail(error.Message, ExitCode.Failure),
            _ => Fail(
                $"internal error: {Exceptions.Describe(error)}. This is a bug in eflow, not in your input; "
                    + "please report it with the command and the input.",
                ExitCode.NoVerdict
            ),
        };

    /// <summary>Setting a command up takes a share of a small solve's time, so solve gets no other.</summary>
    private static void AddCommands(RootCommand root, string? wanted)
    {
        root.Add(new SolveCommand());
        if (wanted == "solve")
        {
            return;
        }

        root.Add(new VerifyCommand());
        root.Add(new MatchCommand());
        root.Add(new CutTreeCommand());
        root.Add(new ConformCommand());
        root.Add(new FuzzCommand());
        root.Add(new GrowthCommand());
        root.Add(AuditCommand.Create());
        root.Add(new LockstepCommand());
        root.Add(GenerateCommand.Create());
    }

    /// <summary>A look ahead at the arguments, since the warm-up should not wait for the parser.</summary>
    private static string EngineNamedIn(string[] arguments) =>
        arguments
            .SelectMany(argument => argument.Split(['=', ':'], 2))
            .SkipWhile(word => word != "--engine")
            .ElementAtOrDefault(1)
        ?? Engines.Optimized.Name;

    /// <summary>A message may quote a file name or a comment, whose escapes a terminal would obey.</summary>
    private static int Fail(string message, int exitCode)
    {
        Console.Error.WriteLine($"eflow: {MessageText.Printable(FlagNames.In(message))}");
        return exitCode;
    }
}
