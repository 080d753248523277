using System.CommandLine;

namespace ElectricalFlow.Cli;

/// <summary>Picks the command, and turns what goes wrong into a message and an exit code.</summary>
internal static partial class Program
{
    private static int Main(string[] arguments)
    {
        var root = new RootCommand("Maximum flow by electrical flows, and a conformance suite for any max-flow solver.");
        AddSolving(root);
        AddTesting(root);
        AddAudit(root);
        AddGenerate(root);
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Fail($"{string.Join(" ", parsed.Errors.Select(error => error.Message))} Try --help.", ExitCode.BadInput);
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return Fail(error.Message, ExitCode.BadInput);
        }
        catch (SolverLimitException error)
        {
            return Fail(error.Message, ExitCode.NoVerdict);
        }
        catch (OperationCanceledException)
        {
            return Fail("cancelled", ExitCode.NoVerdict);
        }
        catch (OutOfMemoryException)
        {
            return Fail("out of memory", ExitCode.NoVerdict);
        }
        catch (CertificateException error)
        {
            return Fail(error.Message, ExitCode.Failure);
        }
    }

    private static int Fail(string message, int exitCode)
    {
        Console.Error.WriteLine($"eflow: {message}");
        return exitCode;
    }

    static partial void AddSolving(RootCommand root);

    static partial void AddTesting(RootCommand root);

    static partial void AddAudit(RootCommand root);

    static partial void AddGenerate(RootCommand root);
}
