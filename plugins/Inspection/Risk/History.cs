using ReliabilityFramework.Inspection.Parts;

namespace ReliabilityFramework.Inspection.Risk;

/// <summary>
/// Follows one sampled part through its service. Loads and detections are not sampled but carried as probabilities, so that each
/// sample adds smoothly to every figure. A time is the aircraft's, and an age the part's. One object serves one thread.
/// </summary>
internal sealed class History(Service service)
{
    /// <summary>Loads are followed to this part of the life, where the damage still has a finite size.</summary>
    private const double JustBefore = 1 - 1e-9;

    /// <summary>Where one flight breaks a part more often than this, its exact strength no longer matters.</summary>
    private const double SoonBroken = 0.1;

    private readonly Overloads overloads = new(service.FlightLength);
    private readonly List<(double Time, Procedure Method)> visits = [];

    /// <summary>For each time of entry into service, the probability that each inspection rejects the part.</summary>
    private readonly List<double> rejections = [];

    /// <summary>The age at which the damage alone ends the part.</summary>
    public double Life { get; private set; }

    /// <summary>Asks the model all that is needed. It may throw.</summary>
    public void Read(Func<IModel> load)
    {
        var damage = (IDamageModel)load();
        var part = damage as Part;
        service.ListVisits(part, visits);
        Life = damage.Life();
        Func<double, double>? breaks = part?.Load is { } loads ? age => Breaks(loads, SizeAt(load, age)) : null;
        overloads.Follow(breaks, Math.Min(Life * JustBefore, service.Until));

        rejections.Clear();
        foreach (var start in service.Starts)
        {
            foreach (var (time, method) in visits)
            {
                var isMade = time > start && time < service.Until;
                rejections.Add(isMade ? method.Rejection(SizeSeenBy(method, load, time - start)) : 0);
            }
        }
    }

    /// <summary>Takes a failed evaluation for a part that fails at once.</summary>
    public void ReadUnknown()
    {
        Life = 0;
        visits.Clear();
        overloads.Follow(null, 0);
    }

    /// <summary>Adds the part to the sums of the cohort that enters service at one of the service's starts.</summary>
    public void AddTo(Cohort cohort, int entry, double weight)
    {
        var start = service.Starts[entry];
        var times = service.Times;
        var fate = new Fate(weight);
        if (Life <= 0 && start == 0)
        {
            cohort.Failed[0] += weight;
        }

        var visit = 0;
        for (var step = 1; step < times.Length; step++)
        {
            for (; visit < visits.Count && visits[visit].Time < times[step]; visit++)
            {
                Inspect(cohort, visit, visits[visit].Time - start, rejections[entry * visits.Count + visit], ref fate);
            }

            if (times[step] > start)
            {
                Fly(cohort, step, times[step] - start, ref fate);
            }
        }
    }

    private static double SizeAt(Func<IModel> load, double age)
    {
        var size = ((IDamageModel)load()).SizeAt(age);
        return size >= 0 ? size : throw new ArithmeticException($"the size at {age:G6} is {size}.");
    }

    private double Breaks(FlightLoad loads, double size)
    {
        var probability = loads.Breaks(size);
        if (probability < SoonBroken && service.LoadWarning is null && loads.OutOfRange(size) is { } warning)
        {
            service.LoadWarning = warning;
        }

        return probability;
    }

    private double SizeSeenBy(Procedure method, Func<IModel> load, double age)
    {
        if (method.SeesInitial)
        {
            return SizeAt(load, 0);
        }

        return age < Life ? SizeAt(load, age) : double.PositiveInfinity;
    }

    /// <summary>The hazard of one flight at an age, and the sum of all up to it. Both are infinite once the life has ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Rate, double Sum) HazardAt(double age) =>
        age < Life ? overloads.At(age) : (double.PositiveInfinity, double.PositiveInfinity);

    private void Inspect(Cohort cohort, int visit, double age, double rejection, ref Fate fate)
    {
        if (age > 0)
        {
            fate.AdvanceTo(HazardAt(age).Sum);
            cohort.Inspected[visit] += fate.InService;
        }

        cohort.Rejected[visit] += fate.InService * rejection;
        cohort.RejectedLincoln[visit] += fate.Unrejected * rejection;
        fate.Unrejected *= 1 - rejection;
        if (age < Life)
        {
            fate.UnrejectedAtEndOfLife = fate.Unrejected;
        }
    }

    /// <summary>Goes on to the end of a step, and adds the figures of the flight that ends there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fly(Cohort cohort, int step, double age, ref Fate fate)
    {
        var (rate, sum) = HazardAt(age);
        var breaks = rate == 0 ? 0 : -Elementary.Expm1(-rate);
        fate.AdvanceTo(sum);
        cohort.InService[step] += fate.InService;
        cohort.Failed[step] += fate.Failed;
        cohort.Lincoln[step] += fate.Unrejected * breaks;

        if (age < Life && breaks > 0)
        {
            var wholeBeforeThisFlight = Math.Exp(Math.Min(0, rate - sum));
            cohort.Failing[step] += fate.Unrejected * breaks * wholeBeforeThisFlight;
        }

        var stepLength = service.Times[step] - service.Times[step - 1];
        if (Math.Abs(age - Life) < stepLength && Life > 0)
        {
            cohort.Failing[step] += fate.UnrejectedAtEndOfLife * EndsInFlight(age, stepLength, service.IsInterior[step]);
        }
    }

    /// <summary>
    /// Hardly any sample's life ends in one given flight, so those that end within a step of it stand for it, weighted by a kernel.
    /// Both kernels are exact where the density of lives is linear. The one-sided one serves where an inspection or the end of
    /// service follows.
    /// </summary>
    private double EndsInFlight(double age, double stepLength, bool isInterior)
    {
        var stepsAgo = (age - Life) / stepLength;
        var triangular = 1 - Math.Abs(stepsAgo);
        var oneSided = stepsAgo >= 0 ? 6 * (1 - stepsAgo) * (1 - 2 * stepsAgo) : 0;
        var wholeUntilThen = Math.Exp(-overloads.At(Life).Sum);
        return wholeUntilThen * (isInterior ? triangular : oneSided) * service.FlightLength / stepLength;
    }

    /// <summary>How a sample's weight is shared out so far, among rejected, failed and still in service.</summary>
    private struct Fate(double weight)
    {
        private double hazardSum;

        /// <summary>exp(−hazardSum), the probability that no flight has broken the part.</summary>
        private double whole = 1;

        /// <summary>The weight that no inspection has rejected, whether or not the part is whole.</summary>
        public double Unrejected { get; set; } = weight;

        public double UnrejectedAtEndOfLife { get; set; } = weight;

        public double Failed { get; private set; }

        public readonly double InService => Unrejected * whole;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AdvanceTo(double laterSum)
        {
            if (laterSum > hazardSum)
            {
                Failed += InService * -Elementary.Expm1(hazardSum - laterSum);
                hazardSum = laterSum;
                whole = Math.Exp(-laterSum);
            }
        }
    }
}
