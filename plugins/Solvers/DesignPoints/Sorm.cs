using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>
/// The limit state as a paraboloid at each design point. Its principal curvatures κ are positive where it bends away from the
/// origin. Three asymptotic formulas give its probability, and their agreement is the check.
/// </summary>
[Extension("sorm", "Second-order reliability method: FORM corrected for curvature, by the formulas of Breitung, Hohenbichler and Tvedt.")]
internal sealed class Sorm() : DesignPointSolver("sorm")
{
    /// <summary>As a factor 1 + βκ nears zero, the formulas run to infinity.</summary>
    private const double LeastFactor = 0.1;

    private const double Agreement = 1.3;

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        base.Check(question, mistakes);
        question.RequireAtMost(200, Name, mistakes);
    }

    protected override Estimate Approximate(Margin margin, DesignPointSet designPoints)
    {
        var curvatures = designPoints.Points.ToDictionary(point => point, point => Curvatures(margin, point));
        if (curvatures.Any(entry => !entry.Value.All(kappa => 1 + (entry.Key.Plane.Beta + 1) * kappa > 0 && 1 + entry.Key.Plane.Beta * kappa > LeastFactor)))
        {
            return designPoints.Union() with
            {
                Doubt = "The limit state bends round the origin too closely for SORM, or is not smooth. This is FORM's answer. Try 'auto'.",
            };
        }

        double Union(Func<double, double[], double> formula) =>
            designPoints.Union(point => Math.Max(0, formula(point.Plane.Beta, curvatures[point]))).Probability;
        var (breitung, hohenbichler, tvedt) = (Union(Breitung), Union(Hohenbichler), Union(Tvedt));
        var estimate = designPoints.Union(point => (tvedt > 0 ? Tvedt : (Func<double, double[], double>)Hohenbichler)(point.Plane.Beta, curvatures[point]));

        // The bends that the survey measured a whole step away must tell the same story as the curvatures at the point.
        var rough = designPoints.Union().Probability * designPoints.Correction;
        var doubt = Ratio(tvedt, hohenbichler) > Agreement || Ratio(rough, hohenbichler) > 2 * Agreement
            ? "The second-order formulas disagree, or the limit state is no paraboloid near the design point. Try 'auto'."
            : null;
        return estimate with
        {
            Doubt = estimate.Doubt ?? doubt,
            Alternatives = estimate.Alternatives.Add("form", designPoints.Union().Probability)
                .Add("breitung", breitung)
                .Add("hohenbichler", hohenbichler)
                .Add("tvedt", tvedt),
        };

        static double Ratio(double a, double b) => Math.Max(a / b, b / a);
    }

    /// <summary>Breitung (1984).</summary>
    private static double Breitung(double beta, double[] kappas) => StandardNormal.Cdf(-beta) * Product(beta, kappas);

    /// <summary>Hohenbichler and Rackwitz (1988).</summary>
    private static double Hohenbichler(double beta, double[] kappas) =>
        StandardNormal.Cdf(-beta) * Product(StandardNormal.Density(beta) / StandardNormal.Cdf(-beta), kappas);

    /// <summary>Tvedt's (1983) three terms.</summary>
    private static double Tvedt(double beta, double[] kappas)
    {
        var lead = beta * StandardNormal.Cdf(-beta) - StandardNormal.Density(beta);
        var second = lead * (Product(beta, kappas) - Product(beta + 1, kappas));
        var third = (beta + 1) * lead * (Product(beta, kappas) - Product(new(beta, 1), kappas));
        return Breitung(beta, kappas) + second + third;
    }

    /// <summary>The real part of Π (1 + s κ)^(−1/2).</summary>
    private static double Product(Complex s, double[] kappas) => kappas.Aggregate(Complex.One, (product, kappa) => product / Complex.Sqrt(1 + s * kappa)).Real;

    /// <summary>The eigenvalues of the Hessian in the tangent plane, over the slope.</summary>
    private static double[] Curvatures(Margin margin, DesignPoint point)
    {
        if (margin.Dimension == 1)
        {
            return [];
        }

        var surface = new Quadratic(margin, point.At.Point, point.At.Value, point.Plane.Alpha.Tangents(), margin.IsExact ? 0.05 : 0.5, withCrossTerms: true);
        return surface.IsFinite
            ? [.. (Matrix<double>.Build.DenseOfRowArrays(surface.Hessian) / point.At.Slope).Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real)]
            : [double.NaN];
    }
}
