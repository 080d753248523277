using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized.Coupling;

/// <summary>
/// An undirected edge with its residual capacities û⁺ and û⁻, under the barrier −w⁺ ln û⁺ − w⁻ ln û⁻. The weights are 1
/// until it is boosted. They stand for a path: min(w⁺, w⁻) copies of the edge, and then |w⁺ − w⁻| arcs that have only
/// the capacity of the heavier side.
/// </summary>
internal record struct CoupledEdge(double Forward, double Backward, double ForwardWeight, double BackwardWeight)
{
    /// <summary>ûₑ, equation (3).</summary>
    public readonly double Residual => double.MinNative(Forward, Backward);

    /// <summary>The arcs on its path.</summary>
    public readonly double Arcs => double.MaxNative(ForwardWeight, BackwardWeight);

    /// <summary>Φₑ of equation (9): the stretch that the coupling asks of the edge.</summary>
    public readonly double Slope
    {
        [MethodImpl(Compile.Inline)]
        get => ((ForwardWeight * Backward) - (BackwardWeight * Forward)) / (Forward * Backward);
    }

    /// <summary>1/rₑ, equation (13).</summary>
    public readonly double Conductance
    {
        [MethodImpl(Compile.Inline)]
        get => Square(Forward * Backward) / ((ForwardWeight * Square(Backward)) + (BackwardWeight * Square(Forward)));
    }

    private readonly double Copies => double.MinNative(ForwardWeight, BackwardWeight);

    /// <summary>The residual capacity of each arc after the copies.</summary>
    private readonly double TailResidual => ForwardWeight > BackwardWeight ? Forward : Backward;

    /// <summary>With no flow.</summary>
    public static CoupledEdge Of(double capacity) => new(capacity, capacity, 1, 1);

    /// <summary>
    /// The sum of γₑ² over its path, equation (11), if the arcs share the error in the stretch as they would share a
    /// drop in potential.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public readonly double SquaredViolation(double stretch)
    {
        var error = stretch - Slope;
        if (Arcs == 1)
        {
            return Square(error * Residual);
        }

        var ofCopy = Residual * ((1 / Square(Forward)) + (1 / Square(Backward)));
        return Square(error * Conductance) * ((Copies * Square(ofCopy)) + ((Arcs - Copies) / Square(TailResidual)));
    }

    /// <summary>The sum of ρₑ⁴ over its path under a current, equation (16).</summary>
    public readonly double FourthPowers(double current) =>
        (Copies * Square(Square(current / Residual))) + ((Arcs - Copies) * Square(Square(current / TailResidual)));

    /// <summary>
    /// The change of flow that would couple the edge exactly, over the error in its stretch. Far from the coupling,
    /// this secant of the slope serves Newton's method much better than the tangent does. Near it they are the same.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public readonly double SecantConductance(double stretch)
    {
        // The stretch's own side has the smaller root of a quadratic, which is taken without cancellation.
        var isForward = stretch > 0;
        var (nearWeight, farWeight) = isForward ? (ForwardWeight, BackwardWeight) : (BackwardWeight, ForwardWeight);
        var (near, far, range) = isForward
            ? (Forward, Backward, Forward + Backward)
            : (Backward, Forward, Forward + Backward);
        var pull = range * Math.Abs(stretch);
        var root = Math.Sqrt(Square(pull + farWeight - nearWeight) + (4 * nearWeight * farWeight));
        var coupledNear = 2 * nearWeight * range / (pull + nearWeight + farWeight + root);
        (near, far) = (near * coupledNear, far * (range - coupledNear));
        return near * far / ((nearWeight * far) + (farWeight * near));
    }

    /// <summary>Adds as much of a flow as leaves the rest of each residual capacity, and returns that.</summary>
    [MethodImpl(Compile.Inline)]
    public double Send(double flow, double share)
    {
        flow = double.MinNative(double.MaxNative(flow, -share * Backward), share * Forward);
        (Forward, Backward) = (Forward - flow, Backward + flow);
        return flow;
    }

    /// <summary>
    /// Section 4.1's boost. Adding t·û⁺ to w⁺ and t·û⁻ to w⁻ keeps the slope, and so the coupling. This t multiplies
    /// the resistance by the factor.
    /// </summary>
    public readonly CoupledEdge Boosted(double factor)
    {
        var added = (factor - 1) / (Conductance * ((1 / Forward) + (1 / Backward)));
        return this with
        {
            ForwardWeight = ForwardWeight + (added * Forward),
            BackwardWeight = BackwardWeight + (added * Backward),
        };
    }

    [MethodImpl(Compile.Inline)]
    private static double Square(double value) => value * value;
}
