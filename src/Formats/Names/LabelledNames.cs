namespace ElectricalFlow.Formats;

/// <summary>
/// The names of a graph whose nodes also go by ids or labels. Each of these finds its node, and <c>label:7</c> finds it
/// by that kind alone.
/// </summary>
/// <param name="file">Is told where the kinds disagree.</param>
/// <param name="ownKind">What the names are that an answer uses.</param>
/// <param name="names">Those names.</param>
/// <param name="labels">The other kinds, best first, with a value for each node.</param>
internal sealed class LabelledNames(
    Description file,
    string ownKind,
    TextNames names,
    List<(string Kind, string[] Values)> labels
) : NodeNames
{
    private readonly List<(string Kind, ILookup<string, int> Nodes)> others = labels.ConvertAll(label =>
        (label.Kind, Enumerable.Range(0, names.Count).ToLookup(node => label.Values[node]))
    );

    private bool hasDisagreed;

    public override int Count => names.Count;

    public override string this[int node] => names[node];

    public override int? Find(string name) =>
        names.Find(name) ?? (Candidates(name) is [var first, ..] all && !IsShared(all) ? first.Node : null);

    public override int? Claim(string name)
    {
        if (Candidates(name) is not [var (kind, node), ..] all)
        {
            return null;
        }

        if (IsShared(all))
        {
            var (one, other) = (MessageText.Quote(this[node]), MessageText.Quote(this[all[1].Node]));
            throw file.Fault(
                0,
                $"{MessageText.Quote(name)} is the {kind} of several nodes; name one, such as {one} or {other}"
            );
        }

        if (!hasDisagreed && all.Find(found => found.Node != node) is ({ } otherKind, _))
        {
            hasDisagreed = true;
            file.Guess(
                0,
                $"{MessageText.Quote(name)} is the {kind} of one node and the {otherKind} of another, "
                    + $"and is taken as the {kind}; to choose, start it with {kind}: or {otherKind}: "
                    + "in ReadOptions.Sources, ReadOptions.Sinks or a table of nodes"
            );
        }

        return node;
    }

    private static bool IsShared(List<(string Kind, int Node)> found) =>
        found.Count > 1 && found[0].Kind == found[1].Kind;

    private List<(string Kind, int Node)> Candidates(string name)
    {
        var found = Called(name);
        return found is [] && name.Split(':', 2) is [var kind, var value]
            ? Called(value).FindAll(candidate => candidate.Kind == kind)
            : found;
    }

    private List<(string Kind, int Node)> Called(string name)
    {
        var found = others.SelectMany(other =>
            other.Nodes[name].Take(name == "" ? 0 : 2).Select(node => (other.Kind, node))
        );
        return names.Find(name) is { } own ? [(ownKind, own), .. found] : [.. found];
    }
}
