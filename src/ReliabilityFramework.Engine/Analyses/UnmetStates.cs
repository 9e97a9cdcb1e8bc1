namespace ReliabilityFramework.Engine.Analyses;

/// <summary>A solver that does not ask for its variables' states meets a hidden one only by chance, as often as plain sampling would.</summary>
internal static class UnmetStates
{
    private const double LeastVisits = 10;

    /// <summary>The part of the answer that a state may be able to add.</summary>
    private const double Negligible = 0.05;

    /// <summary>Withholds an answer that such a state could change by more than its interval allows.</summary>
    public static AnalysisResult Review(AnalysisResult result, IStandardSpace space)
    {
        if (result is not { Status: AnalysisStatus.Converged, Probability: { } probability })
        {
            return result;
        }

        var allowed = Math.Max(Negligible * probability, result.Interval?.Upper - probability ?? 0);
        var unmet = Enumerable.Range(0, space.Axes.Count)
            .SelectMany(space.StatesOf)
            .Where(state => state.IsHidden && state.Probability > allowed && state.Probability * result.Evaluations < LeastVisits)
            .MaxBy(state => state.Probability);
        if (unmet is null)
        {
            return result;
        }

        var doubt = $"This solver can hardly have met the state {unmet.Name}, whose probability of {unmet.Probability:G3} could matter. "
            + "Use the default solver, or solve for each state with 'set' and add up.";
        return result with { Status = AnalysisStatus.NotConverged, Warnings = [doubt, .. result.Warnings] };
    }
}
