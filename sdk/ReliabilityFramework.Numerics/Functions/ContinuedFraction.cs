namespace ReliabilityFramework.Numerics;

/// <summary>b₀ + a₁ / (b₁ + a₂ / (b₂ + …)), term by term, by Lentz's method as modified by Thompson and Barnett (1986).</summary>
internal struct ContinuedFraction(double first)
{
    /// <summary>Enough for shape parameters of 1e12; the terms needed grow with their square root.</summary>
    public const int MostTerms = 10_000_000;

    private const double Tiny = 1e-300;

    private double numeratorRatio = NonZero(first);
    private double denominatorRatio;

    public double Value { get; private set; } = NonZero(first);

    /// <summary>Adds a term, and says whether it changed the value.</summary>
    public bool Add(double a, double b)
    {
        denominatorRatio = 1 / NonZero(b + a * denominatorRatio);
        numeratorRatio = NonZero(b + a / numeratorRatio);
        var factor = numeratorRatio * denominatorRatio;
        Value *= factor;
        return Math.Abs(factor - 1) > 4e-16;
    }

    private static double NonZero(double value) => Math.Abs(value) < Tiny ? Tiny : value;
}
