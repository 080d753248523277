namespace ElectricalFlow.Optimized.Searches;

/// <summary>A search that can name an invariant of its own that does not hold.</summary>
internal interface IInvariants
{
    /// <summary>Each invariant's name, and whether it holds. This costs about one search of the graph.</summary>
    IEnumerable<(string Name, bool Holds)> Invariants();
}

/// <summary>Told of each operation of the searches, from either thread.</summary>
internal interface ISearchObserver
{
    /// <summary>The work is all that this search has done, and the cost that of one search of its region.</summary>
    void Operated(IInvariants search, long work, long searchCost);
}
