namespace ReliabilityFramework.Engine.Analyses;

/// <summary>A solver that does not ask for its variables' states meets a hidden one only by chance, as often as plain sampling would.</summary>
internal sealed class UnmetStates
{
    private const double LeastVisits = 10;

    /// <summary>The part of the answer that a state may be able to add.</summary>
    private const double Negligible = 0.05;

    /// <summary>An optimiser evaluates thousands of questions, which must not all be kept.</summary>
    private const int MostQuestions = 16;

    /// <summary>The points of each question that has states.</summary>
    private readonly Dictionary<Question, long> evaluated = [];

    public void Count(Question question, int points)
    {
        if (evaluated.ContainsKey(question) || (evaluated.Count < MostQuestions && question.HasStates))
        {
            evaluated[question] = evaluated.GetValueOrDefault(question) + points;
        }
    }

    /// <summary>Withholds an answer that such a state could change by more than its interval allows.</summary>
    public AnalysisResult Review(AnalysisResult result)
    {
        if (result is not { Status: AnalysisStatus.Converged, Probability: { } probability })
        {
            return result;
        }

        var allowed = Math.Max(Negligible * probability, result.Interval?.Upper - probability ?? 0);
        var states = from entry in evaluated
                     where !entry.Key.HasGivenStates
                     from state in Enumerable.Range(0, entry.Key.Axes.Count).SelectMany(entry.Key.StatesOf)
                     where state.IsHidden && state.Probability > allowed && state.Probability * entry.Value < LeastVisits
                     select state;
        if (states.MaxBy(state => state.Probability) is not { } unmet)
        {
            return result;
        }

        var doubt = $"This solver can hardly have met the state {unmet.Name}, whose probability of {unmet.Probability:G3} could matter. "
            + "Use the default solver, which solves for each state.";
        return result with { Status = AnalysisStatus.NotConverged, Warnings = [doubt, .. result.Warnings] };
    }
}
