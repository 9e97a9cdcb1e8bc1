namespace ReliabilityFramework.Damage.Cracks;

/// <summary>A quantity at the two points of a crack's front: the deepest, and that at the surface. A through crack has the same at both.</summary>
internal readonly record struct Front(double Deepest, double Surface)
{
    public double Max => Math.Max(Deepest, Surface);

    public double Min => Math.Min(Deepest, Surface);

    public static Front operator +(Front a, Front b) => new(a.Deepest + b.Deepest, a.Surface + b.Surface);

    public static Front operator *(double factor, Front a) => new(factor * a.Deepest, factor * a.Surface);

    public static Front operator /(Front a, Front b) => new(a.Deepest / b.Deepest, a.Surface / b.Surface);
}

/// <summary>Why growth ended. The numbers are those of the output 'end'.</summary>
internal enum EndOfGrowth
{
    /// <summary>It has not: the time that was asked for has come.</summary>
    None = 0,
    FinalSize = 1,
    Toughness = 2,
    NetSectionYield = 3,
    NoLigament = 4,
    Arrest = 5,
}

/// <summary>Where and when growth ended.</summary>
internal readonly record struct GrowthEnd(Front Size, double Time, EndOfGrowth EndOfGrowth)
{
    public bool HasBroken => EndOfGrowth is EndOfGrowth.Toughness or EndOfGrowth.NetSectionYield or EndOfGrowth.NoLigament;

    /// <summary>The size to report: a broken part has none that a limit could be compared with.</summary>
    public double ReportedSize => HasBroken ? double.PositiveInfinity : Size.Deepest;
}
