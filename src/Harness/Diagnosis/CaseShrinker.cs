using System.Diagnostics;

namespace ElectricalFlow.Harness;

/// <summary>Finds ever smaller cases on which a solver fails in the same way, for as long as it is given.</summary>
internal sealed class CaseShrinker(Retrial retrial, TimeSpan time)
{
    /// <summary>A session that needs more instances than this keeps them as they are.</summary>
    private const int FewInstances = 4;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public bool KeepsCapacities { get; init; }

    /// <summary>Each improvement in turn. The instances that lead up to a case are shrunk too.</summary>
    public IEnumerable<TestCase> Shrink(TestCase testCase)
    {
        var earlier = testCase.Earlier ?? [];
        for (TestCase? before = null; !ReferenceEquals(before, testCase);)
        {
            before = testCase;
            for (var index = 0; index < earlier.Count && earlier.Count <= FewInstances; index++)
            {
                var session = testCase;
                var place = index;
                foreach (var smaller in Descend(session.Earlier![place](), first => Replace(session, place, first)))
                {
                    yield return testCase = smaller;
                }
            }

            foreach (var smaller in Descend(testCase, last => last))
            {
                yield return testCase = smaller;
            }

            // A smaller last instance may need less before it, but a case that stands alone is done.
            before = earlier.Count == 0 ? testCase : before;
        }
    }

    /// <summary>
    /// The case with the fewest earlier ones that make a new process fail on it: none, if it fails alone. Null when
    /// even all of them do not bring the failure back.
    /// </summary>
    public TestCase? ShortestSession(TestCase testCase, IReadOnlyList<Func<TestCase>> history)
    {
        bool Fails(IEnumerable<Func<TestCase>> earlier) => retrial.FailsAlike(testCase with { Earlier = [.. earlier] });

        // Most leaks come from the case just before, or from the first one.
        Func<TestCase>[][] guesses =
        [
            [],
            [.. history.TakeLast(1)],
            [.. history.Take(1)],
            [.. history],
        ];
        if (guesses.FirstOrDefault(Fails)?.ToList() is not { } kept)
        {
            return null;
        }

        for (var length = kept.Count / 2; length > 0; length = Math.Min(length / 2, kept.Count))
        {
            for (var start = 0; start < kept.Count && HasTime();)
            {
                List<Func<TestCase>> fewer = [.. kept.Take(start), .. kept.Skip(start + length)];
                var better = Fails(fewer);
                kept = better ? fewer : kept;
                start += better ? 0 : length;
            }
        }

        return testCase with
        {
            Earlier = kept,
        };
    }

    private bool HasTime() => clock.Elapsed < time && retrial.CanGoOn;

    private static TestCase Replace(TestCase session, int place, TestCase instance) =>
        session with
        {
            Earlier = [.. session.Earlier!.Select((load, index) => index == place ? () => instance : load)],
        };

    /// <summary>Shrinks one instance, which the function puts in its place in the whole case.</summary>
    private IEnumerable<TestCase> Descend(TestCase instance, Func<TestCase, TestCase> place)
    {
        if (ReaderSubject.Decides(instance))
        {
            return [];
        }

        // Shrinking must not invent a decimal so small that a solver's epsilon swallows it: that is another fault.
        var start = instance.ToArcList();
        var least = Math.Min(0.1, start.SmallestAmount);
        bool StillFails(ArcList network) =>
            network.SmallestAmount >= least && retrial.FailsAlike(place(instance.With(network)));
        return new Descent(start, StillFails, HasTime) { KeepsCapacities = KeepsCapacities }
            .Improvements()
            .Select(network => place(instance.With(network)));
    }
}
