using ElectricalFlow.Formats;
using ElectricalFlow.Harness;

namespace ElectricalFlow.Cli.Solving;

/// <summary>What the user asked to see, beside the paths.</summary>
internal sealed record AnswerParts(bool Flows, bool Side, bool CutArcs, int MostCuts, bool Bottlenecks)
{
    public bool NeedsAllCuts => MostCuts > 0 || Bottlenecks;
}

/// <summary>The parts of an answer that are printed. The others are null.</summary>
internal sealed record ShownAnswer(NetworkAnswer Whole, AnswerParts Parts, EngineRun Run)
{
    public IReadOnlyList<ExactNumber>? ArcFlows => Parts.Flows ? Whole.ArcFlows : null;

    public IReadOnlyList<string>? SourceSide => ShowsSide ? Whole.SourceSide : null;

    public IReadOnlyList<ArcAmount>? CutArcs => Parts.CutArcs ? Whole.CutArcs : null;

    public IReadOnlyList<ArcAmount>? CutNodes => ShowsSide || Parts.CutArcs ? Whole.CutNodes : null;

    /// <summary>Made as they are printed.</summary>
    public IEnumerable<(IReadOnlyList<string> Side, IReadOnlyList<string> Nodes)>? Cuts =>
        Parts.MostCuts > 0 && Whole.Status == FlowStatus.Solved ? FirstCuts() : null;

    /// <summary>Known once those have been printed.</summary>
    public bool HasMoreCuts { get; private set; }

    public IEnumerable<(NamedArc Arc, string Word)>? Bottlenecks =>
        Parts.Bottlenecks && Whole.Status == FlowStatus.Solved
            ? Whole.File.Arcs.Zip(Whole.Bottlenecks().Select(Spelling.Of))
            : null;

    /// <summary>A witness is the answer itself, so it is shown unasked.</summary>
    private bool ShowsSide => Parts.Side || Whole.Status == FlowStatus.Infeasible;

    private IEnumerable<(IReadOnlyList<string> Side, IReadOnlyList<string> Nodes)> FirstCuts() =>
        Whole.AllCuts().TakeWhile((_, index) => !(HasMoreCuts = index == Parts.MostCuts));
}
