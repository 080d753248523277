using System.Globalization;

namespace ElectricalFlow.Formats;

/// <summary>Finds columns or edge attributes by their headings, and names them in messages.</summary>
internal sealed class ColumnNames(Description file, Row header)
{
    public string Kind => file.Graph is null ? "column" : "edge attribute";

    /// <summary>What to do when the headings do not settle the columns.</summary>
    public string Advice =>
        file.Graph is null
            ? file.Shape.Advice
            : $"give ReadOptions.Columns = [ATTRIBUTE], or ReadOptions.Missing = 1 for capacities of 1{Listing}";

    private string Listing =>
        file.Graph is null || header.Cells is [] ? "" : $"; the edges have {MessageText.List(header.Cells)}";

    public string this[int column] => header[column] is "" ? $"{column + 1}" : MessageText.Quote(header[column]);

    /// <summary>The columns that the options ask for.</summary>
    public Columns Chosen()
    {
        var (columns, roles) = (file.Options.Columns.Select(Named).ToArray(), file.Shape.Roles);
        var order = string.Join(", ", roles.Select(role => role.Name));
        return columns.Length >= 2 && columns.Length <= roles.Length && columns.Distinct().Count() == columns.Length
            ? Columns.InOrder(columns, 2)
            : throw new InputException($"ReadOptions.Columns takes different columns, in the order {order}");
    }

    public int Named(string name)
    {
        var named = Array.IndexOf(header.Cells, name) is >= 0 and var exact
            ? exact
            : Array.FindIndex(header.Cells, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));
        var number = file.Graph is null && int.TryParse(name, CultureInfo.InvariantCulture, out var given) ? given : 0;
        return named >= 0 ? named
            : number >= 1 && (header.Width == 0 || number <= header.Width) ? number - 1
            : throw Fault($"ReadOptions.Columns: there is no {Kind} {MessageText.Quote(name)}{Listing}");
    }

    public int? Only(int[] found) =>
        found.Length < 2
            ? found.Cast<int?>().FirstOrDefault()
            : throw Fault($"two {Kind}s are named alike, {this[found[0]]} and {this[found[1]]}; {Advice}");

    /// <summary>The headings that are not ignored. Beside a capacity under capacity_mw, min_mw counts as min.</summary>
    public Row Offered(int? capacity = null)
    {
        var own = capacity is null ? "capacity" : header[capacity.Value];
        var qualifiers = TableShape.Capacity.Accepts(own) ? [] : Headings.Qualifiers(own) ?? [];
        return new([.. header.Cells.Select(cell => IsIgnored(cell) ? "?" : Headings.Without(qualifiers, cell))], 0);
    }

    /// <summary>The columns that have no role yet, and are not ignored.</summary>
    public int[] Free(Columns columns) =>
        [.. Enumerable.Range(0, header.Cells.Length).Except(columns.All).Where(column => !IsIgnored(header[column]))];

    public InputException Fault(string cause) => file.Fault(header.Line, cause);

    private bool IsIgnored(string heading) => file.Options.Ignores(heading);
}
