// Separates a bright disc from a noisy background, and corrects the result stroke by stroke.
//   dotnet run examples/csharp/strokes.cs
#:project ../../src/Optimized/Optimized.csproj
#:property PublishAot=false
using ElectricalFlow;
using ElectricalFlow.Optimized;

const int Side = 200,
    Pixels = Side * Side,
    Source = Pixels,
    Sink = Pixels + 1;
var random = new Random(1);
var grey = new double[Pixels];
var problem = new FlowProblem();
problem.Reserve(4 * Pixels);
problem.AddSource(Source);
problem.AddSink(Sink);

// Arc 2p is the cost of calling pixel p background, and arc 2p + 1 that of calling it object.
for (var pixel = 0; pixel < Pixels; pixel++)
{
    var isInDisc = double.Hypot((pixel % Side) - 100, (pixel / Side) - 100) < 60;
    grey[pixel] = (isInDisc ? 0.5 : 0.1) + (0.4 * random.NextDouble());
    problem.AddArc(Source, pixel, grey[pixel] * grey[pixel]);
    problem.AddArc(pixel, Sink, (1 - grey[pixel]) * (1 - grey[pixel]));
}

// Neighbours that look alike are dear to separate.
foreach (var step in new[] { 1, Side })
{
    var from = Enumerable.Range(0, Pixels - step).Where(pixel => step == Side || pixel % Side < Side - 1).ToArray();
    var to = Array.ConvertAll(from, pixel => pixel + step);
    var costs = Array.ConvertAll(from, pixel => Math.Exp(-10 * Math.Pow(grey[pixel] - grey[pixel + step], 2)));
    problem.AddArcs(from, to, costs, costs);
}

var solver = new IncrementalSolver(problem);
Show("at first");
Paint(row: 100, isObject: false);
Show("after a stroke of background");
Paint(row: 20, isObject: true);
Show("after a stroke of object");

void Paint(int row, bool isObject)
{
    for (var pixel = (row * Side) + 50; pixel < (row * Side) + 150; pixel++)
    {
        solver.SetCapacity(2 * pixel, isObject ? double.PositiveInfinity : 0);
        solver.SetCapacity((2 * pixel) + 1, isObject ? 0 : double.PositiveInfinity);
    }
}

void Show(string when)
{
    var cut = solver.MinimumCut();
    var size = Enumerable.Range(0, Pixels).Count(cut.IsOnSourceSide);
    Console.WriteLine($"{when}: the object has {size} pixels, at a cost of {cut.ExactValue.ToDouble():F3}");
}
