using ElectricalFlow.Optimized.Layouts;

namespace ElectricalFlow.Optimized.Rounding;

/// <summary>
/// An integral flow on the edges of a layout, a cut of its nodes, and whether the flow fills the cut.
/// </summary>
internal sealed record RoundedFlow(Buffer<long> Flows, bool[] SourceSide, bool IsMaximal, Arena Arena) : IDisposable
{
    /// <summary>For a graph with no edge.</summary>
    public static RoundedFlow None(Storage storage)
    {
        var arena = storage.Open();
        return new RoundedFlow(arena.Allocate<long>(0), [], IsMaximal: true, arena);
    }

    /// <summary>Null unless the rounded flow, in exact integers, comes within the allowance of the cut.</summary>
    public static RoundedFlow? Try(
        FractionalFlow flow,
        bool[] sourceSide,
        FinishAllowance allowance,
        SolveContext context,
        IRoundingObserver? observer = null
    )
    {
        var (arena, capacity) = (context.Storage.Open(), flow.Graph.CutCapacity(sourceSide));
        var goal = new RoundingGoal(capacity - allowance.Shortfall(capacity - flow.Graph.CutOffset), allowance.Units);
        var rounding = new FlowRounding(flow, arena, context, observer);
        var measure = rounding.TryRound(goal);
        context.Lap(Phase.Rounding);
        if (goal.IsMetBy(measure))
        {
            return new RoundedFlow(rounding.Flows, sourceSide, measure.Value == capacity, arena);
        }

        arena.Dispose();
        return null;
    }

    public void Dispose() => Arena.Dispose();
}
