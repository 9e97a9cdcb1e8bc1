using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>What a <see cref="MultipleDesignPointSearch"/> has found.</summary>
/// <param name="Margin">The function that was searched.</param>
/// <param name="Points">The design points, nearest first.</param>
/// <param name="Unexplained">Points of the limit state from which no search reached a design point that covers them.</param>
/// <param name="FromOrigin">Where the first search ended, and what stopped it.</param>
internal sealed record DesignPointSet(Margin Margin, IReadOnlyList<DesignPoint> Points, IReadOnlyList<double[]> Unexplained, SearchOutcome FromOrigin)
{
    /// <summary>Why the design points are not the whole story, or null.</summary>
    public string? Doubt
    {
        get
        {
            if (Points.Count == 0)
            {
                return FromOrigin.WhyStopped;
            }

            return Unexplained.Count == 0
                ? null
                : $"there is failure at a distance of {Unexplained.Min(point => point.Norm()):0.##} that no design point accounts for";
        }
    }

    /// <summary>The rough factor by which curvature changes the first-order probability.</summary>
    public double Correction =>
        Points.Sum(point => point.Plane.Probability * point.Correction) / Points.Sum(point => point.Plane.Probability);

    /// <summary>Where to sample, each place with its first-order probability.</summary>
    public IReadOnlyList<(double[] Centre, double Share)> Centres =>
    [
        .. from centre in Points.Select(point => point.Plane.Nearest).Concat(Unexplained)
           select (centre, StandardNormal.Cdf(-centre.Norm()) + double.Epsilon),
    ];

    /// <summary>The union of the design points' half-spaces, each moved to have the probability that a method gives it.</summary>
    public Estimate Union(Func<DesignPoint, double>? probabilityOf = null)
    {
        if (Points.Count == 0)
        {
            return BestGuess();
        }

        List<HalfSpace> planes = [.. Points.Select(point => point.Plane)];
        var moved = probabilityOf is null
            ? planes
            : Points.Select(point => point.Plane with { Beta = -StandardNormal.Quantile(Math.Min(1, probabilityOf(point))) });
        var estimate = new Estimate(new HalfSpaces(moved).Probability)
        {
            Beta = probabilityOf is null ? planes[0].Beta : null,
            DesignPoint = planes[0].Nearest,
            Region = new HalfSpaces(planes),
            Doubt = Doubt is null ? null : $"The answer is incomplete: {Doubt}. Try 'auto'.",
        };
        if (planes.Count > 1)
        {
            var distances = string.Join(", ", planes.Select(plane => $"{plane.Beta:0.###}"));
            var warning = $"There are {planes.Count} design points, at distances of {distances}. "
                + "The probability is that of all together, and there may be more: check with 'auto'.";
            estimate = estimate.With("designPoints", planes.Count) with { Warnings = [warning] };
        }

        return Margin.WithFailedPoints(estimate, planes);
    }

    /// <summary>With no design point: the nearest failure that was seen, or else the plane at which the first search ended.</summary>
    private Estimate BestGuess()
    {
        var beta = double.NaN;
        if (Unexplained.Count > 0)
        {
            beta = Unexplained.Min(point => point.Norm());
        }
        else if (FromOrigin.Last is { Plane.Beta: >= 0 } last)
        {
            beta = last.Plane.Beta;
        }

        return new(StandardNormal.Cdf(-beta)) { Doubt = $"No design point was found: {FromOrigin.WhyStopped}. Try 'auto'." };
    }
}
