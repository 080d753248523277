using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ElectricalFlow;

// The members that take any amount. Those that would compete with an integer overload are in ExactOverloads.
[SuppressMessage("ApiDesign", "RS0026", Justification = "An Int128 is a better match than an ExactNumber.")]
public sealed partial class FlowProblem
{
    /// <summary>Limits the flow through a node to a double or any other amount. Infinity lifts the limit.</summary>
    public void SetNodeCapacity(int node, ExactNumber capacity)
    {
        if (NotNegative(capacity).IsInfinite)
        {
            NodeCapacities.Remove(Node(node));
        }
        else
        {
            NodeCapacities[Node(node)] = capacity;
        }
    }

    /// <summary>Limits the flow through a node to any amount. Null lifts the limit.</summary>
    public void SetNodeCapacity(int node, ExactNumber? capacity) =>
        SetNodeCapacity(node, capacity ?? ExactNumber.Infinity);

    /// <inheritdoc cref="Decide(Int128, MaxFlowSolver, SolveOptions, CancellationToken)"/>
    public FlowSolution Decide(
        ExactNumber target,
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        Finite(target);
        NotNegative(target);
        return Arcs.LowerBounds.IsEmpty
            ? TargetFlow.Decide(
                Snapshot(cancellationToken),
                target,
                new EngineCalls(solver, options, cancellationToken)
            )
            : throw new InvalidOperationException("A target cannot be decided where arcs have lower bounds.");
    }

    internal int AddExactArc(int tail, int head, ExactNumber capacity, ExactNumber lowerBound)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Finite(lowerBound), NotNegative(capacity), nameof(lowerBound));
        NotNegative(lowerBound);
        return Arcs.Add(Node(tail), Node(head), capacity, default, lowerBound);
    }

    internal int AddExactEdge(int first, int second, ExactNumber capacity) =>
        Arcs.Add(Node(first), Node(second), NotNegative(capacity), capacity);

    internal FlowSolution RouteExactly<T>(IReadOnlyList<T> demands, Func<T, ExactNumber> exact, EngineCalls engine)
    {
        ArgumentNullException.ThrowIfNull(demands);
        var problem = new FlowProblem
        {
            Arcs = Arcs.Copy(engine.CancellationToken),
            NodeCapacities = new(NodeCapacities),
        };
        problem.Arcs.NodeCount = Math.Max(Arcs.NodeCount, demands.Count);
        var amounts = new ExactNumber[problem.Arcs.NodeCount];
        for (var node = 0; node < demands.Count; node++)
        {
            amounts[node] = Finite(exact(demands[node]), nameof(demands));
        }

        return amounts.Sum().IsZero
            ? Routing.Solve(problem, amounts, engine)
            : throw new ArgumentException("The demands must sum to 0.", nameof(demands));
    }

    private static ExactNumber NotNegative(
        ExactNumber amount,
        [CallerArgumentExpression(nameof(amount))] string? name = null
    ) => amount.Sign < 0 ? throw new ArgumentOutOfRangeException(name, amount, $"The {name} is negative.") : amount;

    private static ExactNumber Finite(
        ExactNumber amount,
        [CallerArgumentExpression(nameof(amount))] string? name = null
    ) =>
        amount.IsInfinite ? throw new ArgumentOutOfRangeException(name, amount, $"The {name} must be finite.") : amount;
}
