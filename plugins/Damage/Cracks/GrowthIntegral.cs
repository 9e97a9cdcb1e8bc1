namespace ReliabilityFramework.Damage.Cracks;

/// <summary>N = ∫ da / (da/dN) for any law and geometry. It is taken in t = ln a, stretch by stretch, with a look for the end at each.</summary>
internal static class GrowthIntegral
{
    private const double Stretch = 0.5;
    private const double Tolerance = 1e-9;

    /// <summary>A crack that has grown by e⁶⁰ has no meaning left, so growth without an end stops there.</summary>
    private const double MostGrowth = 60;

    public static double Life(in LoadedCrack crack, double initialSize, double finalSize)
    {
        var cycles = 0.0;
        var from = Math.Log(initialSize);
        var last = Math.Min(Math.Log(finalSize), from + MostGrowth);
        while (true)
        {
            var (to, fractures) = NextStretch(crack, from, last);
            cycles += Cycles(crack, from, to);
            if (fractures || to >= last || double.IsPositiveInfinity(cycles))
            {
                return cycles;
            }

            from = to;
        }
    }

    public static double SizeAt(in LoadedCrack crack, double initialSize, double cycles)
    {
        if (crack.Rate(initialSize) == 0)
        {
            return initialSize;
        }

        var from = Math.Log(initialSize);
        var last = from + MostGrowth;
        while (true)
        {
            var (to, fractures) = NextStretch(crack, from, last);
            var needed = Cycles(crack, from, to);
            if (needed >= cycles)
            {
                var state = (Crack: crack, From: from, Cycles: Math.Min(cycles, double.MaxValue));
                return Math.Exp(Roots.Find(static (s, t) => Cycles(s.Crack, s.From, t) - s.Cycles, state, from, to, 1e-12));
            }

            if (fractures || to >= last)
            {
                return double.PositiveInfinity;
            }

            cycles -= needed;
            from = to;
        }
    }

    /// <summary>The end of the next stretch, which is the point of fracture if that lies within it.</summary>
    private static (double To, bool Fractures) NextStretch(in LoadedCrack crack, double from, double last)
    {
        var to = Math.Min(from + Stretch, last);
        return IsUnstable(crack, to) ? (LastStable(crack, from, to), true) : (to, false);
    }

    private static bool IsUnstable(in LoadedCrack crack, double t) => crack.HasFractured(Math.Exp(t)) || double.IsPositiveInfinity(crack.Rate(Math.Exp(t)));

    private static double LastStable(in LoadedCrack crack, double stable, double unstable)
    {
        while (unstable - stable > 1e-12)
        {
            var middle = 0.5 * (stable + unstable);
            (stable, unstable) = IsUnstable(crack, middle) ? (stable, middle) : (middle, unstable);
        }

        return stable;
    }

    private static double Cycles(in LoadedCrack crack, double from, double to)
    {
        if (to <= from)
        {
            return 0;
        }

        // The rule's nodes miss the ends, where an arrest begins.
        if (crack.Rate(Math.Exp(from)) == 0 || crack.Rate(Math.Exp(to)) == 0)
        {
            return double.PositiveInfinity;
        }

        var (cycles, error) = Quadrature.Integrate(static (c, t) => Math.Exp(t) / c.Rate(Math.Exp(t)), crack, from, to, Tolerance);
        return error > 1e-4 * cycles
            ? throw new ArithmeticException($"the life cannot be integrated between sizes of {Math.Exp(from):G6} and {Math.Exp(to):G6}: the growth rate is too rough.")
            : cycles;
    }
}
