using System.Globalization;
using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>The user's name for each node.</summary>
internal abstract class NodeNames
{
    public abstract int Count { get; }

    public abstract string this[int node] { get; }

    public abstract int? Find(string name);

    /// <summary>
    /// Whether the format allows this node although no line mentions it, so that it has no number here.
    /// </summary>
    public virtual bool IsUnused(string name) => false;

    /// <summary>Finds a node that the user names, and gives an unused one the next number.</summary>
    public virtual int? Claim(string name) => Find(name);

    /// <summary>Writes the name as one word of a solution.</summary>
    public virtual void Write(TextOutput output, int node) => output.Write(QuotedName.Of(this[node]));
}

/// <summary>
/// Ids from 1 to a declared number. Where few of them are used, only those are nodes, in increasing order.
/// </summary>
internal sealed class NumberedNames(int declared, int[]? used = null, string prefix = "") : NodeNames
{
    private readonly OrderedDictionary<int, int> claimed = [];

    public int Declared => declared;

    public override int Count => (used?.Length ?? declared) + claimed.Count;

    public override string this[int node] => prefix + Id(node).ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// Renumbers the ends of arcs, given as id − 1, so that memory follows them and not the declared number.
    /// </summary>
    public static NumberedNames Pack(int declared, string prefix, params ReadOnlySpan<ArraySegment<int>> ends)
    {
        var mentions = 0L;
        foreach (var segment in ends)
        {
            mentions += segment.Count;
        }

        return declared <= mentions + 1024
            ? new NumberedNames(declared, null, prefix)
            : PackTightly(declared, prefix, ends.ToArray());
    }

    public static NumberedNames PackTightly(int declared, string prefix, params ArraySegment<int>[] ends)
    {
        var used = ends.SelectMany(segment => segment).Distinct().Order().ToArray();
        foreach (var segment in ends)
        {
            foreach (ref var node in segment.AsSpan())
            {
                node = Array.BinarySearch(used, node);
            }
        }

        return new NumberedNames(declared, used, prefix);
    }

    public override int? Find(string name) =>
        IndexOf(name) switch
        {
            { } index when used is null => index,
            { } index when Array.BinarySearch(used, index) is >= 0 and var node => node,
            { } index when claimed.TryGetValue(index, out var node) => node,
            _ => null,
        };

    public override int? Claim(string name) =>
        Find(name) ?? (IndexOf(name) is { } index ? claimed[index] = Count : null);

    public override bool IsUnused(string name) => IndexOf(name) is not null && Find(name) is null;

    public override void Write(TextOutput output, int node) => output.Write(prefix).Write(Id(node));

    /// <summary>The id less one, if the name is one of the declared ids.</summary>
    public int? IndexOf(string name) =>
        name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
        && int.TryParse(
            WithoutPoint(name.AsSpan(prefix.Length)),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var id
        )
        && id >= 1
        && id <= declared
            ? id - 1
            : null;

    /// <summary>A node file that pandas wrote may have 2.0 for 2.</summary>
    private static ReadOnlySpan<char> WithoutPoint(ReadOnlySpan<char> id) =>
        id.ContainsAny('.', '+') && WholeNumberName.Plain(Encoding.UTF8.GetBytes(id.ToString())) is { } plain
            ? Encoding.ASCII.GetString(plain)
            : id;

    private int Id(int node)
    {
        if (used is null)
        {
            return node + 1;
        }

        return (node < used.Length ? used[node] : claimed.GetAt(node - used.Length).Key) + 1;
    }
}
