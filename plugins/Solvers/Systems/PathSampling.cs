using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Systems;

/// <summary>
/// The probability of a linear system, as a sum over the disjoint paths of its diagram. Each is a polyhedron, times an exact probability of
/// basic events. Each round shares its samples by the scatter that the last one saw, and stands alone.
/// </summary>
internal sealed class PathSampling(LinearSystem system, TreeDiagram diagram, IReadOnlyList<TreePath> paths, RandomSource random)
{
    public const int MostPaths = 3000;

    private const double AimedCov = 0.002;
    private const double AcceptedCov = 0.02;
    private const double MostCoordinates = 3e7;
    private const int FirstRound = 20_000;
    private const int LeastEach = 8;
    private const int KeptPoints = 10_000;

    private readonly List<Polyhedron> polyhedra =
        [.. paths.Select(path => new Polyhedron(path.States.Select(state => system.SpaceOf(state.Leaf, state.Occurs))))];

    public Estimate Solve(CancellationToken cancellation)
    {
        var found = paths.Select(_ => (Mean: 1.0, Std: 1.0, Count: 0)).ToList();
        for (var samples = FirstRound; ; samples *= 4)
        {
            cancellation.ThrowIfCancellationRequested();
            var needs = found.ConvertAll(path => Math.Max(path.Std, 0.1 * path.Mean));
            var total = Math.Max(needs.Sum(), double.Epsilon);
            found = [.. needs.Select((need, path) => Sample(path, LeastEach + (int)(samples * (0.9 * need / total + 0.1 / paths.Count))))];

            var probability = found.Sum(path => path.Mean);
            var cov = probability > 0 ? Math.Sqrt(found.Sum(path => Math.Pow(path.Std / probability, 2) / path.Count)) : 0;
            if ((cov <= AimedCov && samples > FirstRound) || 4.0 * samples * polyhedra.Select(path => path.Rank).DefaultIfEmpty().Max() > MostCoordinates)
            {
                var estimate = new Estimate(Math.Min(probability, 1)).With("cov", cov);
                return estimate with
                {
                    Region = Failures(found.ConvertAll(path => path.Mean)),
                    Doubt = cov <= AcceptedCov ? null : "The probability of the planes could not be integrated precisely. Use 'auto'.",
                };
            }
        }
    }

    private (double Mean, double Std, int Count) Sample(int path, int count)
    {
        var stream = random.NextStream();
        var y = new double[polyhedra[path].Rank];
        var weights = new double[count];
        for (var sample = 0; sample < count; sample++)
        {
            stream.Uniform((long)sample * y.Length, y);
            weights[sample] = polyhedra[path].Draw(y);
        }

        // Scaled, because the square of a small probability would underflow.
        var mean = weights.Average();
        var cov = mean > 0 ? Math.Sqrt(weights.Sum(weight => Math.Pow(weight / mean - 1, 2)) / (count - 1)) : 0;
        var probability = mean * diagram.ProbabilityOf(paths[path].Remainder);
        return (probability, cov * probability, count);
    }

    /// <summary>Weighted points of the whole failure region, with the basic events drawn to suit each path.</summary>
    private FailureSample Failures(List<double> probabilities)
    {
        var failures = new FailureSample(system.Dimension);
        var chosen = random.Resample(probabilities, Math.Clamp(1_000_000 / system.Dimension, 500, KeptPoints));
        foreach (var path in chosen)
        {
            var y = random.Uniforms(polyhedra[path].Rank);
            var weight = polyhedra[path].Draw(y) * diagram.ProbabilityOf(paths[path].Remainder) / probabilities[path];
            var point = polyhedra[path].PointAt(y, random.Normals(system.Dimension));
            foreach (var space in diagram.Draw(paths[path].Remainder, random).Select(state => system.SpaceOf(state.Leaf, state.Occurs)))
            {
                var beyond = Polyhedron.Within(space.Beta, double.PositiveInfinity, space.Probability, random.Uniforms(1)[0]);
                point = point.Plus(beyond - space.Alpha.Dot(point), space.Alpha);
            }

            failures.Add(new(point, weight));
        }

        return failures;
    }
}
