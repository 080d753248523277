using ElectricalFlow.Tracing;

namespace ElectricalFlow.Harness;

/// <summary>What one of our engines can do. Code asks this, and never compares an engine's name.</summary>
internal sealed class EngineDescriptor(string name, Func<string?, double?, PaperConstants?, MaxFlowSolver> create)
{
    /// <summary>As <c>--engine</c> takes it, and as traces and results store it.</summary>
    public string Name => name;

    /// <summary>
    /// It takes the paper's own short steps, in a variant of choice, and checks the paper's statements.
    /// </summary>
    public bool FollowsPaper { get; init; }

    /// <summary>
    /// Its electrical steps are long ones on the tuned kernels, so it solves large networks.
    /// </summary>
    public bool TakesLongSteps { get; init; }

    /// <summary>
    /// It returns to the paper's coupling after each long step, so the paper's invariants apply to it.
    /// </summary>
    public bool KeepsCoupling { get; init; }

    /// <summary>Electrical steps must do its work, and leave next to nothing to a combinatorial solver.</summary>
    public bool BoundsFinish { get; init; }

    /// <summary>Asked for a cut alone, it builds no flow.</summary>
    public bool StopsAtCut { get; init; }

    /// <summary>
    /// A bundle of equal parallel arcs costs it no more than one arc, although its steps count every copy.
    /// </summary>
    public bool KeepsBundles { get; init; }

    /// <summary>An engine with checks reports their violations to the trace and goes on, as far as it can.</summary>
    public MaxFlowSolver Create(string? variant = null, double? eta = null, PaperConstants? constants = null)
    {
        if (!FollowsPaper && ((variant is not null && !KeepsCoupling) || eta is not null))
        {
            throw new InputException(
                "--variant and --eta need --engine reference or strict; coupled takes --variant alone"
            );
        }

        var misfit = (constants, variant) switch
        {
            (null, _) => null,
            _ when !FollowsPaper => "the paper's constants need --engine reference or strict",
            ({ Gate: not null } or { HighEnergy: not null }, not ("improved" or "as-printed")) =>
                "--gate-constant and --high-energy-constant need --variant improved or as-printed",
            ({ BoostSize: not null }, null or "basic") => "--boost-size needs a --variant that boosts",
            _ => null,
        };
        if (misfit is not null)
        {
            throw new InputException(misfit);
        }

        return eta is null or (>= -8 and <= 0.5)
            ? create(variant, eta, constants)
            : throw new InputException("--eta must be from -8 to 0.5");
    }
}
