namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>A local search for one design point, from a start at which the margin is known.</summary>
internal delegate SearchOutcome LocalSearch(Margin margin, double[] start, double value);

/// <summary>
/// Finds every design point that matters, for a margin whose origin is safe. After the first search it probes the other directions,
/// and searches again from each failure that the points so far do not explain. Distances are in standard deviations.
/// </summary>
internal sealed class MultipleDesignPointSearch(Margin margin, LocalSearch search, bool keepsFarPoints = false)
{
    private const int MostSearches = 10;
    private const int MostRestarts = 2;
    private const double RestartDistance = 1.5;
    private const double ScanDeviation = 2.5;

    /// <summary>The random points with which to look for failure where no search has found any.</summary>
    private const int BlindScan = 200;

    /// <summary>How finely the edge of a region is located, and how near two points are taken for one.</summary>
    private const double Resolution = 0.1;

    /// <summary>The cosine above which two directions are taken for one.</summary>
    private const double SameDirection = 0.99;

    /// <summary>The origin is safe, so a plane may lie behind it by rounding only.</summary>
    private const double LeastBeta = -0.05;

    // The parts of a known point's probability below which another design point, and an unexplained failure, are of no interest.
    private const double UsualNegligiblePoint = 0.005;
    private const double FarNegligiblePoint = 1e-6;
    private const double NegligibleUnexplained = 0.1;

    private readonly List<DesignPoint> points = [];
    private readonly List<double[]> unexplained = [];
    private int searches;

    private double NegligiblePoint => keepsFarPoints ? FarNegligiblePoint : UsualNegligiblePoint;

    private RandomSource Random => margin.Limit.Random;

    /// <param name="atOrigin">The margin at the origin.</param>
    /// <param name="scan">The number of random points with which to look for failure, beside the probes.</param>
    /// <param name="known">The outcome of a search that has been made already.</param>
    public DesignPointSet Run(double atOrigin, int scan, SearchOutcome? known = null)
    {
        var first = known ?? search(margin, new double[margin.Dimension], atOrigin);
        if (double.IsNaN(atOrigin))
        {
            return new(margin, points, unexplained, first);
        }

        if (!Accept(first))
        {
            first = first with { WhyStopped = first.WhyStopped ?? "the limit state is crossed again, nearer to the medians" };
            Restart();
        }

        var modes = TowardsModes();
        var failures = FailuresAmong([.. Probes(), .. modes, .. RandomPoints(scan)]);
        Explain(failures);
        FollowModes(failures.FindAll(modes.Contains));

        // The nearest point may now be another one, with directions of its own to probe.
        if (points.Count > 1 || (points.Count == 1 && first.WhyStopped is not null))
        {
            Explain(FailuresAmong(Probes()));
        }

        Prune();
        return new(margin, points, unexplained, first);
    }

    private bool MaySearchAgain() => searches++ < MostSearches;

    private SearchOutcome SearchFrom(double[] start) => search(margin, start, margin.At(start)[0]);

    /// <summary>A flat or symmetric start gives no direction, so it is left for points off the axes.</summary>
    private void Restart()
    {
        for (var attempt = 0; attempt < MostRestarts && points.Count == 0; attempt++)
        {
            searches++;
            Accept(SearchFrom(Random.Normals(margin.Dimension).Unit().Times(RestartDistance)));
        }
    }

    /// <returns>Whether the outcome is a design point, new or not.</returns>
    private bool Accept(SearchOutcome outcome)
    {
        if (outcome is not { WhyStopped: null, Last: { Plane.Beta: > LeastBeta } found })
        {
            return false;
        }

        var sameWithin = Resolution * Math.Max(1, found.Plane.Beta) + 10 * margin.Tolerance;
        if (points.Exists(known => known.Plane.Nearest.DistanceTo(found.Plane.Nearest) <= sameWithin))
        {
            return true;
        }

        var point = new DesignPoint(margin, found);
        points.Add(point);
        foreach (var start in point.NearerStarts)
        {
            if (MaySearchAgain())
            {
                Accept(SearchFrom(start));
            }
        }

        return true;
    }

    /// <summary>The opposite direction and those across, as far out as a region could matter. In two variables, the diagonals too.</summary>
    private List<double[]> Probes()
    {
        if (points.MinBy(point => point.Plane.Beta)?.Plane is not { } nearest)
        {
            return [];
        }

        List<double[]> directions = [.. nearest.Alpha.Tangents().SelectMany(tangent => new[] { tangent, tangent.Times(-1) })];
        if (margin.Dimension == 2)
        {
            directions.AddRange(directions.ConvertAll(tangent => tangent.Minus(nearest.Alpha).Unit()));
        }

        directions.Add(nearest.Alpha.Times(-1));
        var radius = -StandardNormal.Quantile(NegligiblePoint * nearest.Probability);
        return directions.ConvertAll(direction => direction.Times(radius));
    }

    /// <summary>The search follows the mode of a min or max that decides at the medians. Each other one is probed along its own gradient.</summary>
    private List<double[]> TowardsModes()
    {
        const double Step = 0.25;
        if (points.MinBy(point => point.Plane.Beta)?.Plane is not { } nearest || margin.Limit.Opened.Value is not { Leaves.Count: > 1 } opened)
        {
            return [];
        }

        var radius = -StandardNormal.Quantile(NegligiblePoint * nearest.Probability);
        List<double[]> known = [nearest.Alpha, nearest.Alpha.Times(-1)];
        var probes = new List<double[]>();
        foreach (var values in opened.LeavesAt([new double[margin.Dimension], .. Points.UnitAxes(margin.Dimension).Select(axis => axis.Times(Step))]))
        {
            var downhill = values[1..].Select(value => margin.Limit.MarginOf(values[0]) - margin.Limit.MarginOf(value)).ToArray().Unit();
            if (downhill.All(double.IsFinite) && known.TrueForAll(direction => direction.Dot(downhill) < SameDirection))
            {
                known.Add(downhill);
                probes.Add(downhill.Times(radius));
            }
        }

        return probes;
    }

    private IEnumerable<double[]> RandomPoints(int asked)
    {
        var blind = margin.Limit.IsCostly ? 10 + 2 * margin.Dimension : BlindScan;
        var count = points.Count > 0 ? asked : Math.Max(asked, blind);
        return Random.Normals(count * margin.Dimension).Chunk(margin.Dimension).Select(u => u.Times(ScanDeviation));
    }

    /// <summary>The candidates that fail, nearest first.</summary>
    private List<double[]> FailuresAmong(List<double[]> candidates)
    {
        List<(double[] Point, double Value)> probes = [.. candidates.Zip(margin.At(candidates)).OrderBy(probe => probe.First.Norm())];

        // Where the model has no value, its edge is sought, so that the failed bounds tell how much that matters.
        var nearestUnknown = probes.FindIndex(probe => double.IsNaN(probe.Value));
        if (nearestUnknown >= 0)
        {
            EdgeTowards(probes[nearestUnknown].Point, double.IsNaN);
        }

        return [.. probes.Where(probe => probe.Value < 0).Select(probe => probe.Point)];
    }

    private void Explain(List<double[]> failures)
    {
        foreach (var failure in failures)
        {
            if (IsCovered(failure))
            {
                continue;
            }

            // With no search left, the failure stays unexplained, and that withdraws the answer.
            var maySearch = MaySearchAgain();
            var (edge, value) = EdgeTowards(failure, found => found < 0);
            if (!Matters(edge.Norm(), NegligiblePoint) || IsCovered(edge))
            {
                continue;
            }

            var isDesignPoint = maySearch && Accept(search(margin, edge, value));
            if (!isDesignPoint || !IsCovered(edge))
            {
                unexplained.Add(edge);
            }
        }
    }

    /// <summary>A mode at a slant to a known plane can pass for that plane's curvature, but it has a design point of its own.</summary>
    private void FollowModes(List<double[]> failures)
    {
        foreach (var failure in failures)
        {
            if (points.TrueForAll(known => known.Plane.Alpha.Dot(failure.Unit()) < SameDirection) && MaySearchAgain())
            {
                var (edge, value) = EdgeTowards(failure, found => found < 0);
                Accept(search(margin, edge, value));
            }
        }
    }

    /// <summary>Whether a point lies beyond a known plane, and is no nearer to the origin than that plane.</summary>
    private bool IsCovered(double[] point)
    {
        // A curved limit state leaves its plane, and the more so the farther out.
        const double CurvatureAllowed = 0.35;
        var distance = point.Norm();
        var slack = Math.Min(1, CurvatureAllowed * distance);
        return points.Select(known => known.Plane)
            .Concat(unexplained.Select(edge => new HalfSpace(edge.Unit(), edge.Norm())))
            .Any(plane => plane.Alpha.Dot(point) > plane.Beta - slack && distance > plane.Beta - Resolution);
    }

    private bool Matters(double distance, double negligible) =>
        points.TrueForAll(point => StandardNormal.Cdf(-distance) >= negligible * point.Plane.Probability);

    /// <summary>The point of a region that is next to its edge, by bisection between the origin and a point inside.</summary>
    private (double[] Point, double Value) EdgeTowards(double[] point, Func<double, bool> isInside)
    {
        // Both are parts of the way to the point.
        var outside = 0.0;
        var inside = 1.0;
        double? valueInside = null;
        while ((inside - outside) * point.Norm() > Resolution)
        {
            var middle = 0.5 * (outside + inside);
            var value = margin.At(point.Times(middle))[0];
            if (isInside(value))
            {
                inside = middle;
                valueInside = value;
            }
            else
            {
                outside = middle;
            }
        }

        return (point.Times(inside), valueInside ?? margin.At(point)[0]);
    }

    private void Prune()
    {
        // A point that is no minimum gives way to the nearer ones beside it.
        var nearest = points.Select(point => point.Plane.Beta).DefaultIfEmpty().Min();
        var dropped = points.FindAll(
            point => !Matters(point.Plane.Beta, NegligiblePoint) || (point.NearerStarts.Any() && point.Plane.Beta > nearest));
        points.RemoveAll(dropped.Contains);
        points.Sort((a, b) => a.Plane.Beta.CompareTo(b.Plane.Beta));
        unexplained.RemoveAll(edge => !Matters(edge.Norm(), NegligibleUnexplained));
    }
}
