using ElectricalFlow.Formats;
using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;

namespace ElectricalFlow.Harness;

/// <summary>Maximum flows of a network whose capacities change between them.</summary>
internal sealed class EditsProblem() : Problem("edits", "max")
{
    public override bool HasTerminals => true;

    public override bool HasOneValue => false;

    /// <summary>
    /// A random arc seldom matters. So a flow picks them: one that is lowered below its flow comes back later.
    /// </summary>
    public override (string Kind, ArcList Graph) Draw(SplitMix random, int arcs)
    {
        var (kind, network) = new SizedNetworks(random, Audience.Foreign).Draw(Math.Max(4, arcs));
        var (solver, lowered) = (new IncrementalSolver(network.ToNetwork()), new Stack<Edit>());
        List<Edit> edits = random.OneIn(8) ? [] : [Edit.Query];
        for (var queries = network.Arcs.Count == 0 ? 0 : random.Magnitude(1, 12); queries > 0; queries--)
        {
            var result = solver.Solve(new() { Threads = 1 });
            var used = Enumerable.Range(0, network.Arcs.Count).Where(arc => result.Flows[arc] > 0).ToList();
            for (var changes = random.Pick(0, 1, 1, 1, 1, 2, 3, 10); changes > 0; changes--)
            {
                edits.Add(
                    random.Below(8) switch
                    {
                        < 3 when lowered.Count > 0 => lowered.Pop(),
                        < 5 when used.Count > 0 && random.Pick(used) is var arc => Lower(arc, result.Flows[arc]),
                        < 7 when result.CutArcs.Count > 0 => Raise(random.Pick(result.CutArcs)),
                        _ => new(random.Below(network.Arcs.Count), random.Pick(network.Arcs).Capacity),
                    }
                );
                solver.SetCapacity(edits[^1].Arc, edits[^1].Capacity);
            }

            edits.Add(Edit.Query);
        }

        return (kind, network with { Edits = edits });

        Edit Raise(int arc) =>
            new(arc, long.CreateSaturating(((Int128)network.Arcs[arc].Capacity * random.Pick(1, 2, 10)) + 1));

        Edit Lower(int arc, long flow)
        {
            lowered.Push(random.OneIn(3) ? Raise(arc) : new(arc, network.Arcs[arc].Capacity));
            return new(arc, random.Pick(0, flow / 2, flow - 1, flow - 1));
        }
    }

    public override ArcList Fit(ArcList graph) =>
        graph with
        {
            Undirected = false,
            Edits = graph.Edits is [.., { IsQuery: true }] ? graph.Edits : [.. graph.Edits, Edit.Query],
        };

    public override IEnumerable<string> NodeLines(ArcList graph) =>
        [$"n {graph.Source + 1} s", $"n {graph.Sink + 1} t"];

    public override CaseTags TagsOf(ArcList graph) =>
        base.TagsOf(graph)
        | (
            graph.Arcs.Any(arc => arc.Capacity == 0) || graph.Edits.Any(edit => edit is { IsQuery: false, Capacity: 0 })
                ? CaseTags.ZeroCapacity
                : CaseTags.None
        );

    public override string Solve(ArcList graph, CancellationToken cancellationToken) =>
        string.Join(' ', Queried(graph).Select(network => CaseJudge.Maximum(network, cancellationToken)));

    public override Objection? Judge(ArcList graph, string expected, AnswerText answer)
    {
        var (values, starts) = (expected.Split(' '), answer.All("s"));
        if (starts.Count != values.Length || answer.Lines[0] != starts[0])
        {
            throw new InputException(
                AnswerText.Name,
                0,
                $"it needs {Spelling.Count(values.Length, "solution")}, each of which starts with its s line"
            );
        }

        return Queried(graph).Select(JudgeQuery).FirstOrDefault(objection => objection is not null);

        Objection? JudgeQuery(Network network, int query)
        {
            var lines = answer
                .Lines.SkipWhile(line => line != starts[query])
                .TakeWhile((line, index) => index == 0 || line.Letter != "s");
            var solution = SolutionFile.Parse(
                string.Join('\n', lines.Select(line => string.Join(' ', line.Words))),
                $"solution {query + 1}"
            );
            return SolutionCheck.Check(NetworkFile.Of(network), solution, answer.Tolerance) switch
            {
                _ when !answer.Accepts(solution.Value, ExactNumber.Parse(values[query])) => new(
                    Verdict.WrongValue,
                    $"query {query + 1}: answered {PlainText.Excerpt($"{solution.Value}")}, expected {values[query]}"
                ),
                { Flow: { } fault } => new(Verdict.InfeasibleFlow, $"query {query + 1}: {fault}"),
                { Cut: { } fault } => new(Verdict.WrongCut, $"query {query + 1}: {fault}"),
                _ => null,
            };
        }
    }

    /// <summary>The network as it stands at each query.</summary>
    public static IEnumerable<Network> Queried(ArcList graph)
    {
        var arcs = graph.Arcs.ToArray();
        foreach (var edit in graph.Edits)
        {
            if (edit.IsQuery)
            {
                yield return (graph with { Arcs = arcs }).ToNetwork();
            }
            else
            {
                arcs[edit.Arc] = arcs[edit.Arc] with { Capacity = edit.Capacity };
            }
        }
    }
}
