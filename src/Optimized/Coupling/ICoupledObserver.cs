namespace ElectricalFlow.Optimized.Coupling;

/// <summary>What the engine says of a round: the paper's δ, E and ‖γ‖₂, and the 1−α before it.</summary>
internal readonly record struct RoundFigures(double Remaining, double Delta, double Energy, double Violation);

/// <summary>Told of every state that a <see cref="CoupledPath"/> keeps.</summary>
internal interface ICoupledObserver
{
    void Started(CoupledPath path);

    void Boosted(CoupledPath path, int edges);

    /// <summary>The round's electrical flow is final, and the state has not yet moved along it.</summary>
    void Aimed(CoupledPath path);

    /// <summary>The cut is still the one that the round began with.</summary>
    void Progressed(CoupledPath path, RoundFigures figures);
}
