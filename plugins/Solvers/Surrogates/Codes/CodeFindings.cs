using ReliabilityFramework.Solvers.Automatic;
using ReliabilityFramework.Solvers.DesignPoints;
using ReliabilityFramework.Solvers.Sampling.Importance;
using ReliabilityFramework.Solvers.Sensitivities;
using ReliabilityFramework.Solvers.Systems;

namespace ReliabilityFramework.Solvers.Surrogates.Codes;

/// <summary>The whole answer on the surrogates that a <see cref="CodeLearner"/> has reached. Nothing here makes a run.</summary>
internal sealed class CodeFindings(CodeLearner learner, bool isInner)
{
    private const int Effort = 400_000;
    private const int InnerEffort = 60_000;
    private const int LeafEffort = 40_000;
    private const int MostLeaves = 12;
    private const double SampledCov = 0.01;
    private const double LargestCov = 0.05;

    /// <summary>The factor by which the answer may lie beyond the pool's bounds, which are sampled too.</summary>
    private const double LargestExcess = 1.5;

    /// <summary>The parts of the probability that may be owed to failed runs, and that the noise may add.</summary>
    private const double NegligibleUnknown = 0.01;
    private const double LargestNoise = 0.2;

    /// <param name="side">Turns the question to its rare side.</param>
    /// <param name="pool">The last pool.</param>
    /// <param name="doubt">Why learning has not converged, or null.</param>
    public Estimate Of(Func<LimitFunction, LimitFunction> side, DoubtPool pool, string? doubt)
    {
        var cheap = side(learner.Cheap(isInner ? InnerEffort : Effort, SampledCov));
        var sampled = pool.Most > 0 ? new CheapRoute(cheap).Solve() : new(0);
        cheap = side(learner.Cheap(Effort));
        var estimate = new Estimate(sampled.Probability)
        {
            Unknown = sampled.Unknown,
            Region = sampled.Region,
            IsComplement = sampled.IsComplement,
            Doubt = doubt ?? DoubtAbout(sampled, pool, cheap),
        };
        if (pool.Likely > 0)
        {
            var bounds = estimate.Alternatives
                .Add("surrogateLeast", pool.Least / pool.Likely * sampled.Probability)
                .Add("surrogateMost", Math.Min(1, pool.Most / pool.Likely * sampled.Probability));
            estimate = estimate with { Alternatives = bounds };
        }

        if (isInner)
        {
            return estimate;
        }

        estimate = estimate with { DesignPoint = DesignPoint(cheap, sampled), Tables = estimate.Tables.AddRange(Validations()) };
        return cheap is { IsReversed: false, Question.Event: { } tree } ? WithLeaves(LeafShares.Add(estimate, cheap, tree), tree) : estimate;
    }

    /// <summary>From the nearest failure that was sampled. A corner or a jump has no design point, and that failure stands for it.</summary>
    private static double[]? DesignPoint(LimitFunction cheap, Estimate sampled)
    {
        if (sampled is not { Region: FailureSample { Points: [_, ..] failures }, IsComplement: false })
        {
            return null;
        }

        var nearest = failures.Select(failure => failure.Point).MinBy(point => point.Norm()) ?? [];
        var margin = new Margin(cheap);
        var found = new DesignPointSearch(margin).From(nearest, margin.At(nearest)[0]);
        return found is { WhyStopped: null, Last.Plane: var plane } && plane.Beta <= nearest.Norm() ? plane.Nearest : nearest;
    }

    private string? DoubtAbout(Estimate sampled, DoubtPool pool, LimitFunction cheap)
    {
        if (!(sampled.Cov <= LargestCov) || sampled.Probability > LargestExcess * pool.Most || LargestExcess * sampled.Probability < pool.Least)
        {
            return "The surrogate's region of failure is too scattered to sample. Try 'subset'.";
        }

        if (sampled.Unknown > NegligibleUnknown * sampled.Probability)
        {
            return $"{sampled.Unknown / sampled.Probability:P0} of the probability lies where runs fail. Mend the model, or give it 'outcomes'.";
        }

        return NoiseEffect(cheap) is > LargestNoise and var effect
            ? $"The noise of the runs, which the surrogate smooths away, would add {effect:P0} to the probability. Refine the model, or use a sampler."
            : null;
    }

    /// <summary>The part by which noise would raise the probability, from the mean of those with each output one deviation of it up and down.</summary>
    private double NoiseEffect(LimitFunction cheap)
    {
        const int Samples = 4000;
        if (learner.Density is not var (density, _))
        {
            return 0;
        }

        var stream = cheap.Random.NextStream();
        var plain = Probability();
        var effect = 0.0;
        foreach (var code in learner.Codes)
        {
            for (var output = 0; output < code.Outputs.Count; output++)
            {
                foreach (var noises in (double[])[1, -1])
                {
                    code.LeanOn(output, new(Noises: noises));
                    effect += 0.5 * (Probability() / plain - 1);
                }
            }

            code.LeanOn(0, default);
        }

        return effect;

        double Probability()
        {
            var parts = new double[Samples];
            cheap.Evaluate(Samples, density.Draw(stream), (block, margins) =>
            {
                density.Weigh(block, parts.AsSpan(block.Start));
                for (var row = 0; row < margins.Length; row++)
                {
                    parts[block.Start + row] *= margins[row] > 0 ? 0 : 1;
                }
            });
            return parts.Average();
        }
    }

    /// <summary>Each leaf's own probability. The runs were chosen for the top event, so each has the bounds of its own doubt.</summary>
    private Estimate WithLeaves(Estimate estimate, FaultTree tree)
    {
        var leaves = LeafShares.Of(tree).Where(leaf => tree.Nodes[leaf] is LimitState).ToList();
        if (leaves.Count is 0 or > MostLeaves)
        {
            return estimate;
        }

        var rows = leaves.ConvertAll(leaf =>
        {
            var whole = learner.Cheap(LeafEffort);
            var alone = whole with { Source = new LeafSource(whole.Source, leaf) };
            var pool = new DoubtPool(alone, learner.Codes, AdaptiveImportanceSampling.FindDensity(alone).Density);
            return Array.ConvertAll([pool.Likely, pool.Least, pool.Most], probability => Math.Min(probability, 1));
        });
        var table = new ResultTable(["probability", "least", "most"], rows)
        {
            Labels = leaves.ConvertAll(leaf => tree.Nodes[leaf].Name ?? ""),
            Caption = "Each leaf's own probability, to about 5 %, with the bounds of the surrogates' doubt",
        };
        return estimate with { Tables = estimate.Tables.Add("leafProbabilities", table) };
    }

    /// <summary>For each output: every run against its prediction from the other runs.</summary>
    private IEnumerable<KeyValuePair<string, ResultTable>> Validations()
    {
        const int MostFolds = 20;
        foreach (var code in learner.Codes)
        {
            foreach (var (output, surrogate) in code.Outputs.Index().Where(output => output.Item.Smooth is not null))
            {
                var runs = code.Runs.Where(run => surrogate.IsOrdinary(run.Outputs[output])).ToList();
                var folds = Math.Min(runs.Count, MostFolds);
                var fits = Enumerable.Range(0, folds).Select(fold => runs.Where((_, run) => run % folds != fold).ToList()).Select(others =>
                    surrogate.Smooth?.Refit(others.ConvertAll(run => run.Inputs.ToArray()), [.. others.Select(run => run.Outputs[output])], isTuned: false))
                    .ToList();
                var rows = runs.Select((run, index) => new[] { run.Outputs[output], fits[index % folds]?.At([.. run.Inputs]) ?? double.NaN });
                var name = $"{code.Model.Name}.{code.Model.Outputs[output]}";
                yield return new($"runs of {name}", new(["run", "predicted"], [.. rows.OrderBy(row => row[0])])
                {
                    Caption = $"{name}: each run's prediction from the other runs, against its value",
                    Plot = new(PlotKind.Line, "run", "run") { Marks = "predicted" },
                });
            }
        }
    }
}
