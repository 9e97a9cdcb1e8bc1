using ReliabilityFramework.Solvers.Responses;

namespace ReliabilityFramework.Solvers.States;

/// <summary>A rare state may hold most of a response's mean, as a crash does of the cost, and a plain sample hardly meets it.</summary>
internal static class StateMoments
{
    private const int MostStrata = 12;
    private const int LeastVisits = 10;

    /// <summary>A first look, with the moments of a plain sample in each rare state put in place of its own.</summary>
    public static RoughCdf InPlaceOf(RoughCdf rough, LimitFunction response)
    {
        if (rough.Sample is null || new Strata(response.Space, StateSplit.Rare) is not { IsSplit: true } states)
        {
            return rough;
        }

        var strata = states.List(MostStrata);
        var parts = strata.ConvertAll(stratum =>
        {
            var moments = ResponseSample.Pilot(response.Allowed(response.Left / strata.Count).Within(stratum)).ToRoughCdf().Moments;
            return (stratum.Probability, Mean: moments.GetValueOrDefault("mean", double.NaN), Std: moments.GetValueOrDefault("std", double.NaN));
        });

        // The law of total variance.
        var mean = parts.Sum(part => part.Probability * part.Mean);
        var variance = parts.Sum(part => part.Probability * (part.Std * part.Std + Math.Pow(part.Mean - mean, 2)));
        return rough with { Moments = double.IsFinite(variance) ? new() { ["mean"] = mean, ["std"] = Math.Sqrt(variance) } : [] };
    }

    /// <summary>For a method that must keep to plain samples: a warning if they are too few to have met some rare state.</summary>
    public static IEnumerable<string> Warnings(IStandardSpace space, int samples) => Enumerable.Range(0, space.Axes.Count)
        .SelectMany(space.StatesOf)
        .Where(state => state.IsRare && state.Probability * samples < LeastVisits)
        .Select(state => $"The samples have hardly met the state {state.Name}, so 'mean' and 'std' may be far off. Use 'auto' without 'samples'.")
        .Take(1);
}
