using ReliabilityFramework.Solvers.Sampling;
using ReliabilityFramework.Solvers.States;

namespace ReliabilityFramework.Solvers.Automatic;

/// <summary>The precision that the <see cref="CheapRoute"/> seeks, and the evaluations that it spends on each of its steps.</summary>
internal sealed class Effort
{
    private const int FormulaStage = 1_000_000;
    private const int ModelStage = 300_000;
    private const int MostCoordinatesInAStage = 50_000_000;
    private const double LeastPartOfInner = 0.05;
    private const int ManyStrata = 4;
    private const int MostPartsOfAStage = 32;
    private const int LeastStagesInABudget = 6;

    private const int StagesOfImportanceSampling = 4;
    private const int StagesOfFallBack = 10;

    private readonly LimitFunction limit;

    public Effort(LimitFunction limit)
    {
        this.limit = limit;
        var usual = limit.Cost == EvaluationCost.Formula ? FormulaStage : ModelStage;
        var affordable = Math.Max(limit.Left / LeastStagesInABudget, 1);
        if (limit.Options is { IsInner: true, TargetCov: > SamplingPlan.DefaultCov and var loose })
        {
            // One of thousands of inner solutions, of which little precision is asked.
            usual = (int)(usual * Math.Max(LeastPartOfInner, Math.Pow(SamplingPlan.DefaultCov / loose, 2)));
        }

        // The remainder stands for many strata.
        var parts = Math.Min(limit.Strata, limit.Space is StratumSpace { Stratum.IsRemainder: true } ? ManyStrata : MostPartsOfAStage);
        var ofStratum = Math.Min(usual, MostCoordinatesInAStage / limit.Dimension) / parts;
        Stage = Math.Min(ofStratum, affordable);
    }

    /// <summary>The unit of work, in evaluations: less with many variables, a slower model or a tight budget.</summary>
    public long Stage { get; }

    /// <summary>
    /// Without a stated target, it aims at half of what it accepts, which makes an error of 10 % all but impossible. Many strata
    /// cannot afford that, and their errors partly cancel.
    /// </summary>
    public double AimedCov => limit.Options.TargetCov ?? SamplingPlan.DefaultCov / (limit.Strata > ManyStrata ? 1 : 2);

    public double AcceptedCov => limit.Options.TargetCov ?? SamplingPlan.DefaultCov;

    /// <summary>Of a stated budget, a third is kept for the fall-back.</summary>
    public long ForImportanceSampling => HasStatedBudget ? limit.Left * 2 / 3 : Stages(StagesOfImportanceSampling);

    public long ForFallBack => HasStatedBudget ? limit.Left : Stages(StagesOfFallBack);

    private bool HasStatedBudget => limit.Options.MaxEvaluations is not null;

    public LimitFunction Aiming(LimitFunction side) => side with { Options = side.Options with { TargetCov = AimedCov } };

    /// <summary>A tighter target than the usual one takes more, with the inverse square of its coefficient of variation.</summary>
    private long Stages(int count) => (long)(count * Stage * Math.Max(1, Math.Pow(SamplingPlan.DefaultCov / 2 / AimedCov, 2)));
}
