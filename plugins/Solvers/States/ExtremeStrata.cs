using ReliabilityFramework.Solvers.Sampling.Importance;

namespace ReliabilityFramework.Solvers.States;

/// <summary>In some states failure is impossible, or certain, or too far out to matter, and no method converges there.</summary>
internal static class ExtremeStrata
{
    private const int ScanSize = 2000;

    private static readonly double[] ScanDeviations = [2.5, 4, 7];

    /// <summary>Drops a stratum's doubt if its method and a wide scan agree that its rarer outcome adds nothing.</summary>
    /// <param name="limit">The stratum.</param>
    /// <param name="found">What the method gave.</param>
    /// <param name="room">The probability, given the stratum, that does not matter.</param>
    public static Estimate Settle(LimitFunction limit, Estimate found, double room)
    {
        var size = limit.IsCostly ? 5 + limit.Dimension : ScanSize;
        if (found.Doubt is null || found.Unknown > 0 || limit.Left <= size * ScanDeviations.Length)
        {
            return room >= 1 ? found with { Doubt = null } : found;
        }

        var mostlyFails = double.IsNaN(found.Probability) ? limit.At(new double[limit.Dimension])[0] < 0 : found.Probability > 0.5;
        var claimed = double.IsNaN(found.Probability) ? 0 : Math.Min(found.Probability, 1 - found.Probability);
        if (room < 1)
        {
            // Where the method has seen nothing, the scan's weights are too uneven to be taken alone.
            var seen = MixtureSampling.Scan(mostlyFails ? limit.Reversed : limit, size, ScanDeviations);
            var isEmpty = seen.Count == 0 && (claimed <= room || found.Interval is null);
            var isFar = claimed > 0 && claimed <= room && seen.Sum(point => point.Weight) <= room;
            if (!isEmpty && !isFar)
            {
                return found;
            }

            claimed = isFar ? claimed : 0;
        }

        return Estimate.Exact(mostlyFails ? 1 - claimed : claimed);
    }
}
