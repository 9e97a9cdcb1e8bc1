namespace ReliabilityFramework.Numerics;

/// <summary>Inverts a tail probability whose logarithm is concave in the unknown, as for ln(gamma) and logit(beta) variables.</summary>
internal static class TailInverse
{
    private const double Widest = 745;

    /// <summary>
    /// Newton's method on ln tail(t) = ln p, kept inside a shrinking bracket. The function gives a tail that rises with t,
    /// and its derivative. An answer beyond ±745 comes back as that bound, where its exponential is zero or infinite.
    /// </summary>
    public static double Solve<TState>(Func<TState, double, (double Tail, double Slope)> function, TState state, double p, double start)
    {
        var low = -Widest;
        var high = Widest;
        var t = Math.Clamp(start, -700, 700);
        for (var iteration = 0; iteration < 200; iteration++)
        {
            var (tail, slope) = function(state, t);
            if (double.IsNaN(tail))
            {
                return double.NaN;
            }

            (low, high) = tail < p ? (t, high) : (low, t);
            var miss = Math.Log(tail / p);
            var step = -miss * tail / slope;

            // The error after a step is about the square of the error before it.
            if (Math.Abs(miss) < 1e-8 && double.IsFinite(step))
            {
                return t + step;
            }

            t = t + step > low && t + step < high ? t + step : 0.5 * (low + high);
        }

        return t;
    }
}
