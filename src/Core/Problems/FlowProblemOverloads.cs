using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace ElectricalFlow;

// A literal such as 5, null or [-3, 0, 3] fits several of FlowProblem's overloads, and no rule ranks them. But a base
// class is searched only when nothing in the derived class fits. So integers come first, then exact numbers, then
// other lists. Unlike OverloadResolutionPriority, this holds in every version of C# and for dynamic calls.

/// <summary>The members of <see cref="FlowProblem"/> that take any amount.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("ApiDesign", "RS0026", Justification = "An ExactNumber is a better match than a nullable one.")]
public abstract class ExactOverloads : ListOverloads
{
    private protected ExactOverloads() { }

    /// <summary>
    /// Adds an arc whose capacity is a double, taken at its exact binary value, or any other
    /// <see cref="ExactNumber"/>. Read the answer from <see cref="FlowSolution.ExactValue"/> and its like.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// An argument is negative, or the lower bound is infinite or above the capacity.
    /// </exception>
    public int AddArc(int tail, int head, ExactNumber capacity, ExactNumber lowerBound = default) =>
        Problem.AddExactArc(tail, head, capacity, lowerBound);

    /// <summary>Adds an arc whose capacity is any amount, or null for no limit.</summary>
    /// <inheritdoc cref="AddArc(int, int, ExactNumber, ExactNumber)"/>
    public int AddArc(int tail, int head, ExactNumber? capacity, ExactNumber lowerBound = default) =>
        AddArc(tail, head, capacity ?? ExactNumber.Infinity, lowerBound);

    /// <summary>Adds an undirected edge whose capacity is a double or any other amount.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An argument is negative.</exception>
    public int AddEdge(int first, int second, ExactNumber capacity) => Problem.AddExactEdge(first, second, capacity);

    /// <summary>Adds an undirected edge whose capacity is any amount, or null for no limit.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An argument is negative.</exception>
    public int AddEdge(int first, int second, ExactNumber? capacity) =>
        AddEdge(first, second, capacity ?? ExactNumber.Infinity);

    /// <inheritdoc cref="FlowProblem.Route(IReadOnlyList{long}, MaxFlowSolver, SolveOptions, CancellationToken)"/>
    public FlowSolution Route(
        IReadOnlyList<ExactNumber> demands,
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Problem.RouteExactly(demands, demand => demand, new(solver, options, cancellationToken));
}

/// <summary>The members of <see cref="FlowProblem"/> that take a list of plain numbers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("ApiDesign", "RS0026", Justification = "No list converts to another, and literals never get here.")]
public abstract class ListOverloads
{
    private protected ListOverloads() { }

    private protected FlowProblem Problem => (FlowProblem)this;

    /// <inheritdoc cref="FlowProblem.Route(IReadOnlyList{long}, MaxFlowSolver, SolveOptions, CancellationToken)"/>
    public FlowSolution Route(
        IReadOnlyList<double> demands,
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Problem.RouteExactly(demands, demand => demand, new(solver, options, cancellationToken));

    /// <inheritdoc cref="FlowProblem.Route(IReadOnlyList{long}, MaxFlowSolver, SolveOptions, CancellationToken)"/>
    public FlowSolution Route(
        IReadOnlyList<decimal> demands,
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Problem.RouteExactly(demands, demand => demand, new(solver, options, cancellationToken));

    /// <inheritdoc cref="FlowProblem.Route(IReadOnlyList{long}, MaxFlowSolver, SolveOptions, CancellationToken)"/>
    public FlowSolution Route(
        IReadOnlyList<int> demands,
        MaxFlowSolver solver,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Problem.RouteExactly(demands, demand => demand, new(solver, options, cancellationToken));
}
