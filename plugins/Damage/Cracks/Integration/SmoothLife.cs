namespace ReliabilityFramework.Damage.Cracks.Integration;

/// <summary>
/// The fast way to the life of a through crack under constant amplitude: N = ∫ a / (da/dN) d ln a, with all nodes of a panel in vectors.
/// It gives up at anything unusual, such as an arrest or a second crossing of the toughness, and <see cref="GrowthPath"/> takes over.
/// </summary>
internal sealed class SmoothLife : IIntegrand
{
    /// <summary>This bounds the error of the 7-point rule. That of the 15-point rule, which is used, is far smaller.</summary>
    private const double Tolerance = 5e-7;

    private readonly double[] sizes = new double[Quadrature.BatchSize];
    private readonly double[] kMax = new double[Quadrature.BatchSize];
    private CrackedPart part;
    private double stress;
    private double stressRatio;
    private double critical;

    /// <returns>The end of growth, or null. The crack must not be critical at the start.</returns>
    public GrowthEnd? Follow(in CrackedPart cracked, in LoadBlock cycle, double start, double finalSize, GrowthScatter? scatter)
    {
        if (cracked.PartThrough is not null || !(cycle.Max > Math.Max(cycle.Min, 0)))
        {
            return null;
        }

        (part, stress, stressRatio, critical) = (cracked, cycle.Max, cycle.Min / cycle.Max, cracked.CriticalIntensity(cycle));
        if (FindEnd(start, finalSize) is not var (end, ending))
        {
            return null;
        }

        var life = 0.0;
        for (var from = start; from < end && !double.IsNaN(life);)
        {
            var (factor, cellEnd) = scatter?.At(from - start) ?? (1, double.PositiveInfinity);
            var to = Math.Min(Math.Min(part.Geometry.NextKink(from), start + cellEnd), end);
            var isWhole = to > from && (from == start || Overload(from) < 0);
            life += isWhole ? Quadrature.IntegrateInBatches(this, Math.Log(from), Math.Log(to), Tolerance) / factor : double.NaN;
            from = to;
        }

        return double.IsNaN(life) ? null : new(new(end, end), life, ending);
    }

    /// <summary>dN / d ln a. The last node is the panel's start, where a threshold would stop the crack.</summary>
    public bool TryEvaluate(ReadOnlySpan<double> nodes, Span<double> values)
    {
        for (var i = 0; i < values.Length; i += Lanes.Count)
        {
            Lanes.Exp(Lanes.Load(nodes, i)).Store(sizes, i);
        }

        part.Geometry.Factors(sizes, values);
        var isOrdinary = true;
        for (var i = 0; i < values.Length; i += Lanes.Count)
        {
            var peak = stress * Lanes.Load(values, i) * Lanes.Sqrt(Math.PI * Lanes.Load(sizes, i));
            isOrdinary &= Lanes.All(peak > 0 & peak < critical);
            peak.Store(kMax, i);
        }

        if (!isOrdinary)
        {
            return false;
        }

        part.Law.Rates(kMax, stressRatio, sizes, values);
        for (var i = 0; i < values.Length; i += Lanes.Count)
        {
            var cycles = Lanes.Load(sizes, i) / Lanes.Load(values, i);
            isOrdinary &= Lanes.All(cycles > 0 & cycles < double.PositiveInfinity);
            cycles.Store(values, i);
        }

        return isOrdinary;
    }

    private (double Size, EndOfGrowth EndOfGrowth)? FindEnd(double start, double finalSize)
    {
        var largest = part.Geometry.LargestSize * (1 - 1e-12);
        var limit = Math.Min(finalSize, largest);

        // With no limit of size, the bracket is widened until the part breaks.
        var high = double.IsFinite(limit) ? limit : 4 * start;
        while (Overload(high) is not > 0 and var overload)
        {
            if (high >= limit || high > 1e12 * start || double.IsNaN(overload))
            {
                return high >= limit && overload <= 0 ? (limit, finalSize <= largest ? EndOfGrowth.FinalSize : EndOfGrowth.NoLigament) : null;
            }

            high *= 4;
        }

        var size = (double.IsFinite(part.YieldStrength) ? null : BySecant(start, high))
            ?? Roots.Find(static (self, a) => self.Overload(a), this, start, high, 1e-9 * start);
        var yields = part.YieldStress(new(size, size)) < stress * (1 + 1e-6);
        return double.IsNaN(size) ? null : (size, yields ? EndOfGrowth.NetSectionYield : EndOfGrowth.Toughness);
    }

    /// <summary>The root of a − (Kc / Y S)² / π, which is nearly straight in a, so that a few secant steps find it. Null if they do not.</summary>
    private double? BySecant(double low, double high)
    {
        var scale = critical * critical / (Math.PI * stress * stress);
        var (before, newest) = ((Size: high, Miss: Miss(high)), (Size: low, Miss: Miss(low)));
        for (var step = 0; step < 8; step++)
        {
            var size = newest.Size - newest.Miss * (newest.Size - before.Size) / (newest.Miss - before.Miss);
            if (!(size > low && size < high) || Math.Abs(size - newest.Size) < 1e-6 * size)
            {
                return size > low && size < high && Math.Abs(newest.Miss) < 1e-4 * size ? size : null;
            }

            (before, newest) = (newest, (size, Miss(size)));
        }

        return null;

        double Miss(double size)
        {
            var factor = part.Geometry.Factor(size);
            return size - scale / (factor * factor);
        }
    }

    /// <summary>Positive where the part breaks. It stays below 1 where K runs to infinity, which suits the search for its root.</summary>
    private double Overload(double size)
    {
        var ratio = Math.Max(part.Geometry.Factor(size), 0) * stress / critical;
        var load = Math.Max(ratio * ratio * Math.PI * size, stress / Math.Max(part.YieldStress(new(size, size)), 1e-300));
        return (load - 1) / (load + 1);
    }
}
