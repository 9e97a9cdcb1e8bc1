using MathNet.Numerics.Statistics;

namespace ReliabilityFramework.Design.Bayes;

/// <summary>The response is the logarithm of the likelihood, and the variables' own distributions are the prior.</summary>
[Extension("bayes", "Updates variables from data. Expressions name a variable's posterior as NAME.variable.")]
[Solver(SolverKind.ModelSource, Questions.Response)]
internal sealed class BayesianUpdating : IModelSource
{
    private const int Runs = 8;
    private const int DefaultSamples = 40_000;
    private const double LargestRHat = 1.01;

    public bool IsRandom => true;

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Event is not null || question.Space.Axes.Count == 0)
        {
            mistakes.Add("'bayes' needs a 'response' that is the logarithm of a likelihood, such as \"data.log\", and depends on a variable.");
        }

        if (question.Options.Samples is < 100 * Runs or > 10_000_000 || (question.Cost == EvaluationCost.External && question.Options.Samples is null))
        {
            mistakes.Add($"'samples' must be from {100 * Runs} to 1e7. Each takes tens of evaluations, so put a 'surrogate' in place of an external code.");
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var count = (int)(analysis.Options.Samples ?? DefaultSamples) / Runs;
        var runs = Enumerable.Range(0, Runs).Select(run => new Particles(analysis, count, new RandomStream(analysis.Options.Seed).Split(run))).ToList();
        if (!runs.TrueForAll(run => run.HasArrived))
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = ["The data are next to impossible under the prior. Check their units, or widen it."] };
        }

        var draws = analysis.Space.ToPhysical([.. runs.SelectMany(run => run.Points)]);
        var rows = draws.Values.Select(column => Summary(column, count)).ToList();
        var values = draws.Keys.Zip(rows).SelectMany(one => new[] { ($"mean.{one.First}", one.Second[0]), ($"std.{one.First}", one.Second[1]) }).ToDictionary();
        values["logEvidence"] = runs.Average(run => run.LogEvidence);
        values["rHat"] = rows.Max(row => row[5]);
        values["acceptance"] = runs.Average(run => run.Acceptance);
        var tables = draws.Take(12).ToDictionary(column => $"posterior of {column.Key}", column => Histogram(column.Key, column.Value));
        tables["posterior"] = new(["mean", "std", "5 %", "median", "95 %", "rHat", "effective"], rows) { Labels = [.. draws.Keys] };
        var isMixed = values["rHat"] <= LargestRHat && runs.Select(run => run.LogEvidence).StandardDeviation() < 1;
        var doubt = !isMixed ? $"{Runs} independent runs disagree: R-hat is {values["rHat"]:0.000}. Raise 'samples'."
            : FavouredState(analysis, runs[0], count, values["logEvidence"]) is { } state
                ? $"The data may favour {state.Name}, which is too rare under the prior for the particles to meet. "
                    + "Solve with it fixed by 'set' and without it, and weigh the two by 'logEvidence'."
            : null;
        return new()
        {
            Status = doubt is null ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Values = values,
            Tables = tables,
            Model = new Posterior([.. draws.Keys], [.. draws.Values]) { Rough = new Posterior([.. draws.Keys], [.. draws.Values.Select(Thinned)]) },
            Notes = [$"The posterior is {Runs * count:N0} draws, so it says nothing of its own tails beyond about 1 in {Runs * count / 10:N0}."],
            Warnings = doubt is null ? [] : [doubt],
        };
    }

    /// <summary>A state's part of the evidence is at most its probability times its highest likelihood, which is sought at prior and posterior draws.</summary>
    private static Stratum? FavouredState(IAnalysis analysis, Particles posterior, int particles, double logEvidence)
    {
        const int Tried = 500;
        const double Negligible = 0.05;
        var normals = new double[Tried * analysis.Space.Axes.Count];
        new RandomStream(analysis.Options.Seed).Split(-1).Normal(0, normals);
        List<double[]> points = [.. normals.Chunk(analysis.Space.Axes.Count), .. posterior.Points.Take(Tried)];
        return Strata.Unmet(analysis.Space, particles).FirstOrDefault(stratum =>
        {
            var highest = analysis.Evaluate(points.ConvertAll(stratum.Lifted)).Where(log => !double.IsNaN(log)).DefaultIfEmpty(double.MinValue).Max();
            return Math.Log(stratum.Probability) + highest > Math.Log(Negligible) + logEvidence;
        });
    }

    /// <summary>R-hat compares the variance of all runs with that within each (Gelman and Rubin 1992). Their means give the effective count.</summary>
    private static double[] Summary(double[] draws, int each)
    {
        var runs = draws.Chunk(each).ToList();
        var (within, between) = (runs.Average(run => run.Variance()), runs.Select(run => run.Mean()).Variance());
        var (rHat, effective) = within + between > 0 ? (Math.Sqrt(1 + between / within), Runs * draws.Variance() / between) : (1, draws.Length);
        return [draws.Mean(), draws.StandardDeviation(), draws.Quantile(0.05), draws.Median(), draws.Quantile(0.95), rHat, Math.Min(effective, draws.Length)];
    }

    /// <summary>A quarter of the draws, with the outermost ones moved in.</summary>
    private static double[] Thinned(double[] draws)
    {
        const int Outermost = 20;
        double[] sorted = [.. draws.Order()];
        return Array.ConvertAll(draws[..(draws.Length / 4)], draw => Math.Clamp(draw, sorted[Outermost], sorted[^(Outermost + 1)]));
    }

    private static ResultTable Histogram(string name, double[] draws)
    {
        const int Bins = 30;
        var (from, to) = (draws.Quantile(0.002), draws.Quantile(0.998));
        var width = (to - from) / Bins;
        var counts = draws.Where(draw => draw >= from && draw < to).CountBy(draw => (int)((draw - from) / width)).ToDictionary();
        var rows = Enumerable.Range(0, width > 0 ? Bins : 0)
            .Select(bin => new[] { from + (bin + 0.5) * width, counts.GetValueOrDefault(bin) / width / draws.Length });
        return new([name, "(density)"], [.. rows]) { Plot = new(PlotKind.Histogram, name, "(density)") };
    }

    /// <summary>The draws are in the order of the first variable, so that a solver which climbs towards failure has a slope to follow.</summary>
    private sealed class Posterior(string[] names, double[][] columns) : IFittedModel
    {
        private readonly int[] order = [.. columns[0].Index().OrderBy(draw => draw.Item).Select(draw => draw.Index)];

        public IReadOnlyList<string> OutputNames => names;

        public IFittedModel? Rough { get; init; }

        public double Evaluate(int output, ReadOnlySpan<double> inputs, Action<string> warn) =>
            columns[output][order[Math.Min((int)(StandardNormal.Cdf(inputs[0]) * order.Length), order.Length - 1)]];
    }
}
