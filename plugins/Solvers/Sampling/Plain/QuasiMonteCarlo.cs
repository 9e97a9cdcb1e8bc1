namespace ReliabilityFramework.Solvers.Sampling.Plain;

/// <summary>Each replicate is the Sobol sequence under a nested scrambling of its own (Owen 1995).</summary>
[Extension("quasi-monte-carlo", "Scrambled Sobol points: fewer samples than Monte Carlo where few variables matter.")]
internal sealed class QuasiMonteCarlo : StratifiedSampler
{
    private SobolSequence? sequence;

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        base.Check(question, mistakes);
        question.RequireAtMost(10_000, "quasi-monte-carlo", mistakes);
        if (question.Options.Samples > (long)Replicates << 32)
        {
            mistakes.Add("the Sobol sequence ends at 6.8e10 samples. Use 'monte-carlo'.", nameof(AnalysisOptions.Samples));
        }
    }

    protected override Action<IBlock> Round(Limit limit, long first, int count)
    {
        var sobol = sequence ??= new(limit.Dimension);
        var keys = Keys(limit, 0);
        return Stratified(limit, first, (axis, replicate, sample) =>
            (Scramble(sobol.Digits(axis, (uint)((first + sample) / Replicates)), keys[axis][replicate]), Math.ScaleB(1, 32)));
    }

    /// <summary>
    /// The digits come with the most significant in the lowest bit. A sum, and a product with an even number, change each bit
    /// only by the lower ones, which makes this a nested scrambling (Laine and Karras 2011; the constants are Burley's, 2020).
    /// </summary>
    private static uint Scramble(uint digits, uint key)
    {
        digits += key;
        digits ^= digits * 0x6C50B47C;
        digits ^= digits * 0xB82F1E52;
        digits ^= digits * 0xC7AFE638;
        digits ^= digits * 0x8D22F6E6;
        return ReverseBits(digits);
    }

    private static uint ReverseBits(uint x)
    {
        x = ((x & 0x55555555) << 1) | ((x >> 1) & 0x55555555);
        x = ((x & 0x33333333) << 2) | ((x >> 2) & 0x33333333);
        x = ((x & 0x0F0F0F0F) << 4) | ((x >> 4) & 0x0F0F0F0F);
        return System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(x);
    }
}
