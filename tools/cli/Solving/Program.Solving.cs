using System.CommandLine;
using ElectricalFlow.Cli.Solving;

namespace ElectricalFlow.Cli;

internal static partial class Program
{
    static partial void AddSolving(RootCommand root)
    {
        WarmUp.Start(Environment.GetCommandLineArgs());
        root.Add(new SolveCommand());
        root.Add(new VerifyCommand());
        root.Add(new MatchCommand());
    }
}
