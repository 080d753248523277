namespace ElectricalFlow;

/// <summary>
/// All minimum cuts, after Picard and Queyranne: their sides are the sets that hold the source but not the sink, and
/// that no residual arc of a maximum flow leaves. So they are unions of its strong components.
/// </summary>
internal sealed class CutLattice
{
    private readonly FlowProblem problem;
    private readonly Expansion expansion;
    private readonly ExactNumber value;
    private readonly bool[] isOpen;
    private readonly int[] components;

    /// <summary>The residual arcs between components, by their tails in increasing order.</summary>
    private readonly (int From, int To)[] links;

    /// <summary>For each component: on the source side of every cut, of some, or of none.</summary>
    private readonly Occurrence[] inside;

    public CutLattice(FlowProblem problem, Expansion expansion, IReadOnlyList<ExactNumber> flows, ExactNumber value)
    {
        (this.problem, this.expansion, this.value) = (problem, expansion, value);
        var arcs = expansion.Arcs;
        isOpen = new Incidence(arcs, CancellationToken.None).Residual(flows);

        // A cut never crosses a node backwards.
        for (var arc = problem.Arcs.Count; arc < arcs.Count; arc++)
        {
            isOpen[(2 * arc) + 1] |=
                arcs.Tails[arc] != arcs.Heads[arc] && expansion.Exit(arcs.Tails[arc]) == arcs.Heads[arc];
        }

        components = StrongComponents.Of(arcs, isOpen);
        links =
        [
            .. Enumerable
                .Range(0, isOpen.Length)
                .Where(crossing => isOpen[crossing])
                .Select(crossing => (From: components[arcs.Start(crossing)], To: components[arcs.End(crossing)]))
                .Where(link => link.From != link.To),
        ];
        Array.Sort(links);
        inside = Place();
    }

    /// <summary>The smallest side first. Each costs a pass over the links, and its certificate.</summary>
    public IEnumerable<Cut> Cuts()
    {
        var isIn = Array.ConvertAll(inside, place => place == Occurrence.Every);
        do
        {
            var cut = expansion.CutOf(Array.ConvertAll(components, component => isIn[component]));
            ProblemCertificate.RequireMinimum(problem, cut, value);
            yield return cut;
        } while (Advance(isIn));
    }

    /// <summary>For each crossing of the problem, the cuts whose side it leaves.</summary>
    public Occurrence[] Crossings()
    {
        var (arcs, doubtful) = (problem.Arcs, new List<(int Crossing, int From, int To)>());
        var found = new Occurrence[2 * arcs.Count];
        for (var crossing = 0; crossing < found.Length; crossing++)
        {
            var (from, to) = (components[expansion.Exit(arcs.Start(crossing))], components[arcs.End(crossing)]);
            var isBackwardsAndEmpty = crossing % 2 == 1 && arcs.Capacity(crossing).IsZero;
            var isResidual = isOpen[crossing] && expansion.Arcs.Start(crossing) == expansion.Exit(arcs.Start(crossing));
            found[crossing] = (inside[from], inside[to]) switch
            {
                _ when isBackwardsAndEmpty || from == to => Occurrence.None,
                (Occurrence.None, _) or (_, Occurrence.Every) => Occurrence.None,
                (Occurrence.Every, Occurrence.None) => Occurrence.Every,
                _ when isResidual && components[expansion.Arcs.End(crossing)] == to => Occurrence.None,
                _ => Occurrence.Some,
            };
            if (found[crossing] == Occurrence.Some && from > to && inside[from] == inside[to])
            {
                doubtful.Add((crossing, from, to));
            }
        }

        // An arc that carries nothing either way shows no path between its ends. One pass looks for those of 64 such.
        foreach (var batch in doubtful.Chunk(64))
        {
            var reaches = new ulong[inside.Length];
            foreach (var (bit, (_, _, to)) in batch.Index())
            {
                reaches[to] |= 1UL << bit;
            }

            Array.ForEach(links, link => reaches[link.From] |= reaches[link.To]);
            foreach (var (bit, (crossing, from, _)) in batch.Index())
            {
                found[crossing] = ((reaches[from] >> bit) & 1) == 0 ? Occurrence.Some : Occurrence.None;
            }
        }

        return found;
    }

    /// <summary>A node that no capacity touches could stand on either side of every cut, and is kept out.</summary>
    private Occurrence[] Place()
    {
        var (arcs, places) = (problem.Arcs, new Occurrence[components.Max() + 1]);
        for (var crossing = 0; crossing < 2 * arcs.Count; crossing++)
        {
            if (!arcs.Capacity(crossing).IsZero || !arcs.Capacity(crossing ^ 1).IsZero)
            {
                var node = arcs.Start(crossing);
                places[components[node]] = places[components[expansion.Exit(node)]] = Occurrence.Some;
            }
        }

        (places[components[expansion.Source]], places[components[expansion.Sink]]) = (
            Occurrence.Every,
            Occurrence.None
        );
        foreach (var (from, to) in Enumerable.Reverse(links))
        {
            places[to] = places[from] == Occurrence.Every ? Occurrence.Every : places[to];
        }

        foreach (var (from, to) in links)
        {
            places[from] = places[to] == Occurrence.None ? Occurrence.None : places[from];
        }

        return places;
    }

    /// <summary>
    /// Counts on, like a binary number: takes in the last component that leads nowhere outside, and drops all after it.
    /// </summary>
    private bool Advance(bool[] isIn)
    {
        var leadsOut = new bool[isIn.Length];
        Array.ForEach(links, link => leadsOut[link.From] |= !isIn[link.To]);
        for (var component = isIn.Length - 1; component >= 0; component--)
        {
            if (inside[component] == Occurrence.Some && (isIn[component] = !isIn[component] && !leadsOut[component]))
            {
                return true;
            }
        }

        return false;
    }
}
