namespace ReliabilityFramework.Damage.Cracks;

/// <summary>
/// N = ∫ da / (da/dN) for any law and geometry. It is taken in t = ln a, stretch by stretch. K may rise and fall along the way,
/// so every size that the quadrature visits is tested for fracture.
/// </summary>
internal sealed class GrowthIntegral
{
    private const double StretchLength = 0.5;
    private const double Tolerance = 1e-9;

    /// <summary>A crack that has grown by e⁶⁰ has no meaning left, so growth without an end stops there.</summary>
    private const double MostGrowth = 60;

    private LoadedCrack crack;
    private double firstUnstable;

    public double Life(in LoadedCrack loaded, double initialSize, double finalSize)
    {
        crack = loaded;
        var cycles = 0.0;
        var from = Math.Log(initialSize);
        var last = Math.Min(Math.Log(finalSize), from + MostGrowth);
        while (true)
        {
            var stretch = NextStretch(from, last);
            cycles += stretch.Cycles;
            if (stretch.IsLast || double.IsPositiveInfinity(cycles))
            {
                return cycles;
            }

            from = stretch.To;
        }
    }

    public double SizeAt(in LoadedCrack loaded, double initialSize, double cycles)
    {
        crack = loaded;
        if (crack.Rate(initialSize) == 0)
        {
            return initialSize;
        }

        var from = Math.Log(initialSize);
        var last = from + MostGrowth;
        while (true)
        {
            var stretch = NextStretch(from, last);
            if (stretch.Cycles >= cycles)
            {
                var state = (Integral: this, From: from, Cycles: Math.Min(cycles, double.MaxValue));
                return Math.Exp(Roots.Find(static (s, t) => s.Integral.Cycles(s.From, t) - s.Cycles, state, from, stretch.To, 1e-12));
            }

            if (stretch.IsLast)
            {
                return double.PositiveInfinity;
            }

            cycles -= stretch.Cycles;
            from = stretch.To;
        }
    }

    /// <summary>The next stretch, cut short at the first fracture that is seen within it.</summary>
    private (double To, double Cycles, bool IsLast) NextStretch(double from, double last)
    {
        var to = Math.Min(from + StretchLength, last);
        for (var isLast = to >= last; ; isLast = true)
        {
            firstUnstable = double.PositiveInfinity;
            var cycles = Cycles(from, to);
            if (firstUnstable > to)
            {
                return (to, cycles, isLast);
            }

            to = LastStable(from, firstUnstable);
        }
    }

    private double LastStable(double stable, double unstable)
    {
        while (unstable - stable > 1e-12)
        {
            var middle = 0.5 * (stable + unstable);
            (stable, unstable) = double.IsNaN(CyclesPerLogSize(middle)) ? (stable, middle) : (middle, unstable);
        }

        return stable;
    }

    private double Cycles(double from, double to)
    {
        if (to <= from)
        {
            return 0;
        }

        // The rule's nodes miss the ends, where an arrest or a fracture may begin.
        var atEnds = CyclesPerLogSize(from) + CyclesPerLogSize(to);
        if (!double.IsFinite(atEnds))
        {
            return atEnds;
        }

        var (cycles, error) = Quadrature.Integrate(static (integral, t) => integral.CyclesPerLogSize(t), this, from, to, Tolerance);
        return error > 1e-4 * cycles
            ? throw new ArithmeticException($"the life cannot be integrated between sizes of {Math.Exp(from):G6} and {Math.Exp(to):G6}: the growth rate is too rough.")
            : cycles;
    }

    /// <summary>dN/dt = a / (da/dN), or NaN where the crack is unstable.</summary>
    private double CyclesPerLogSize(double t)
    {
        var size = Math.Exp(t);
        var rate = crack.HasFractured(size) ? double.PositiveInfinity : crack.Rate(size);
        if (double.IsPositiveInfinity(rate))
        {
            firstUnstable = Math.Min(firstUnstable, t);
            return double.NaN;
        }

        return size / rate;
    }
}
