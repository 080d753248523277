// Finds the worst connected of many pairs of junctions in a grid of streets.
//   dotnet run examples/csharp/pairs.cs
#:project ../../src/Optimized/Optimized.csproj
#:property PublishAot=false
using ElectricalFlow;
using ElectricalFlow.Optimized;

const int Side = 100,
    Junctions = Side * Side;
var (random, builder) = (new Random(1), new NetworkBuilder());
for (var junction = 0; junction < Junctions; junction++)
{
    foreach (var next in new[] { junction % Side < Side - 1 ? junction + 1 : Junctions, junction + Side })
    {
        if (next < Junctions)
        {
            var lanes = random.Next(1, 9);
            builder.AddArc(junction, next, lanes, reverseCapacity: lanes);
        }
    }
}

var solver = new IncrementalSolver(builder.Build(source: 0, sink: 1));
var (from, to, cut) = Enumerable
    .Range(0, 1000)
    .Select(_ => Separate(random.Next(Junctions)))
    .MinBy(pair => pair.Cut.Value);
Console.WriteLine($"{cut.Value} lanes join {from} to {to}, on the streets {string.Join(", ", cut.CutArcs)}");

(int From, int To, MinCutResult Cut) Separate(int source)
{
    var sink = (source + random.Next(1, Junctions)) % Junctions;
    solver.SetTerminals(source, sink);
    return (source, sink, solver.MinimumCut());
}
