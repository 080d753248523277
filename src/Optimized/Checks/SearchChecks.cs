using System.Runtime.CompilerServices;
using ElectricalFlow.Optimized.Searches;

namespace ElectricalFlow.Optimized.Checks;

/// <summary>
/// Holds the searches to their invariants: on a small graph after each operation, and on any other after the first and
/// then once for every few searches' worth of work. Both threads may call it.
/// </summary>
internal sealed class SearchChecks(CheckCounter checks) : ISearchObserver
{
    /// <summary>A check costs a search, so checking each operation takes quadratic time.</summary>
    private const int MostCostForEach = 1000;

    private const int SearchesBetween = 8;

    private readonly ConditionalWeakTable<IInvariants, StrongBox<long>> due = [];

    public void Operated(IInvariants search, long work, long searchCost)
    {
        var next = due.GetOrCreateValue(search);
        if (work < next.Value)
        {
            return;
        }

        next.Value = searchCost <= MostCostForEach ? 0 : work + (SearchesBetween * searchCost);
        var check = search is TreeSearch ? "tree-invariants" : "pseudoflow-invariants";
        var broken = search.Invariants().FirstOrDefault(invariant => !invariant.Holds).Name;
        lock (checks)
        {
            checks.AtMost(check, broken is null ? 0 : 1, 0, $"{broken} does not hold");
        }
    }
}
