using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.DesignPoints;

internal delegate SearchOutcome Search(Margin margin, double[] start, double value);

/// <summary>
/// Every design point that matters, for a limit whose origin is safe. After the first search it probes the other directions, and
/// searches again from each failure that the points so far do not explain.
/// </summary>
internal sealed class DesignPointSet
{
    private const int MostSearches = 10;
    private const double ScanDeviation = 2.5;

    /// <summary>A region with less than this part of the probability is of no interest.</summary>
    private const double Negligible = 0.005;

    private readonly Margin margin;
    private readonly Search search;
    private readonly List<DesignPoint> points = [];

    /// <summary>Points of the limit state from which no search reached a design point that covers them.</summary>
    private readonly List<double[]> strays = [];
    private int searches;

    /// <param name="margin">The limit.</param>
    /// <param name="atOrigin">The margin at the origin.</param>
    /// <param name="scan">The number of random points with which to look for failure, beside the probes.</param>
    /// <param name="search">The local search.</param>
    /// <param name="first">The outcome of a search that has been made already.</param>
    public DesignPointSet(Margin margin, double atOrigin, int scan, Search search, SearchOutcome? first = null)
    {
        this.margin = margin;
        this.search = search;
        (Last, WhyStopped) = first ?? search(margin, new double[margin.Dimension], atOrigin);
        if (double.IsNaN(atOrigin))
        {
            return;
        }

        if (!Accept(new(Last, WhyStopped)))
        {
            WhyStopped ??= "the limit state is crossed again, nearer to the medians";
            Restart();
        }

        var looks = points.Count > 0 ? scan : Math.Max(scan, margin.Limit.IsExternal ? 10 + 2 * margin.Dimension : 200);
        Explain(Failures([.. Probes(), .. margin.Limit.Random.Normals(looks * margin.Dimension).Chunk(margin.Dimension).Select(u => u.Times(ScanDeviation))]));
        if (points.Count > 0 && (WhyStopped is not null || points.Count > 1))
        {
            Explain(Failures(Probes()));
        }

        Prune();
    }

    /// <summary>The design points, nearest first.</summary>
    public IReadOnlyList<DesignPoint> Points => points;

    /// <summary>Where the search from the origin ended.</summary>
    public Linearisation? Last { get; }

    /// <summary>What stopped the search from the origin.</summary>
    public string? WhyStopped { get; }

    /// <summary>Why the design points are not the whole story, or null.</summary>
    public string? Doubt => points.Count == 0 ? WhyStopped
        : strays.Count > 0 ? $"there is failure at a distance of {strays.Min(stray => stray.Norm()):0.##} that no design point accounts for"
        : null;

    /// <summary>The rough factor by which curvature changes the first-order probability.</summary>
    public double Correction => points.Sum(point => point.Plane.Probability * point.Correction) / points.Sum(point => point.Plane.Probability);

    /// <summary>Where to sample, each place with its first-order probability.</summary>
    public IReadOnlyList<(double[] Centre, double Share)> Centres =>
        [.. points.Select(point => point.Plane.Nearest).Concat(strays).Select(centre => (centre, StandardNormal.Cdf(-centre.Norm()) + double.Epsilon))];

    /// <summary>The union of the design points' half-spaces, each moved to have the probability that a method gives it.</summary>
    public Estimate Union(Func<DesignPoint, double>? probabilityOf = null)
    {
        if (points.Count == 0)
        {
            var nearest = strays.MinBy(stray => stray.Norm());
            var beta = nearest?.Norm() ?? (Last?.Plane.Beta is >= 0 and var lastBeta ? lastBeta : double.NaN);
            return new(StandardNormal.Cdf(-beta)) { Doubt = $"No design point was found: {WhyStopped}. Try 'auto'." };
        }

        var planes = points.ConvertAll(point => point.Plane);
        var moved = probabilityOf is null
            ? planes
            : points.ConvertAll(point => point.Plane with { Beta = -StandardNormal.Quantile(Math.Min(1, probabilityOf(point))) });
        var estimate = new Estimate(new HalfSpaces(moved).Probability)
        {
            Beta = probabilityOf is null ? planes[0].Beta : null,
            DesignPoint = planes[0].Nearest,
            Region = new HalfSpaces(planes),
            Doubt = Doubt is null ? null : $"The answer is incomplete: {Doubt}. Try 'auto'.",
            Warnings = points.Count == 1 ? [] :
            [
                $"There are {points.Count} design points, at distances of {string.Join(", ", planes.Select(plane => $"{plane.Beta:0.###}"))}. "
                + "The probability is that of all together, and there may be more: check with 'auto'.",
            ],
        };
        return margin.WithFailedPoints(points.Count == 1 ? estimate : estimate.With("designPoints", points.Count), planes);
    }

    /// <summary>A flat or symmetric start gives no direction, so it is left for points off the axes.</summary>
    private void Restart()
    {
        for (var attempt = 0; attempt < 2 && points.Count == 0; attempt++)
        {
            var start = margin.Limit.Random.Normals(margin.Dimension).Unit().Times(1.5);
            searches++;
            Accept(search(margin, start, margin.At(start)[0]));
        }
    }

    /// <returns>Whether the outcome is a design point, new or not.</returns>
    private bool Accept(SearchOutcome outcome)
    {
        if (outcome is not { WhyStopped: null, Last: { Plane.Beta: > -0.05 } found })
        {
            return false;
        }

        if (points.TrueForAll(known => known.Plane.Nearest.DistanceTo(found.Plane.Nearest) > 0.1 * Math.Max(1, found.Plane.Beta) + 10 * margin.Tolerance))
        {
            var point = new DesignPoint(margin, found);
            points.Add(point);
            foreach (var start in point.NearerStarts.TakeWhile(_ => searches++ < MostSearches))
            {
                Accept(search(margin, start, margin.At(start)[0]));
            }
        }

        return true;
    }

    /// <summary>The opposite direction and those across, as far out as a region could matter. In two variables, the diagonals too.</summary>
    private List<double[]> Probes()
    {
        if (points.MinBy(point => point.Plane.Beta)?.Plane is not { } plane)
        {
            return [];
        }

        List<double[]> across = [.. plane.Alpha.Tangents().SelectMany(tangent => new[] { tangent, tangent.Times(-1) })];
        var diagonals = margin.Dimension == 2 ? across.Select(tangent => tangent.Minus(plane.Alpha).Unit()) : [];
        var radius = -StandardNormal.Quantile(Negligible * plane.Probability);
        return [.. across.Concat(diagonals).Append(plane.Alpha.Times(-1)).Select(direction => direction.Times(radius))];
    }

    private List<double[]> Failures(List<double[]> candidates)
    {
        var probes = candidates.Zip(margin.At(candidates)).OrderBy(probe => probe.First.Norm()).ToList();

        // Where the model fails, its edge is sought, so that the failed bounds tell how much that matters.
        if (probes.Find(probe => double.IsNaN(probe.Second)).First is { } failed)
        {
            EdgeTowards(failed, double.IsNaN);
        }

        return [.. probes.Where(probe => probe.Second < 0).Select(probe => probe.First)];
    }

    private void Explain(List<double[]> failures)
    {
        foreach (var failure in failures.Where(failure => !IsCovered(failure)).TakeWhile(_ => searches++ < MostSearches))
        {
            var (edge, value) = EdgeTowards(failure, found => found < 0);
            if (Matters(edge.Norm()) && !IsCovered(edge) && !(Accept(search(margin, edge, value)) && IsCovered(edge)))
            {
                strays.Add(edge);
            }
        }
    }

    /// <summary>Whether a point lies beyond a known plane, moved inward by up to 1 for its curvature, and is no nearer than that plane.</summary>
    private bool IsCovered(double[] point) => points.Select(known => known.Plane).Concat(strays.Select(stray => new HalfSpace(stray.Unit(), stray.Norm())))
        .Any(plane => plane.Alpha.Dot(point) > plane.Beta - Math.Min(1, 0.35 * point.Norm()) && point.Norm() > plane.Beta - 0.1);

    private bool Matters(double distance, double share = Negligible) =>
        points.TrueForAll(point => StandardNormal.Cdf(-distance) >= share * point.Plane.Probability);

    /// <summary>The point of a region that is next to its edge, by bisection between the origin and a point inside.</summary>
    private (double[] Point, double Value) EdgeTowards(double[] failure, Func<double, bool> isInside)
    {
        var (safe, failed, value) = (0.0, 1.0, (double?)null);
        while ((failed - safe) * failure.Norm() > 0.1)
        {
            var middle = 0.5 * (safe + failed);
            var found = margin.At(failure.Times(middle))[0];
            (safe, failed, value) = isInside(found) ? (safe, middle, found) : (middle, failed, value);
        }

        return (failure.Times(failed), value ?? margin.At(failure)[0]);
    }

    private void Prune()
    {
        // A point that is no minimum gives way to the nearer ones beside it.
        var nearest = points.Select(point => point.Plane.Beta).DefaultIfEmpty().Min();
        var dropped = points.FindAll(point => !Matters(point.Plane.Beta) || (point.NearerStarts.Any() && point.Plane.Beta > nearest));
        points.RemoveAll(dropped.Contains);
        points.Sort((a, b) => a.Plane.Beta.CompareTo(b.Plane.Beta));
        strays.RemoveAll(stray => !Matters(stray.Norm(), share: 0.1));
    }
}
