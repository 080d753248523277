using ElectricalFlow.Tracing;

namespace ElectricalFlow.Formats.Traces;

/// <summary>
/// What a trace says about the problem. The network is built only for a trace, and the target is in its units.
/// </summary>
internal sealed record TraceSubject(string Instance, Func<Network?> Network, Func<int, string> NameOf)
{
    public string? Target { get; init; }

    public string? Unit { get; init; }
}

/// <summary>
/// One problem's use of an engine. It keeps the violated checks, and writes the trace if there is one.
/// </summary>
internal sealed class RecordedRun : ITraceSink
{
    private readonly Lock gate = new();
    private readonly MaxFlowSolver solver;
    private readonly JoinedTrace joined;
    private TraceSubject? subject;
    private bool? isOneNetwork;
    private Stream? stream;
    private Action<TraceEvent>? writeLine;

    public RecordedRun(MaxFlowSolver solver, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(solver);
        this.solver = solver;
        Token = token;
        joined = new JoinedTrace(this);
    }

    public CancellationToken Token { get; }

    public SolveOptions Options { get; init; } = new();

    /// <summary>Called when the solve starts, so that bad input leaves an earlier trace alone.</summary>
    public Func<Stream>? OpenTrace { get; init; }

    /// <summary>The arguments of eflow that repeat this run, if it is a command's.</summary>
    public IReadOnlyList<string>? Arguments { get; init; }

    /// <summary>Whether the engine should report its checks even without a trace.</summary>
    public bool WantsChecks { get; init; }

    public bool WantsProgress => OpenTrace is not null;

    public EngineCalls Engine =>
        field ??= new(solver, WantsChecks || WantsProgress ? Options with { Trace = joined } : Options, Token);

    /// <summary>The first violation of each part of a check.</summary>
    public List<ViolationEvent> Violations { get; } = [];

    public StuckEvent? Stuck { get; private set; }

    public IReadOnlyDictionary<string, CheckTally> Checks => joined.Tallies;

    public static RecordedRun For(MaxFlowSolver solver, EngineRequest request, CancellationToken token) =>
        new(solver, token)
        {
            Options = request.Options ?? new(),
            OpenTrace = request.Trace is { } trace ? () => trace : null,
        };

    /// <summary>
    /// Runs the work. The trace ends with its value, or with none if a check or a certificate stopped it.
    /// </summary>
    public T Record<T>(TraceSubject subject, Func<EngineCalls, T> work, Func<T, ExactNumber?> valueOf)
    {
        this.subject = subject;
        if (OpenTrace is not null)
        {
            var header = TraceHeader.Of(solver.Name, subject.Network()) with
            {
                Instance = subject.Instance,
                Arguments = Arguments,
                Target = subject.Target,
                Unit = subject.Unit,
            };
            isOneNetwork = header.Hash is not null;
            writeLine = new TraceWriter(stream = OpenTrace()).Write;
            Write(solver is ITraceDescribed described ? described.Describe(header) : header);
        }

        try
        {
            var answer = work(Engine);
            joined.Close(valueOf(answer)?.ToString());
            return answer;
        }
        catch (Exception error)
            when (error is CertificateException || Stuck is not null || (Violations.Count > 0 && !IsInterruption(error))
            )
        {
            joined.Close();
            throw;
        }
        finally
        {
            StopWriting();
        }
    }

    /// <summary>A problem that takes several networks gives each its own numbers.</summary>
    public string NameOf(int node) =>
        (isOneNetwork ??= subject!.Network() is not null) ? subject!.NameOf(node) : $"#{node + 1}";

    public void Write(TraceEvent traceEvent)
    {
        lock (gate)
        {
            if (
                traceEvent is ViolationEvent violation
                && !Violations.Exists(first => (first.Check, first.Detail) == (violation.Check, violation.Detail))
            )
            {
                Violations.Add(violation);
            }

            Stuck ??= traceEvent as StuckEvent;
            writeLine?.Invoke(traceEvent);
        }
    }

    /// <summary>Saves what is buffered. Another thread may call this while the engine runs.</summary>
    public void StopWriting()
    {
        lock (gate)
        {
            writeLine = null;
            stream?.Flush();
            stream = null;
        }
    }

    private static bool IsInterruption(Exception error) =>
        error is OperationCanceledException or SolverLimitException or IOException or OutOfMemoryException;
}
