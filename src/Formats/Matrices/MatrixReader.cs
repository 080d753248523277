using System.Globalization;
using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>Reads a matrix as a bipartite graph of rows and columns, or as a network's capacities.</summary>
internal static class MatrixReader
{
    /// <summary>
    /// A stored zero is an edge, as in a sparse matrix's structural rank. An array stores every zero, so there none is.
    /// </summary>
    public static BipartiteFile ReadBipartite(Description file)
    {
        var (input, options) = (file.Input, file.Options);
        file.Ends = "rows and columns";
        var (matrix, edges, zeros) = (new MatrixMarket(input), new ArcTable(), 0);
        while (matrix.TryRead(out var row, out var column, out var value))
        {
            var isZero = matrix.Field != "pattern" && IsZero(ref value, matrix.Lines);
            isZero &= matrix.Field != "complex" || IsZero(ref value, matrix.Lines);
            value.RequireEnd("the entry");
            zeros += isZero ? 1 : 0;
            if (isZero && (options.DropZeros || matrix.IsDense))
            {
                continue;
            }

            edges.Add(row, column, 0);
            if (matrix.IsMirrored && row != column)
            {
                edges.Add(column, row, 0);
            }
        }

        if (zeros > 0 && !matrix.IsDense && !options.DropZeros)
        {
            file.Note(0, $"{zeros} stored entries are zero, and count as edges; ReadOptions.DropZeros leaves them out");
        }

        var rows = NumberedNames.Pack(matrix.Rows, "r", new ArraySegment<int>(edges.Tails, 0, edges.Count));
        return new BipartiteFile(
            input.Name,
            edges,
            rows,
            NumberedNames.Pack(matrix.Columns, "c", new ArraySegment<int>(edges.Heads, 0, edges.Count))
        );
    }

    /// <summary>
    /// Entry (i, j) is the capacity from node i to node j. A symmetric matrix gives undirected edges.
    /// </summary>
    public static NetworkFile ReadNetwork(Description file)
    {
        var (input, options) = (file.Input, file.Options);
        file.Ends = "rows and columns";
        var (matrix, problem) = (new MatrixMarket(input), new FlowProblem());
        if (matrix.Rows != matrix.Columns || matrix.Field == "complex" || matrix.Symmetry == "skew-symmetric")
        {
            throw matrix.Lines.Error(
                "capacities need a square matrix that is not complex or skew-symmetric; "
                    + "for a matching, use BipartiteFile.Read"
            );
        }

        (file.IsUndirected, file.Capacities) = (
            matrix.IsMirrored,
            matrix.Field == "pattern" ? "1 each" : "the entries"
        );
        while (matrix.TryRead(out var row, out var column, out var value))
        {
            var capacity = matrix.Field == "pattern" ? 1 : value.NextCapacity("the capacity", options.Missing);
            value.RequireEnd("the entry");
            if (!capacity.IsZero || !matrix.IsDense)
            {
                problem.Arcs.Add(row, column, capacity, matrix.IsMirrored ? capacity : 0);
            }
        }

        if (matrix.IsMirrored && MirroredArcs.First(problem.Arcs) is var (first, second))
        {
            throw new InputException(
                input.Name,
                0,
                $"the matrix is symmetric but lists both ({first + 1}, {second + 1}) and ({second + 1}, {first + 1}), "
                    + "which would count that edge twice; keep one triangle, or write 'general' in the first line"
            );
        }

        return new NetworkFile(input.Name, problem, new Terminals(input.Name).Number(problem, matrix.Rows, options));
    }

    /// <summary>
    /// Judged by the digits, since 1e-400 is zero only as a double. Fortran writes its exponents with a D.
    /// </summary>
    private static bool IsZero(ref LineTokens value, LineReader lines)
    {
        var word = Encoding.UTF8.GetString(value.Next("the value")).ToLowerInvariant();
        return
            double.TryParse(word.Replace('d', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            || word.TrimStart('-', '+') == "inf"
            ? word.TakeWhile(letter => letter is not ('e' or 'd')).All(letter => letter is '0' or '.' or '-' or '+')
            : throw lines.Error($"the value {MessageText.Quote(word)} is not a number");
    }
}
