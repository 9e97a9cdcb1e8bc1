namespace ReliabilityFramework.Numerics;

/// <summary>Finds where a function of one variable changes sign, without allocating.</summary>
public static class Roots
{
    /// <summary>Chandrupatla's (1997) method: inverse quadratic interpolation where that is safe, and bisection elsewhere.</summary>
    /// <typeparam name="TState">What the function needs beside its argument.</typeparam>
    /// <param name="function">The function. It may jump, and may be infinite.</param>
    /// <param name="state">Passed to the function.</param>
    /// <param name="low">One end of the bracket.</param>
    /// <param name="high">The other end.</param>
    /// <param name="tolerance">An absolute error that is small enough. By default the root is found to the last digits.</param>
    /// <returns>The root, or NaN if the function has one sign at both ends or gives NaN.</returns>
    public static double Find<TState>(Func<TState, double, double> function, TState state, double low, double high, double tolerance = 0)
    {
        var newest = (X: low, F: function(state, low));
        var opposite = (X: high, F: function(state, high));
        if (newest.F == 0 || opposite.F == 0)
        {
            return newest.F == 0 ? low : high;
        }

        if (double.IsNaN(newest.F) || double.IsNaN(opposite.F) || (newest.F < 0) == (opposite.F < 0))
        {
            return double.NaN;
        }

        var fraction = 0.5;
        while (true)
        {
            var x = newest.X + fraction * (opposite.X - newest.X);
            var trial = (X: x, F: function(state, x));
            if (double.IsNaN(trial.F))
            {
                return double.NaN;
            }

            var keepsSign = (trial.F < 0) == (newest.F < 0);
            var dropped = keepsSign ? newest : opposite;
            opposite = keepsSign ? opposite : newest;
            newest = trial;

            var best = Math.Abs(newest.F) < Math.Abs(opposite.F) ? newest : opposite;
            var smallestFraction = (2.3e-16 * Math.Abs(best.X) + 0.5 * tolerance + 1e-300) / Math.Abs(opposite.X - newest.X);
            if (best.F == 0 || !(smallestFraction < 0.5))
            {
                return best.X;
            }

            fraction = Math.Clamp(NextFraction(newest, opposite, dropped), smallestFraction, 1 - smallestFraction);
        }
    }

    /// <summary>How far from a towards b to try next.</summary>
    private static double NextFraction((double X, double F) a, (double X, double F) b, (double X, double F) c)
    {
        var xi = (a.X - b.X) / (c.X - b.X);
        var phi = (a.F - b.F) / (c.F - b.F);
        var isMonotone = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
        if (!isMonotone)
        {
            return 0.5;
        }

        var towardsB = a.F / (b.F - a.F) * (c.F / (b.F - c.F));
        var towardsC = a.F / (c.F - a.F) * (b.F / (c.F - b.F));
        return towardsB + towardsC * (c.X - a.X) / (b.X - a.X);
    }
}
