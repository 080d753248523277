using ElectricalFlow.Generator;

namespace ElectricalFlow.Harness;

/// <summary>
/// Shrinks a network while a failure stays. Unlike FsCheck's own loop, it does not go back to the first candidate after
/// each success, which saves most of the runs.
/// </summary>
internal sealed class Descent(ArcList start, Func<ArcList, bool> stillFails, Func<bool> hasTime)
{
    /// <summary>A large network is cut into at most this many runs of parts.</summary>
    private const int MostPieces = 32;

    /// <summary>Between these sizes, a network that no single step shrinks is edited at random.</summary>
    private static readonly SizeRange WorthWandering = new(5, 30);
    private const int EditsPerArc = 40;

    private readonly HashSet<ulong> tried = [];
    private readonly SplitMix random = new(1);
    private ArcList best = start;

    public bool KeepsCapacities { get; init; }

    /// <summary>Each improvement in turn, so that an interruption loses none.</summary>
    public IEnumerable<ArcList> Improvements()
    {
        while (hasTime())
        {
            var before = best;
            foreach (var smaller in DropParts().Concat(KeepsCapacities ? [] : LowerCapacities()))
            {
                yield return smaller;
            }

            if (ReferenceEquals(before, best) && !KeepsCapacities && Wander())
            {
                yield return best;
            }

            // A fault that needs thousands of arcs would go on losing a few in every round, which helps nobody.
            if (ReferenceEquals(before, best) || best.Arcs.Count > Math.Max(Shrinkers.FewArcs, 0.9 * before.Arcs.Count))
            {
                yield break;
            }
        }
    }

    /// <summary>Halves of every kind come before quarters of any.</summary>
    private IEnumerable<ArcList> DropParts()
    {
        if (Improves(best.Compact()))
        {
            yield return best;
        }

        if (best is { Copies: null, Edits: [] } && Improves(ShrinkStep.MergeParallelArcs(best)))
        {
            yield return best;
        }

        for (var pieces = 2; pieces <= (best.Arcs.Count <= Shrinkers.FewArcs ? FinestCut() : MostPieces); pieces *= 2)
        {
            foreach (var step in ShrinkStep.All)
            {
                var length = Math.Max(1, step.Parts(best) / pieces);
                for (var first = 0; first < step.Parts(best) && hasTime(); first += length)
                {
                    while (first < step.Parts(best) && Improves(step.Apply(best, first, length)))
                    {
                        yield return best;
                    }
                }
            }
        }
    }

    private int FinestCut() =>
        2 * Math.Max(best.Arcs.Count + best.Edits.Count, Math.Min(best.NodeCount, Shrinkers.FewArcs));

    /// <summary>After a success it goes on from about the same candidate, and not from the first.</summary>
    private IEnumerable<ArcList> LowerCapacities()
    {
        for (var passed = 0; hasTime();)
        {
            var failures = Shrinkers.LowerCapacities(best).Skip(passed).Index();
            var (place, smaller) = failures.TakeWhile(_ => hasTime()).FirstOrDefault(each => Improves(each.Item));
            if (smaller is null)
            {
                yield break;
            }

            passed += place;
            yield return smaller;
        }
    }

    /// <summary>
    /// The way out of a dead end: it walks among failing networks of the same size, by moving an arc's end or changing
    /// a capacity, until one of them can lose an arc. Two at once are tried too, since competing paths must shorten
    /// alike.
    /// </summary>
    private bool Wander()
    {
        var current = best;
        var edits = WorthWandering.Holds(best.Arcs.Count) ? EditsPerArc * best.Arcs.Count : 0;
        for (; edits > 0 && hasTime(); edits--)
        {
            var edited = Edit(current);
            if (random.OneIn(3))
            {
                current = Fails(edited) ? edited : current;
            }
            else if (Improves(random.OneIn(3) ? LoseAnArc(edited) : LoseAnArc(LoseAnArc(current))))
            {
                return true;
            }
        }

        return false;
    }

    private ArcList LoseAnArc(ArcList network) =>
        random.Pick(ShrinkStep.OfArcs).Apply(network, random.Below(Math.Max(1, network.Arcs.Count)), 1);

    private ArcList Edit(ArcList network)
    {
        var index = random.Below(network.Arcs.Count);
        var node = random.Below(network.NodeCount);
        var other = random.Pick(network.Arcs);
        return random.Below(4) switch
        {
            0 => network.Change(index, arc => arc with { Tail = node }),
            1 => network.Change(index, arc => arc with { Head = node }),
            2 => network.Change(index, arc => arc with { Capacity = other.Capacity }),
            _ => Distortions.ShuffleArcs(random, network),
        };
    }

    private bool Improves(ArcList candidate)
    {
        var better = Shrinkers.IsSmaller(candidate, best) && Fails(candidate);
        best = better ? candidate : best;
        return better;
    }

    private bool Fails(ArcList candidate) => hasTime() && tried.Add(candidate.Fingerprint()) && stillFails(candidate);
}
