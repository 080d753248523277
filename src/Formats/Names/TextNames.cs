using System.Text;

namespace ElectricalFlow.Formats;

/// <summary>Names that are any text, numbered as they are first seen.</summary>
/// <param name="mergesNumbers">Whether spellings of one whole number, such as 2 and 2.0, are one node.</param>
internal sealed class TextNames(bool mergesNumbers = true) : NodeNames
{
    private const int GroupSize = 64;

    private readonly NameTable table = new();

    /// <summary>How the file spells those whole numbers that it never writes plainly.</summary>
    private readonly Dictionary<int, string> spellings = [];

    public override int Count => table.Count;

    /// <summary>The first two spellings that were taken as one node.</summary>
    public (string First, string Second)? Merged { get; private set; }

    public override string this[int node] =>
        spellings.TryGetValue(node, out var spelling) && !WholeNumberName.IsPadded(spelling)
            ? spelling
            : Encoding.UTF8.GetString(Bytes(node));

    public ReadOnlySpan<byte> Bytes(int node) => table[node];

    public override int? Find(string name)
    {
        var bytes = Encoding.UTF8.GetBytes(name);
        var key = (mergesNumbers ? WholeNumberName.Plain(bytes) : null) ?? bytes;
        return table.Find(key);
    }

    public int Add(string name) => Add(Encoding.UTF8.GetBytes(name));

    /// <summary>Returns the node of a name in UTF-8, which may be a new one.</summary>
    public int Add(ReadOnlySpan<byte> name) => Add(name, NameTable.HashOf(name));

    /// <summary>Adds names that lie one after another, and puts each one's node in place of its length.</summary>
    public void AddAll(ReadOnlySpan<byte> names, Span<int> lengths)
    {
        Span<int> hashes = stackalloc int[GroupSize];
        for (; !lengths.IsEmpty; lengths = lengths[Math.Min(GroupSize, lengths.Length)..])
        {
            var group = lengths[..Math.Min(GroupSize, lengths.Length)];
            for (int index = 0, start = 0; index < group.Length; start += group[index++])
            {
                hashes[index] = NameTable.HashOf(names.Slice(start, group[index]));
            }

            table.Fetch(hashes[..group.Length]);
            for (var index = 0; index < group.Length; index++)
            {
                var name = names[..group[index]];
                names = names[name.Length..];
                group[index] = Add(name, hashes[index]);
            }
        }
    }

    private int Add(ReadOnlySpan<byte> name, int hash)
    {
        var (plain, earlier) = (mergesNumbers ? WholeNumberName.Plain(name) : null, Count);
        var node = plain is null ? table.Intern(name, hash) : table.Intern(plain, NameTable.HashOf(plain));
        if (plain is not null && node == earlier)
        {
            spellings[node] = Encoding.UTF8.GetString(name);
        }
        else if (plain is not null && Merged is null && !spellings.ContainsKey(node))
        {
            Merged = (this[node], Encoding.UTF8.GetString(name));
        }
        else if (plain is null && spellings.Count > 0 && spellings.Remove(node, out var spelling))
        {
            Merged ??= (spelling, this[node]);
        }

        return node;
    }
}
