using System.Runtime.CompilerServices;

namespace ElectricalFlow.Formats;

/// <summary>
/// R writes a bare NA where a row has no partner, but NA is also Namibia. It is no name if the table quotes all its
/// other names, or if they are all numbers.
/// </summary>
internal sealed class AbsentNodes(Description file, RowReader rows)
{
    private readonly int[] columns = file.Columns.Nodes;
    private bool? meansAbsent;

    public bool SkipsRow()
    {
        if (!IsBareNa(columns[0]) && !IsBareNa(columns[1]))
        {
            return false;
        }

        meansAbsent ??= file.Table!.Rows.All(row =>
            columns.All(column => row.Cells.IsQuoted(column) || TableNumbers.IsAmount(row[column]))
        );
        file.Guess(
            rows.Line,
            meansAbsent.Value
                ? "a row with a bare NA or NaN for a node has no edge, and is skipped; to be sure, remove or quote it"
                : "NA or NaN is read as a node's name; if it stands for none, remove those rows, or else quote it"
        );
        return meansAbsent.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBareNa(int column) =>
        rows[column] is { Length: 2 or 3 } cell
        && (cell.SequenceEqual("NA"u8) || cell.SequenceEqual("NaN"u8) || cell.SequenceEqual("nan"u8))
        && !rows.Cells.IsQuoted(column);
}
