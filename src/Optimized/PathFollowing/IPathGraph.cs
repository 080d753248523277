using ElectricalFlow.Optimized.Laplacians;

namespace ElectricalFlow.Optimized.PathFollowing;

/// <summary>The graph on which a <see cref="CentralPath"/> runs. Every edge has some capacity.</summary>
internal interface IPathGraph
{
    Layout Layout { get; }

    /// <summary>The mean of u⁺ + u⁻.</summary>
    double MeanRange { get; }

    /// <summary>The capacities u⁺ and u⁻ of an edge of the layout.</summary>
    (long Forward, long Backward) Capacities(int edge);

    /// <summary>Says that the capacities of the edges after this one will be asked for, in order.</summary>
    void Prefetch(int edge) { }
}
