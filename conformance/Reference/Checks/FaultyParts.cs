using ElectricalFlow.Reference;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>The algorithm with one mistake in it, put together through the reference's seams.</summary>
/// <param name="mistake">The mistake.</param>
/// <param name="boosted">
/// An arc to boost once, after the first step. A gate closes by itself only on much larger graphs.
/// </param>
internal sealed class FaultyParts(Mistake mistake, int? boosted = null) : PartsFactory
{
    public override UndirectedInstance Instance(Reduction reduction, Int128 target)
    {
        var instance = reduction.Instance(target);
        var (edges, source, sink) = (instance.Edges, instance.Source, instance.Sink);
        UndirectedInstance Preconditioned(int count, Int128 capacity) =>
            instance with
            {
                Edges = [.. edges, .. Enumerable.Repeat(new Edge(source, sink, capacity), count)],
                Target = instance.Target + (count * capacity),
                PreconditioningEdges = count,
            };
        UndirectedInstance With(IEnumerable<Edge> changed) =>
            Preconditioning.Apply(instance with { Edges = [.. changed] });
        return mistake switch
        {
            Mistake.OnePreconditioningArc => Preconditioned(1, 2 * instance.LargestCapacity),
            Mistake.NarrowPreconditioningArcs => Preconditioned(edges.Length, 1),
            Mistake.TargetNotDoubled => Preconditioning.Apply(instance with { Target = instance.Target - target }),
            Mistake.OuterEdgeForgotten => With(edges[..^1]),
            Mistake.CapacitiesDoubled => With(edges.Select(edge => edge with { Capacity = 2 * edge.Capacity })),
            Mistake.OuterEdgesCrossed => With(
                edges.Select(
                    (edge, index) =>
                        index % 3 == 0 && edges[index + 1].Tail != source
                            ? edge with
                            {
                                Head = edges[index + 1].Tail,
                            }
                            : edge
                )
            ),
            _ => base.Instance(reduction, target),
        };
    }

    public override BasicRules Rules(RunParameters parameters) => new FaultyRules(parameters, mistake, boosted);

    public override Parts<T> Create<T>() =>
        new()
        {
            Augmentation = new FaultyAugmentation<T>(mistake),
            Fixing = new FaultyFixing<T>(mistake),
            Certificate = new FaultyCertificate<T>(mistake),
            Boost = new FaultyBoost<T>(mistake),
            MapFlowBack = MapFlowBack,
        };

    private Int128[] MapFlowBack(Reduction reduction, Int128[] edgeFlows, Int128 target) =>
        mistake switch
        {
            Mistake.FlowNotShiftedBack => reduction.MapFlowBack(
                [.. edgeFlows.Select((flow, edge) => flow - (reduction.Arcs[edge / 3].Capacity * FixedPoint.One))],
                target
            ),
            Mistake.FlowNotHalved => [.. reduction.MapFlowBack(edgeFlows, target).Select(flow => 2 * flow)],
            _ => reduction.MapFlowBack(edgeFlows, target),
        };
}

internal sealed class FaultyRules(RunParameters parameters, Mistake mistake, int? boosted) : BasicRules(parameters)
{
    private readonly BasicRules right = (
        mistake switch
        {
            Mistake.TooManyBoosted => Changed(parameters, new() { BoostSize = parameters.BoostSize + 1 }),
            Mistake.TooFewBoosted => Changed(parameters, new() { BoostSize = parameters.BoostSize - 1 }),
            Mistake.HighEnergyWithoutConstant => Changed(parameters, new() { HighEnergy = 0.5 }),
            Mistake.HighEnergyIgnored => Changed(parameters, new() { HighEnergy = 1e99 }),
            _ => parameters,
        }
    ).Rules();

    public override bool IsCloseEnough(double unitsLeft) =>
        right.IsCloseEnough(mistake == Mistake.StopsTooEarly ? unitsLeft / 2 : unitsLeft);

    public override bool MayProgress<T>(Direction<T> direction)
    {
        var hasBoosted = direction.Start.Graph.Size > Parameters.InitialSize;
        return mistake switch
        {
            Mistake.GateForcedOpen => true,
            Mistake.BoostBehindOpenGate => direction.Remaining == 1,
            Mistake.GateWithoutRemaining => 33 * direction.Norms.Three <= Parameters.Budget,
            _ when boosted is null => right.MayProgress(direction),
            _ => direction.Remaining == 1 || (hasBoosted && mistake != Mistake.GateNeverReopens),
        };
    }

    public override int[] ArcsToBoost<T>(Direction<T> direction)
    {
        if (mistake == Mistake.NoArcChosen)
        {
            return [];
        }

        if (mistake == Mistake.LeastCongestedBoosted)
        {
            return [.. Enumerable.Range(0, (int)Parameters.BoostSize)];
        }

        return boosted is { } arc ? [arc] : right.ArcsToBoost(direction);
    }

    public override double StepSize(Norms congestion, double remaining) =>
        mistake switch
        {
            Mistake.StepPastCapacity => 1.01 / congestion.Infinity,
            Mistake.StepByInfinityNorm => 1 / (5 * congestion.Infinity),
            Mistake.StepTwiceTooLong => 2 * right.StepSize(congestion, remaining),
            Mistake.StepWithoutSquareRoot => remaining / (33 * RunParameters.EnergyConstant * Parameters.InitialSize),
            _ => right.StepSize(congestion, remaining),
        };

    private static RunParameters Changed(RunParameters right, PaperConstants constants) =>
        new(right.Variant, right.Eta, right.InitialSize, constants);
}

internal sealed class FaultyCertificate<T>(Mistake mistake) : DualCertificate<T>
    where T : struct, IReal<T>
{
    public override bool Holds(State<T> state) =>
        mistake == Mistake.CertificateWithoutRemaining
            ? state.Graph.Target * state.Embedding[state.Graph.Sink] > 2.0 * state.Graph.Size
            : base.Holds(state);

    public override bool[] ThresholdCut(UndirectedInstance instance, T[] embedding) =>
        mistake switch
        {
            Mistake.CutOnWrongSide => [.. base.ThresholdCut(instance, embedding).Select(side => !side)],
            Mistake.CutAtTheSource =>
            [
                .. Enumerable.Range(0, instance.NodeCount).Select(node => node == instance.Source),
            ],
            Mistake.CutNotByThreshold => [.. Enumerable.Range(0, instance.NodeCount).Select(node => node % 2 == 0)],
            _ => base.ThresholdCut(instance, embedding),
        };
}
