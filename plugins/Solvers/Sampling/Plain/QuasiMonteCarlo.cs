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
        if (question.Options.Samples > (long)Replicates.Count << 32)
        {
            mistakes.Add("the Sobol sequence ends at 6.8e10 samples. Use 'monte-carlo'.", nameof(AnalysisOptions.Samples));
        }
    }

    protected override Action<IBlock> Round(LimitFunction limit, long first, int count)
    {
        var sobol = sequence ??= new(limit.Dimension);
        var keys = Keys(limit, 0);
        return Stratified(limit, first, (axis, replicate, sample) =>
            (sobol.Cell(axis, (uint)((first + sample) / Replicates.Count), keys[axis][replicate]), Math.ScaleB(1, 32)));
    }
}
