using ReliabilityFramework.Inspection.Risk;

namespace ReliabilityFramework.Inspection.Sampling;

/// <summary>
/// Finds where the parts lie that fail at all, and those that fail around each quarter of the service, by the cross-entropy method
/// (Rubinstein and Kroese 2004). Each round samples around the regions known so far, and moves each to the failures nearest to it.
/// Failures that no region explains start another. While no part fails, the search moves towards the shortest lives.
/// </summary>
internal sealed class Pilot(IAnalysis analysis, IQuestion question, Service service, Stratum stratum)
{
    private const int MostRounds = 12;
    private const int MostRegions = 6;
    private const int LeastComponents = 8;
    private const int PointsEach = 128;

    /// <summary>In these first rounds a new region is kept whatever it seems to hold, because its few weights say little.</summary>
    private const int SearchRounds = 6;

    // The parts of the whole risk below which a region is dropped: one that is well sampled, and one that is not yet.
    private const double NegligibleIfKnown = 1e-3;
    private const double NegligibleIfUnknown = 1e-12;

    // The deviations of the wide normals at the origin, which find the regions that the centres miss.
    private const double Wide = 2;
    private const double Wider = 3.3;

    private readonly int dimension = question.Space.Axes.Count;
    private List<FailureRegion> regions = [];

    /// <summary>The density from which to sample the parts.</summary>
    public Proposal FindProposal()
    {
        var origin = new double[dimension];
        var sobol = new SobolSequence(Math.Max(dimension, 1));

        // One variable leaves a region nowhere to hide, so one round without change is enough.
        var calmRoundsNeeded = dimension == 1 ? 1 : 2;
        var calmRounds = 0;
        for (var round = 0; round < MostRounds && calmRounds < calmRoundsNeeded && dimension > 0; round++)
        {
            var centres = regions.SelectMany(region => region.Centres).Select(UnitNormal);
            var proposal = new Proposal([(origin, 1), (origin, Wide), (origin, Wider), (origin, Wider), .. centres], sobol);
            var isCalm = Refit(Sample(proposal, round), round);
            calmRounds = isCalm ? calmRounds + 1 : 0;
        }

        // The whole risk and the last flights' matter most, so their densities count twice.
        var weighted = regions.SelectMany(region => region.Centres.Concat(region.Centres.Take(FailureRegion.MainTargets)));
        return new([(origin, 1), (origin, Wide), .. weighted.Select(UnitNormal)], sobol);
    }

    private static (double[] Centre, double Width) UnitNormal(double[] centre) => (centre, 1);

    /// <summary>The probabilities of failing by the end of service, and in a short window before the end of each quarter, the last first.</summary>
    private static double[] Targets(ReadOnlySpan<double> failedSoFar)
    {
        const int Quarters = 4;
        const int WindowsInService = 16;
        const int LongestWindow = 6;
        var last = failedSoFar.Length - 1;
        var window = Math.Clamp(failedSoFar.Length / WindowsInService, 1, LongestWindow);
        var targets = new double[1 + Quarters];
        targets[0] = failedSoFar[last];
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            var end = last - quarter * last / Quarters;
            targets[1 + quarter] = failedSoFar[end] - failedSoFar[Math.Max(0, end - window)];
        }

        return targets;
    }

    /// <returns>Whether every region is well sampled, and none is new.</returns>
    private bool Refit(PilotPart[] parts, int round)
    {
        var risk = parts.Sum(part => part.Weight * part.Targets[0]);
        if (!(risk > 0))
        {
            regions = [FailureRegion.TowardsShortestLives(parts)];
            return false;
        }

        var members = parts.ToLookup(part => HomeOf(part.Point));
        var kept = new List<FailureRegion>();
        var isCalm = true;
        for (var home = 0; home < Math.Min(regions.Count + 1, MostRegions); home++)
        {
            var isNew = home == regions.Count;
            var region = FailureRegion.Fit([.. members[home]], risk);
            var negligible = region.IsWellSampled ? NegligibleIfKnown : NegligibleIfUnknown;
            var isOnTrial = isNew && round < SearchRounds;
            if (region.Risk > (isOnTrial ? 0 : negligible * risk))
            {
                kept.Add(region);
                isCalm &= region.IsWellSampled && !isNew;
            }
        }

        regions = kept;
        return isCalm;
    }

    /// <summary>The region in whose direction a point lies farthest; one past the last if it is not even halfway to any.</summary>
    private int HomeOf(double[] point)
    {
        var home = regions.Count;
        var farthest = double.NegativeInfinity;
        foreach (var (index, region) in regions.Index())
        {
            if (region.DistanceTowards(point) is { } distance && distance > farthest)
            {
                home = index;
                farthest = distance;
            }
        }

        return home;
    }

    private PilotPart[] Sample(Proposal proposal, int round)
    {
        var count = Math.Max(LeastComponents, proposal.Count) * PointsEach;
        var parts = new PilotPart[count];
        var weights = new double[count];
        var scrambling = new RandomStream(question.Options.Seed).Split(-1 - round);
        var points = new double[count][];
        analysis.Evaluate(question, count, Place, Read);
        return parts;

        void Place(IBlock block)
        {
            proposal.Place(block, scrambling, 0, weights.AsSpan(block.Start));
            for (var row = 0; row < block.Count; row++)
            {
                points[block.Start + row] = block.PointAt(row, dimension);
            }

            stratum.Lift(block);
        }

        void Read(IBlock block)
        {
            var history = new History(service);
            var cohort = new Cohort(service.Times.Length, service.Visits.Count);
            for (var row = 0; row < block.Count; row++)
            {
                if (!block.UseModel(row, history.Read))
                {
                    history.ReadUnknown();
                }

                Array.Clear(cohort.Sums);
                history.AddTo(cohort, entry: 0, weight: 1);
                var index = block.Start + row;
                parts[index] = new(points[index], weights[index], history.Life, Targets(cohort.Failed));
            }
        }
    }
}
