using System.CommandLine;
using ElectricalFlow.Cli.Testing;

namespace ElectricalFlow.Cli;

internal static partial class Program
{
    static partial void AddTesting(RootCommand root)
    {
        root.Subcommands.Add(new ConformCommand());
        root.Subcommands.Add(new FuzzCommand());
    }
}
