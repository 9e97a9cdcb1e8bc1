namespace ReliabilityFramework.Inspection.Risk;

/// <summary>The figures of one place on the aircraft, from the cohorts of the parts that stand in it. Each array is by step, or by inspection.</summary>
internal sealed class RiskCurve
{
    public RiskCurve(Service service, CohortSums tally)
    {
        Service = service;
        var entering = Entering(tally, cohort => cohort.Rejected.ToArray());
        var (failing, inService) = (Total(tally, entering, cohort => cohort.Failing.ToArray()), Total(tally, entering, cohort => cohort.InService.ToArray()));
        Probability = Total(tally, entering, cohort => cohort.Failed.ToArray());
        Sfpof = [.. failing.Zip(inService, (now, left) => left > 0 ? Math.Clamp(now / left, 0, 1) : now > 0 || Probability[^1] > 0.5 ? 1 : 0)];
        Sfpof[0] = 0;
        Inspected = Total(tally, entering, cohort => cohort.Inspected.ToArray());
        Rejected = Total(tally, entering, cohort => cohort.Rejected.ToArray());
        Lincoln = Total(tally, Entering(tally, cohort => cohort.RejectedLincoln.ToArray()), cohort => cohort.Lincoln.ToArray());
        Unknown = tally.Unknown / tally.Weight;
        IsResolved = Resolves(service, Probability);
        if (service.Finds == Finds.NoFind)
        {
            ConditionOnNoFind(Total(tally, entering, cohort => cohort.RejectedLincoln.ToArray()));
        }
    }

    public Service Service { get; }

    /// <summary>The cumulative probability of failure.</summary>
    public double[] Probability { get; }

    /// <summary>The probability of failure in one flight, given service until then: the hazard form.</summary>
    public double[] Sfpof { get; }

    public double[] Lincoln { get; }

    public double[] Inspected { get; }

    public double[] Rejected { get; }

    public double Unknown { get; }

    /// <summary>Whether the steps are short enough for the single-flight probability.</summary>
    public bool IsResolved { get; }

    /// <summary>The first time at which the hazard form passes a limit; null if it never does.</summary>
    public double? FirstAbove(double limit, double after = 0)
    {
        var times = Service.Times;
        var step = Enumerable.Range(1, times.Length - 1).FirstOrDefault(i => times[i] > after && Sfpof[i] > limit);
        if (step == 0)
        {
            return null;
        }

        var (before, now) = (Sfpof[step - 1], Sfpof[step]);
        return before > 0 && before < limit ? double.Lerp(times[step - 1], times[step], Math.Log(limit / before) / Math.Log(now / before)) : times[step - 1];
    }

    /// <summary>No step may hold much of the risk, and the last few must be alike. A ratio of e^0.4 a step biases the end by 1 %.</summary>
    private static bool Resolves(Service service, double[] cumulative)
    {
        double[] rises = [.. cumulative.Skip(1).Zip(cumulative, (after, before) => after - before)];
        var span = Math.Min(4, (service.IsInterior.Length - 1 - Array.LastIndexOf(service.IsInterior, false, rises.Length - 1)) / 2);
        var isEndEven = IsEven(span, 0.4 * span) && IsEven(Math.Min(span, 1), 0.7);
        return !(cumulative[^1] > 0) || (isEndEven && rises.Max() <= 0.35 * cumulative[^1]);

        // Single steps are noisy, and several may hide a bend.
        bool IsEven(int steps, double most) => (rises[^steps..].Sum(), rises[^(2 * steps)..^steps].Sum()) is var (last, before)
            && (last + before <= 1e-12 * cumulative[^1] || Math.Abs(Math.Log(last / before)) <= most);
    }

    /// <summary>The share of places in which a new part enters at each start: all at first, and later those whose part was rejected.</summary>
    private static double[] Entering(CohortSums tally, Func<Cohort, double[]> rejected)
    {
        var shares = new double[tally.Cohorts.Length];
        shares[0] = 1;
        for (var entry = 1; entry < shares.Length; entry++)
        {
            shares[entry] = Enumerable.Range(0, entry).Sum(earlier => shares[earlier] * rejected(tally.Cohorts[earlier])[entry - 1]) / tally.Weight;
        }

        return shares;
    }

    private static double[] Total(CohortSums tally, double[] shares, Func<Cohort, double[]> sums) =>
        tally.Cohorts.Select(sums)
            .ToList() is var all ? [.. all[0].Select((_, i) => all.Zip(shares, (one, share) => one[i] * share).Sum() / tally.Weight)] : [];

    /// <summary>After each inspection the count starts anew, among the parts that are whole and have passed it.</summary>
    private void ConditionOnNoFind(double[] rejectedLincoln)
    {
        double[] cumulative = [.. Probability];
        var (failed, passed, unrejected, visit) = (0.0, 1.0, 1.0, 0);
        for (var step = 1; step < cumulative.Length; step++)
        {
            for (; visit < Service.Visits.Count && Service.Visits[visit] < Service.Times[step]; visit++)
            {
                (failed, passed) = Service.Visits[visit] > 0 ? (cumulative[step - 1], Inspected[visit] - Rejected[visit]) : (failed, passed);
                unrejected -= rejectedLincoln[visit];
            }

            Probability[step] = Math.Min(1, (cumulative[step] - failed) / passed);
            Lincoln[step] /= unrejected;
        }
    }
}
