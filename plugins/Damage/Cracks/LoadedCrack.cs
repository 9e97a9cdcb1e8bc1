namespace ReliabilityFramework.Damage.Cracks;

/// <summary>A law and a geometry under one load: all that growth depends on, but for the crack's size.</summary>
internal readonly record struct LoadedCrack(ICrackGrowthLaw Law, ICrackGeometry Geometry, double MaxStress, double StressRatio, double Toughness)
{
    /// <summary>K = Y S √(πa).</summary>
    public double KMax(double size)
    {
        var factor = Geometry.Factor(size);
        return double.IsNaN(factor)
            ? throw new ArithmeticException($"the geometry gave NaN at a size of {size:G6}.")
            : factor * MaxStress * Math.Sqrt(Math.PI * size);
    }

    public bool HasFractured(double size) => size >= Geometry.LargestSize || KMax(size) >= Toughness;

    /// <summary>da/dN, which is zero for a crack that stays closed.</summary>
    public double Rate(double size)
    {
        var tip = new CrackTip(KMax(size), StressRatio, size);
        var rate = tip.KMax > 0 ? Law.Rate(tip) : 0;
        return rate >= 0 ? rate : throw new ArithmeticException($"the growth law gave {rate:G6} at a size of {size:G6}, with ΔK = {tip.DeltaK:G6}.");
    }
}
