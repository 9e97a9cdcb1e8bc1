namespace ReliabilityFramework.Fitting.Families;

/// <summary>A distribution with location 0 and scale 1. Every family is one of these, in the variable or in its logarithm.</summary>
internal abstract class Standard
{
    public static Standard Normal { get; } = new NormalShape();

    /// <summary>The smallest extreme value, which is the logarithm of a Weibull variable.</summary>
    public static Standard Smallest { get; } = new Extreme(1);

    public static Standard Largest { get; } = new Extreme(-1);

    public abstract double LogDensity(double z);

    /// <summary>The first and second derivatives of <see cref="LogDensity"/>.</summary>
    public abstract (double First, double Second) Slopes(double z);

    public abstract double Cdf(double z);

    public abstract double Survival(double z);

    public abstract double LowerQuantile(double p);

    public abstract double UpperQuantile(double q);

    /// <summary>P(low &lt; Z ≤ high), from the tail in which it lies.</summary>
    public double Between(double low, double high) => low > 0 ? Survival(low) - Survival(high) : Cdf(high) - Cdf(low);

    /// <summary>The variance of a fitted z, for n failures (AFRL-RQ-WP-TR-2013-0132, sections 4.2.3 and 5.2.3.1).</summary>
    public abstract double Variance(double z, int count);

    private sealed class NormalShape : Standard
    {
        public override double LogDensity(double z) => -0.5 * z * z - 0.5 * Math.Log(2 * Math.PI);

        public override (double First, double Second) Slopes(double z) => (-z, -1);

        public override double Cdf(double z) => StandardNormal.Cdf(z);

        public override double Survival(double z) => StandardNormal.Cdf(-z);

        public override double LowerQuantile(double p) => StandardNormal.Quantile(p);

        public override double UpperQuantile(double q) => -StandardNormal.Quantile(q);

        public override double Variance(double z, int count) => 1.0 / count + z * z / (2 * (count - 1));
    }

    /// <summary>exp(sign · Z) is a unit exponential.</summary>
    private sealed class Extreme(int sign) : Standard
    {
        public override double LogDensity(double z) => sign * z - Math.Exp(sign * z);

        public override (double First, double Second) Slopes(double z) => (sign * (1 - Math.Exp(sign * z)), -Math.Exp(sign * z));

        public override double Cdf(double z) => sign > 0 ? -Elementary.Expm1(-Math.Exp(z)) : Math.Exp(-Math.Exp(-z));

        public override double Survival(double z) => sign > 0 ? Math.Exp(-Math.Exp(z)) : -Elementary.Expm1(-Math.Exp(-z));

        public override double LowerQuantile(double p) => sign * Math.Log(sign > 0 ? -Elementary.Log1p(-p) : -Math.Log(p));

        public override double UpperQuantile(double q) => sign * Math.Log(sign > 0 ? -Math.Log(q) : -Elementary.Log1p(-q));

        public override double Variance(double z, int count) => (1.168 - 0.1913 * sign * z + 1.1 * z * z) / count;
    }
}
