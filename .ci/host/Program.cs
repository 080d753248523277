// A trimmed or native program, which has no reflection to write JSON with.
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using ElectricalFlow;
using ElectricalFlow.Formats;
using ElectricalFlow.Generator;
using ElectricalFlow.Optimized;
using ElectricalFlow.Oracle;
using ElectricalFlow.Reference;

var (solver, failures) = (new HybridSolver(), 0);
var problem = new FlowProblem();
problem.AddArc(0, 1, 2.5);
problem.AddArc(1, 2, 0.1m);
problem.AddSource(0);
problem.AddSink(2);
var solution = problem.Solve(solver);
var alone = JsonSerializer.Serialize(solution, SolutionJson.Default.FlowSolution);
Holds(alone, """{"Status":0,"Value":0.1,"Flows":[0.1,0.1],"Cut":{"SourceSide":[0,1],"Arcs":[1],""");
Holds(alone, """ "Statistics":{"SolveSeconds": """.Trim());
Holds(Json(problem.Decide(1, solver)), """{"status":"Infeasible","shortfall":0.9,"cut":{""");
Holds(Json(solution.LargestCut), """{"sourceSide":[0,1],"arcs":[1],"nodes":[],"capacity":0.1}""");
Holds(Json(solution.Decompose()), """[{"amount":0.1,"nodes":[0,1,2],"arcs":[0,1]}]""");
Holds(Json(JsonSerializer.Deserialize("1e-3", HostJson.Default.ExactNumber)), "0.001");

var grid = Families.Generate("grid", 60).Network;
Holds(Json(new OptimizedSolver().Solve(grid)), $$"""{"value":{{new ReferenceSolver().Solve(grid).Value}},"flows":[""");
var large = Families.Generate("grid", 200_000).Network;
Holds(
    Json(new OptimizedSolver().MinimumCut(large)),
    $$"""{"value":{{new OrToolsSolver().Solve(large).Value}},"sourceSide":["""
);

var jobs = new MatchingProblem();
jobs.AddEdge(0, 0);
Holds(Json(jobs.Solve(solver)), """{"size":1,"pairs":[{"edge":0,""");

var options = new ReadOptions { Sources = ["a"], Sinks = ["b"] };
var file = NetworkFile.Read(Text("from,to,capacity\na,b,4.5\n"), "pipes.csv", options);
var trace = new MemoryStream();
var answer = Json(file.Solve(new OptimizedSolver(), new SolveRequest { Paths = true, Trace = trace }));
Holds(answer, """ "flows":[{"from":"a","to":"b","amount":4.5}] """.Trim());
Holds(answer, """ "paths":[{"amount":4.5,"nodes":["a","b"]}] """.Trim());
Holds(Encoding.UTF8.GetString(trace.ToArray()), """{"event":"summary",""");
Holds(Json(file.Verify(Text("s 4.5\n"), solver)), "\"isRight\":true");
var pairs = BipartiteFile.Read(Text("worker,job\nAnn,cook\n"), "jobs.csv").Solve(solver);
Holds(Json(pairs), """{"size":1,"pairs":[{"left":"Ann","right":"cook","count":1}]""");
return failures;

void Holds(string text, string part)
{
    if (!text.Contains(part, StringComparison.Ordinal))
    {
        Console.Error.WriteLine($"{text} lacks {part}");
        failures++;
    }
}

static string Json<T>(T result) => JsonSerializer.Serialize(result, typeof(T), HostJson.Default);

static MemoryStream Text(string text) => new(Encoding.UTF8.GetBytes(text));

/// <summary>It knows none of the types inside a solution.</summary>
[JsonSerializable(typeof(FlowSolution))]
internal sealed partial class SolutionJson : JsonSerializerContext;

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true)]
[JsonSerializable(typeof(FlowSolution))]
[JsonSerializable(typeof(FlowStatus))]
[JsonSerializable(typeof(Cut))]
[JsonSerializable(typeof(IEnumerable<FlowPath>))]
[JsonSerializable(typeof(ExactNumber))]
[JsonSerializable(typeof(MaxFlowResult))]
[JsonSerializable(typeof(MinCutResult))]
[JsonSerializable(typeof(Matching))]
[JsonSerializable(typeof(NetworkAnswer))]
[JsonSerializable(typeof(MatchingAnswer))]
[JsonSerializable(typeof(Verification))]
internal sealed partial class HostJson : JsonSerializerContext;
