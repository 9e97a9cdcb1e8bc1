using ReliabilityFramework.Inspection.Parts;

namespace ReliabilityFramework.Inspection.Risk;

/// <summary>
/// Follows one sampled part through its service. Loads and detections are not sampled but carried as probabilities, so that each sample
/// adds smoothly to every figure. One object serves one thread.
/// </summary>
internal sealed class History(Service service)
{
    private readonly Overloads overloads = new(service.FlightLength);
    private readonly List<(double Time, Procedure Method)> visits = [];
    private readonly List<double> rejections = [];
    private double life;

    /// <summary>Asks the model all that is needed. It may throw.</summary>
    public void Read(Func<IModel> load)
    {
        life = Damage().Life();
        var part = load() as Part;
        service.ListVisits(part, visits);
        overloads.Follow(part?.Load is { } loads ? age => loads.Breaks(SizeAt(age)) : null, Math.Min(life * (1 - 1e-9), service.Until));
        rejections.Clear();
        foreach (var start in service.Starts)
        {
            foreach (var (time, method) in visits)
            {
                var age = time - start;
                var isMade = age > 0 && time < service.Until;
                rejections.Add(isMade ? method.Rejection(method.SeesInitial ? SizeAt(0) : age < life ? SizeAt(age) : double.PositiveInfinity) : 0);
            }
        }

        IDamageModel Damage() => (IDamageModel)load();

        double SizeAt(double age) => Damage().SizeAt(age) is var size && size >= 0 ? size : throw new ArithmeticException($"the size at {age:G6} is {size}.");
    }

    /// <summary>Takes a failed evaluation for a part that fails at once.</summary>
    public void ReadUnknown()
    {
        life = 0;
        visits.Clear();
        overloads.Follow(null, 0);
    }

    public void AddTo(Cohort cohort, int entry, double weight)
    {
        var (start, times) = (service.Starts[entry], service.Times);
        var (kept, failed, whole, unbroken, next) = (weight, 0.0, 0.0, 1.0, 0);
        var keptAtEnd = kept;
        cohort.Failed[0] += life <= 0 && start == 0 ? weight : 0;
        for (var step = 1; step < times.Length; step++)
        {
            for (; next < visits.Count && visits[next].Time < times[step]; next++)
            {
                var inspected = Advance(visits[next].Time - start);
                var rejection = rejections[entry * visits.Count + next];
                cohort.Inspected[next] += visits[next].Time > start ? inspected : 0;
                cohort.Rejected[next] += inspected * rejection;
                cohort.RejectedLincoln[next] += kept * rejection;
                kept *= 1 - rejection;
                keptAtEnd = visits[next].Time - start < life ? kept : keptAtEnd;
            }

            if (times[step] > start)
            {
                var age = times[step] - start;
                var (rate, sum) = age < life ? overloads.At(age) : (double.PositiveInfinity, 0);
                var breaks = rate == 0 ? 0 : -Elementary.Expm1(-rate);
                cohort.InService[step] += AdvanceTo(age < life ? sum : double.PositiveInfinity);
                cohort.Failed[step] += failed;
                cohort.Lincoln[step] += kept * breaks;
                cohort.Failing[step] += (age < life && breaks > 0 ? kept * breaks * Math.Exp(Math.Min(0, rate - sum)) : 0) + keptAtEnd * Ending(age, step);
            }
        }

        double Advance(double age) => age <= 0 ? kept : AdvanceTo(age < life ? overloads.At(age).Sum : double.PositiveInfinity);

        // 'whole' is −ln of the probability that the part is still whole, which is 'unbroken'. This returns the weight that is in service.
        double AdvanceTo(double sum)
        {
            if (sum > whole)
            {
                failed += kept * unbroken * -Elementary.Expm1(whole - sum);
                (whole, unbroken) = (sum, Math.Exp(-sum));
            }

            return kept * unbroken;
        }
    }

    /// <summary>
    /// Hardly any sample's life ends in one given flight, so those that end within a step of it stand for it. Both kernels are exact where the
    /// density of lives is linear. The second looks only back, because an inspection or the end of service follows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Ending(double age, int step)
    {
        var length = service.Times[step] - service.Times[step - 1];
        return Math.Abs(age - life) < length ? Kernel((age - life) / length, length, service.IsInterior[step]) : 0;
    }

    private double Kernel(double back, double length, bool isInterior)
    {
        var kernel = isInterior ? 1 - Math.Abs(back) : back >= 0 ? 6 * (1 - back) * (1 - 2 * back) : 0;
        return kernel != 0 && life > 0 ? Math.Exp(-overloads.At(life).Sum) * kernel * service.FlightLength / length : 0;
    }
}
