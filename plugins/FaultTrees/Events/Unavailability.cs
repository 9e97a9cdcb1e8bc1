namespace ReliabilityFramework.FaultTrees.Events;

/// <summary>The probability that a part is failed at a time, as the Open-PSA format defines it. Rates are per unit of that time.</summary>
internal static class Unavailability
{
    /// <summary>Q = γ e^(−rt) + λ / r · (1 − e^(−rt)), with r = λ + μ and γ the probability of failing on demand.</summary>
    public static double Repairable(double onDemand, double rate, double repairRate, double time)
    {
        var total = rate + repairRate;
        return total == 0 ? onDemand : onDemand * Math.Exp(-total * time) - rate / total * Elementary.Expm1(-total * time);
    }

    public static double Weibull(double scale, double shape, double start, double time) =>
        time <= start ? 0 : -Elementary.Expm1(-Math.Pow((time - start) / scale, shape));

    /// <summary>
    /// A failure stays hidden until the next test, and is then repaired at a rate, which may be infinite. At a test, it is the value just before.
    /// </summary>
    public static double Tested(double rate, double repairRate, double interval, double firstTest, double time)
    {
        var untilFirst = -Elementary.Expm1(-rate * Math.Min(time, firstTest));
        if (time <= firstTest)
        {
            return untilFirst;
        }

        // Rounding must not move a time that is on a test to just after it, where the risk is least.
        var intervals = Math.Ceiling((time - firstTest) / interval * (1 - 1e-14)) - 1;
        var since = time - firstTest - intervals * interval;

        // Over a whole interval, Q becomes a + bQ. That is summed as a geometric series.
        var a = -Elementary.Expm1(-rate * interval);
        var b = Lingering(rate, repairRate, interval);
        var remaining = Math.Pow(b, intervals);
        var atLastTest = remaining * untilFirst + (b < 1 ? a * (1 - remaining) / (1 - b) : 0);
        return Math.Min(1, -Elementary.Expm1(-rate * since) + Lingering(rate, repairRate, since) * atLastTest);
    }

    /// <summary>How much likelier a part that went into repair is to be failed after a time than one that was sound.</summary>
    private static double Lingering(double rate, double repairRate, double time)
    {
        // e^(−λt) − μ (e^(−λt) − e^(−μt)) / (μ − λ)
        var gap = Math.Abs(repairRate - rate);
        var overlap = Math.Exp(-Math.Min(rate, repairRate) * time) * (gap == 0 ? time : -Elementary.Expm1(-gap * time) / gap);
        return double.IsInfinity(repairRate) ? 0 : Math.Exp(-repairRate * time) - rate * overlap;
    }
}
