namespace ElectricalFlow;

/// <summary>How far a solve has come.</summary>
/// <param name="Steps">The steps taken so far.</param>
/// <param name="Fraction">An estimate of the share of the work that is done, from 0 to 1.</param>
public readonly record struct SolveProgress(long Steps, double Fraction);
