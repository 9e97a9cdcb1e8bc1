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

    public LoadBlock this[int index]
    {
        get
        {
            var block = spectrum?[index] ?? cycle;
            return new(scale * block.Max, scale * block.Min, block.Cycles);
        }
    }
}
