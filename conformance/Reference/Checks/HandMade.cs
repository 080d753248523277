using ElectricalFlow.Reference;
using ElectricalFlow.Reference.Checks;

namespace ElectricalFlow.Conformance;

/// <summary>States and flows on one edge of capacity 1 and its preconditioning arc of capacity 2.</summary>
internal static class HandMade
{
    public static Graph<Float64> OneEdge(int target) => Graph<Float64>.Of(Preconditioning.Apply(new([0, 1], 0, 1, [new(0, 1, 1)], target)));

    public static StateReading Read(State<Float64> state)
    {
        var reading = new StateReading(2);
        reading.Read(state);
        return reading;
    }

    public static FlowReading Direction(StateReading state, double[] flows, double drop = 0)
    {
        var (graph, reading) = (OneEdge(1), new FlowReading(2, 2));
        var electrical =
            new Electrical<Float64>(graph) { Flow = { [0] = flows[0], [1] = flows[1] }, Potentials = { [0] = 1.0, [1] = 1 + drop } };
        reading.Read(graph, electrical, state, new Float64[2]);
        return reading;
    }
}
