using System.Numerics.Tensors;

namespace ReliabilityFramework.Structures.Progressive;

/// <summary>An event to first order: the half-space α · u ≥ β of standard normal space.</summary>
internal sealed record Plane(double[] Alpha, double Beta)
{
    private const int Samples = 512;

    public double Probability => StandardNormal.Cdf(-Beta);

    /// <summary>
    /// Weighted points of an intersection, whose mean weight is its probability. Each plane in turn, the rarest first, fixes the part
    /// along its normal that the earlier ones have left free (Genz 1992).
    /// </summary>
    public static IEnumerable<(double[] Point, double Weight)> Intersection(IEnumerable<Plane> planes, SobolSequence sequence, uint key)
    {
        var ordered = planes.OrderByDescending(plane => plane.Beta).ToList();
        var free = new List<double[]?>();
        foreach (var plane in ordered)
        {
            double[] rest = [.. plane.Alpha];
            free.OfType<double[]>().ToList().ForEach(unit => TensorPrimitives.MultiplyAdd(unit, -Dot(unit, rest), rest, rest));
            var length = Math.Sqrt(Dot(rest, rest));
            free.Add(length > 1e-6 ? Array.ConvertAll(rest, part => part / length) : null);
        }

        return Enumerable.Range(0, Samples).Select(Sample);

        (double[], double) Sample(int index)
        {
            var (point, weight) =
                (ordered[0].Alpha.Select((_, axis) => sequence.Normal(axis, (uint)index, key + 0x9E3779B9 * (uint)axis)).ToArray(), 1.0 / Samples);
            foreach (var (plane, unit) in ordered.Zip(free))
            {
                if (unit is null)
                {
                    weight *= plane.Holds(point) ? 1 : 0;
                    continue;
                }

                var along = Dot(unit, point);
                var share = StandardNormal.Cdf(-along - (plane.Beta - Dot(plane.Alpha, point)) / Dot(plane.Alpha, unit));
                var moved = -StandardNormal.Quantile(Math.Max(share * StandardNormal.Cdf(-along), 1e-300));
                TensorPrimitives.MultiplyAdd(unit, moved - along, point, point);
                weight *= share;
            }

            return (point, weight);
        }
    }

    public static double Dot(double[] a, double[] b) => TensorPrimitives.Dot<double>(a, b);

    public bool Holds(double[] point) => Dot(Alpha, point) >= Beta - 1e-9;

    /// <summary>Φ₂(−β, −β′; ρ), as an integral over the angle asin ρ (Drezner and Wesolowsky 1990).</summary>
    public double With(Plane other)
    {
        var angle = Math.Asin(Math.Clamp(Dot(Alpha, other.Alpha), -1, 1));
        var (added, _) = Quadrature.Integrate(
            static (betas, t) => Math.Exp(-(betas.A * betas.A + betas.B * betas.B - 2 * betas.A * betas.B * Math.Sin(t)) / (2 * Math.Pow(Math.Cos(t), 2))),
            (A: Beta, B: other.Beta),
            0,
            angle,
            1e-6);
        return Math.Clamp(Probability * other.Probability + added / (2 * Math.PI), 0, Math.Min(Probability, other.Probability));
    }
}
