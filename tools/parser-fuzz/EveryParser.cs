using ElectricalFlow.Formats;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.ParserFuzz;

/// <summary>
/// Gives the same bytes to every parser, and solves what they accept. Any exception that comes out is a bug.
/// </summary>
internal static class EveryParser
{
    private const string Instance = "p max 3 3\nn 1 s\nn 3 t\na 1 2 5\na 1 2 0.5\na 2 3 inf\n";
    private static readonly ReadOptions Options = new()
    {
        Sources = ["1"],
        Sinks = ["3"],
        Note = _ => { },
    };

    private static readonly Action<Stream>[] Parsers =
    [
        bytes => NetworkFile.Read(bytes, "input", Options).Solve(new HybridSolver()),
        bytes => BipartiteFile.Read(bytes, "input", Options).Solve(new HybridSolver()),
        bytes => NetworkFile.Read(bytes, "input", Options with { Format = FileFormat.Matrix }),
        bytes => BipartiteFile.Read(bytes, "input", Options with { Undirected = true, NoGuess = true }),
        bytes => SolutionCheck.Check(NetworkFile.Parse(Instance, "instance"), SolutionFile.Read(bytes, "input")),
        bytes =>
            new NodeAmounts(TextInput.Open(bytes, "input"), TableShape.Demands, Options).AsDemands(
                NetworkFile.Parse(Instance, "instance")
            ),
    ];

    /// <summary>Returns how many parsers accepted the bytes.</summary>
    public static int Read(byte[] bytes) => Parsers.Count(parser => Accepts(parser, bytes));

    private static bool Accepts(Action<Stream> parser, byte[] bytes)
    {
        try
        {
            parser(new MemoryStream(bytes));
            return true;
        }
        catch (Exception error) when (error is InputException or SolverLimitException)
        {
            return error.Message.StartsWith("input:", StringComparison.Ordinal)
                ? false
                : throw new InvalidOperationException("A refusal must name the file.", error);
        }
    }
}
