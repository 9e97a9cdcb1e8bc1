using System.Numerics.Tensors;

namespace ReliabilityFramework.Inspection.Risk;

/// <summary>Weighted sums over parts, at the end of each step and before any inspection then. There is one cohort for each time of entry.</summary>
internal sealed class CohortSums(Service service)
{
    public Cohort[] Cohorts { get; } = [.. service.Starts.Select(_ => new Cohort(service.Times.Length, service.Visits.Count))];

    public double Weight { get; set; }

    /// <summary>The weight of the failed evaluations.</summary>
    public double Unknown { get; set; }

    public void Add(CohortSums other, double factor = 1)
    {
        Weight += factor * other.Weight;
        Unknown += factor * other.Unknown;
        foreach (var (mine, theirs) in Cohorts.Zip(other.Cohorts))
        {
            TensorPrimitives.MultiplyAdd<double>(theirs.Sums, factor, mine.Sums, mine.Sums);
        }
    }
}

/// <summary>The parts that entered service at one time.</summary>
internal sealed class Cohort(int times, int visits)
{
    public double[] Sums { get; } = new double[4 * times + 3 * visits];

    /// <summary>Has failed so far.</summary>
    public Span<double> Failed => Sums.AsSpan(0, times);

    /// <summary>Has neither failed nor been rejected.</summary>
    public Span<double> InService => Sums.AsSpan(times, times);

    /// <summary>Fails in this very flight.</summary>
    public Span<double> Failing => Sums.AsSpan(2 * times, times);

    /// <summary>Would break in this flight, whether or not it has broken before.</summary>
    public Span<double> Lincoln => Sums.AsSpan(3 * times, times);

    public Span<double> Inspected => Sums.AsSpan(4 * times, visits);

    public Span<double> Rejected => Sums.AsSpan(4 * times + visits, visits);

    /// <summary>Rejected, among the parts of the Lincoln form.</summary>
    public Span<double> RejectedLincoln => Sums.AsSpan(4 * times + 2 * visits, visits);
}
