namespace ReliabilityFramework.FaultTrees.Diagrams;

/// <summary>
/// Builds one module in several orders, in laps that each double an order's work. Laps are counted in steps and not in time, so the same
/// order always wins.
/// </summary>
internal sealed class Race(Modules modules, int module, EventProbability[] probabilities, DiagramBudget budget)
{
    /// <summary>Most modules are finished in the first order within so many steps.</summary>
    private const int FirstLap = 40_000;

    /// <summary>The order that had built the most gates after equal work may run this many laps ahead.</summary>
    private const int Lead = 3;

    private readonly List<Entrant> entrants = [];

    /// <exception cref="DiagramBudgetException">No order finishes.</exception>
    public ModuleBuilder Run()
    {
        foreach (var walk in Orders.Of(modules, module))
        {
            entrants.Add(new(new(modules, walk, probabilities, budget.Watch), []));
            if (entrants[^1].TryLap())
            {
                return entrants[^1].Builder;
            }
        }

        while (true)
        {
            var laps = entrants.Min(entrant => entrant.Progress.Count);
            var ranked = entrants.OrderByDescending(entrant => entrant.Progress[laps - 1]).ToList();
            var next = ranked[0].Progress.Count < laps + Lead ? ranked[0] : ranked.First(entrant => entrant.Progress.Count == laps);
            if (entrants.Count > 1 && entrants.Sum(entrant => (long)entrant.Builder.Size) > budget.Nodes)
            {
                entrants.Remove(ranked[^1]);
            }
            else if (next.TryLap())
            {
                return next.Builder;
            }
        }
    }

    /// <summary><c>Progress</c> is that after each lap.</summary>
    private sealed record Entrant(ModuleBuilder Builder, List<double> Progress)
    {
        public bool TryLap()
        {
            var isFinished = Builder.TryFinish(Math.Max(FirstLap, Builder.Steps));
            Progress.Add(Builder.Progress);
            return isFinished;
        }
    }
}
