using System.Text;
using System.Text.RegularExpressions;

namespace ElectricalFlow.Formats;

/// <summary>Formats that are recognised but not read. Each is refused by its name, with a way to convert it.</summary>
internal static partial class UnreadFormats
{
    public const string AdjacencyLists =
        $"adjacency lists other than METIS are not read; load one with networkx.read_adjlist {ToGraphML}";

    private const string ToGraphML = "and save it with networkx.write_graphml";

    public static void RefuseBinary(string file, ReadOnlySpan<byte> head)
    {
        // Latin-1 gives each byte a character of its own.
        var start = Encoding.Latin1.GetString(head[..Math.Min(head.Length, 16)]);
        var cause = start switch
        {
            ['P', 'K', '\x03', '\x04', ..] when head.IndexOf(".npy"u8) >= 0 =>
                "this is a NumPy or SciPy archive (npz); save it with numpy.savetxt or scipy.io.mmwrite",
            ['P', 'K', '\x03', '\x04', ..] =>
                "this is a workbook (xlsx) or a zip archive; save the sheet as CSV, or unpack it",
            ['Ð', 'Ï', '\x11', 'à', ..] => "this is a workbook (xls); save the sheet as CSV",
            ['\x93', 'N', 'U', 'M', 'P', 'Y', ..] => "this is a NumPy array (npy); save it with numpy.savetxt, "
                + "and for a matrix give ReadOptions.Format = Matrix",
            ['P', 'A', 'R', '1', '\x15', ..] => "this is Parquet; save the table as CSV",
            ['\x89', 'H', 'D', 'F', ..] or ['M', 'A', 'T', 'L', 'A', 'B', ' ', '5' or '7', '.', ..] =>
                "this is HDF5 or a MATLAB file; save the matrix as MatrixMarket or CSV",
            ['\x80', >= '\x02' and <= '\x05', ..] => $"this is a Python pickle; load it {ToGraphML}",
            _ when head.TrimEnd((byte)0).Contains((byte)0) || start is ['B', 'Z', 'h', _, '1', 'A', ..] =>
                "this is not text; of packed files only gzip is read, and ReadOptions.Encoding names an encoding",
            _ => null,
        };
        Refuse(file, cause);
    }

    public static void RefuseText(string file, string suffix, string start) =>
        Refuse(
            file,
            start switch
            {
                _ when Dot().IsMatch(start) => "Graphviz DOT is not read; convert it with gv2gml, "
                    + $"or load it with networkx.nx_pydot.read_dot {ToGraphML}",
                _ when Json().IsMatch(start) =>
                    "JSON is not read; write its edges as CSV with the columns from, to and capacity, "
                        + $"or load it with networkx.node_link_graph {ToGraphML}",
                _ when Lgf().IsMatch(start) => "LEMON's LGF is not read; save the rows under @arcs as a table, "
                    + "and put from and to before their headings",
                _ when Pajek().IsMatch(start) => $"Pajek is not read; load it with networkx.read_pajek {ToGraphML}",
                _ when Gexf().IsMatch(start) => "GEXF is not read; export GraphML or the edge table from Gephi",
                _ when suffix == ".adjlist" || AdjacencyList().IsMatch(start) => AdjacencyLists,
                _ => null,
            }
        );

    private static void Refuse(string file, string? cause)
    {
        if (cause is not null)
        {
            throw new InputException(file, 0, cause);
        }
    }

    [GeneratedRegex(
        @"\A(?>\s*(//.*|#.*|/\*[\s\S]*?\*/))*\s*(strict\s+)?(di)?graph(?>\s*)(""[^""]*""|[\w.]+)?\s*\{(?!')",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Dot();

    [GeneratedRegex(@"\A\s*(\{\s*[""}]|\[\s*[{\[""])")]
    private static partial Regex Json();

    [GeneratedRegex(@"\A(?>\s*#.*)*\s*@(nodes|arcs|edges|red_nodes|attributes)[ \t]*\w*[ \t]*\n")]
    private static partial Regex Lgf();

    [GeneratedRegex(@"\A(?>\s*%.*)*\s*\*(vertices|network)\s", RegexOptions.IgnoreCase)]
    private static partial Regex Pajek();

    [GeneratedRegex(@"\A\s*(<[?!][^>]*>\s*)*<gexf\b")]
    private static partial Regex Gexf();

    /// <summary>networkx starts both kinds of adjacency list with its command line and the time.</summary>
    [GeneratedRegex(@"\A#.*\n+# GMT \w{3} \w{3} ")]
    private static partial Regex AdjacencyList();
}
