namespace ReliabilityFramework.Solvers.Surrogates.Kriging;

/// <summary>A process of a transformed margin, over <c>Unit</c>. Of two choices for the same data, the one of lower cost is the likelier.</summary>
internal sealed record Choice(GaussianProcess Process, double[] LogLengths, Transform Transform, double Unit, double Cost);

/// <summary>Finds the lengths, and the bound of a logarithmic transform, that make some margins likeliest.</summary>
internal sealed class Training(IReadOnlyList<double[]> points, double[] margins, double nugget)
{
    private const int MostSteps = 25;

    // A normal prior on each log length, and hard limits.
    private const double PriorDeviation = 1.5;
    private static readonly double PriorCentre = Math.Log(4);
    private static readonly (double Least, double Most) LogLengths = (Math.Log(0.2), Math.Log(100));

    /// <summary>Quasi-Newton steps on the log lengths, halved until they help.</summary>
    public Choice? BestLengths(Transform transform, double[] start)
    {
        var best = Try(transform, start);
        var hessian = new InverseHessian();
        var gradient = best is null ? [] : Gradient(best);
        for (var step = 0; step < MostSteps && best is not null && gradient.Norm() > 0.05; step++)
        {
            var direction = hessian.Times(gradient);
            var longest = Math.Min(1, 1 / direction.Max(Math.Abs));
            var next = Enumerable.Range(0, 6)
                .Select(halving => Try(transform, best.LogLengths.Plus(-Math.ScaleB(longest, -halving), direction)))
                .FirstOrDefault(other => other?.Cost < best.Cost);
            if (next is null || best.Cost - next.Cost < 0.01)
            {
                return next ?? best;
            }

            var nextGradient = Gradient(next);
            hessian.Update(next.LogLengths.Minus(best.LogLengths), nextGradient.Minus(gradient), leastCurvature: 1e-3);
            (best, gradient) = (next, nextGradient);
        }

        return best;
    }

    /// <summary>The logarithm whose bound lies beyond all margins on one side. The gap is searched by decades, and then by halving.</summary>
    public Logarithm BestLogarithm(int side, double scale, double[] logLengths)
    {
        var extreme = Math.Max(0, margins.Max(margin => side * margin));
        Logarithm WithGap(double exponent) => new(side * (extreme + Math.Pow(10, exponent) * (extreme > 0 ? extreme : scale)));
        (double Exponent, double Cost) At(double exponent) => (exponent, Try(WithGap(exponent), logLengths)?.Cost ?? double.PositiveInfinity);

        var best = Enumerable.Range(-6, 8).Select(decade => At(decade)).MinBy(trial => trial.Cost);
        for (var step = 0.5; step > 0.01; step /= 2)
        {
            best = new[] { best, At(best.Exponent - step), At(best.Exponent + step) }.MinBy(trial => trial.Cost);
        }

        return WithGap(best.Exponent);
    }

    /// <summary>The cost's gradient, less the parts that push against a limit.</summary>
    private static double[] Gradient(Choice choice) =>
    [
        .. from pair in choice.Process.MisfitGradient().Zip(choice.LogLengths)
           let slope = pair.First + (pair.Second - PriorCentre) / (PriorDeviation * PriorDeviation)
           select (slope < 0 ? pair.Second >= LogLengths.Most : pair.Second <= LogLengths.Least) ? 0 : slope,
    ];

    /// <summary>The process with these lengths; null if there is none.</summary>
    public Choice? Try(Transform transform, double[] logLengths)
    {
        logLengths = Array.ConvertAll(logLengths, length => Math.Clamp(length, LogLengths.Least, LogLengths.Most));
        var values = Array.ConvertAll(margins, transform.Apply);
        var unit = values.Average(Math.Abs);

        // The Jacobian makes the likelihoods of different transforms comparable. The trend takes its share of the freedom.
        var logJacobian = margins.Average(margin => transform.LogSlope(margin) - Math.Log(unit)) * (margins.Length - logLengths.Length - 1);
        var prior = logLengths.Sum(length => 0.5 * Math.Pow((length - PriorCentre) / PriorDeviation, 2));
        return GaussianProcess.Fit(points, values.Times(1 / unit), logLengths, nugget) is { Misfit: < double.PositiveInfinity } process
            ? new(process, logLengths, transform, unit, process.Misfit + prior - logJacobian)
            : null;
    }
}
