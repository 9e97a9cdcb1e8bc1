namespace ReliabilityFramework.Damage.Loading;

/// <summary>One pass of a load, scaled. Constant amplitude is a pass of one cycle.</summary>
internal readonly struct Load(IReadOnlyList<LoadBlock>? spectrum, LoadBlock cycle, double scale)
{
    public bool IsSpectrum => spectrum is not null;

    public int Count => spectrum?.Count ?? 1;

    public double Cycles
    {
        get
        {
            var cycles = 0.0;
            for (var i = 0; i < Count; i++)
            {
                cycles += this[i].Cycles;
            }

            return cycles;
        }
    }

    /// <summary>The block with the highest peak.</summary>
    public LoadBlock Highest
    {
        get
        {
            var highest = new LoadBlock(double.NegativeInfinity, 0, 0);
            for (var i = 0; i < Count; i++)
            {
                highest = this[i] is { Cycles: > 0 } block && block.Max > highest.Max ? block : highest;
            }

            return highest;
        }
    }

    /// <summary>The block with the lowest trough, which opens a crack whose Y is negative.</summary>
    public LoadBlock Lowest
    {
        get
        {
            var lowest = new LoadBlock(0, double.PositiveInfinity, 0);
            for (var i = 0; i < Count; i++)
            {
                lowest = this[i] is { Cycles: > 0 } block && block.Min < lowest.Min ? block : lowest;
            }

            return lowest;
        }
    }

    public LoadBlock this[int index]
    {
        get
        {
            var block = spectrum?[index] ?? cycle;
            return new(scale * block.Max, scale * block.Min, block.Cycles);
        }
    }
}
