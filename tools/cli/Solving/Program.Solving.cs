using System.CommandLine;
using ElectricalFlow.Cli.Solving;

namespace ElectricalFlow.Cli;

internal static partial class Program
{
    static partial void AddSolving(RootCommand root)
    {
        root.Add(new SolveCommand());
        root.Add(new VerifyCommand());
        root.Add(new MatchCommand());
    }
}
