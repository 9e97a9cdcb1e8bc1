using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Probability;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>A variable's whole distribution, truncation included, as rising values that each carry a probability.</summary>
internal sealed class VariableStatistics
{
    private const double Reach = 12;
    private const int Samples = 40_000;
    private const int DensityPoints = 48;
    private const int MostBars = 60;

    private readonly double[] values;
    private readonly double[] weights;
    private readonly double[] cumulative;
    private readonly bool isDiscrete;

    /// <summary>Null for a conditional variable, whose moments are those of its sample.</summary>
    private readonly Moments? moments;

    private VariableStatistics(double[] values, double[] weights, bool isDiscrete, Moments? moments)
    {
        (this.values, this.weights, this.isDiscrete, this.moments) = (values, weights, isDiscrete, moments);
        cumulative = new double[values.Length];
        for (var (i, below) = (0, 0.0); i < values.Length; below += weights[i++])
        {
            cumulative[i] = below + weights[i] / 2;
        }
    }

    /// <returns>Null if a model would have to run for it, or if the variable cannot be evaluated.</returns>
    public static VariableStatistics? Of(VariableNode variable, StandardSpace space, RunContext context)
    {
        var chain = new Chain([variable], node => node is ConstantNode);
        if (chain.Cost != EvaluationCost.Formula)
        {
            return null;
        }

        // Alone, it is a function of one normal, and the midpoint rule in that is nearly exact. A conditional variable is sampled.
        var isDiscrete = variable.Axis.Axis.IsDiscrete;
        var count = variable.IsConditional || isDiscrete ? Samples : 1600;
        double[] z = [.. Enumerable.Range(0, count).Select(i => Reach * (2 * (i + 0.5) / count - 1))];
        var values = new double[count];
        using var evaluator = new Evaluator(chain, space, [variable], new(1, context.Folders, context.SolveNested, CancellationToken.None));
        evaluator.Evaluate(count, Place, block => block.Values.CopyTo(values.AsSpan(block.Start)));
        var weights = Array.ConvertAll(z, at => variable.IsConditional ? 1.0 / count : StandardNormal.Density(at) * 2 * Reach / count);
        if (variable.IsConditional)
        {
            Array.Sort(values);
        }

        return values.Any(double.IsNaN) ? null : new(values, weights, isDiscrete, variable.IsConditional ? null : MomentsOf(variable));

        void Place(IBlock block)
        {
            z.AsSpan(block.Start, block.Count).CopyTo(block.Coordinates(0));
            for (var axis = 0; axis < space.Axes.Count && variable.IsConditional; axis++)
            {
                new RandomStream(1).Split(axis).Normal(block.Start, block.Coordinates(axis));
            }
        }
    }

    /// <summary>A moment to which the outermost values still add does not exist, and is left out.</summary>
    public Dictionary<string, double> Statistics()
    {
        var mean = moments?.Mean ?? SampleMean(x => x);
        var std = Math.Sqrt(moments?.Variance ?? SampleMean(x => (x - mean) * (x - mean)));
        mean = Math.Abs(mean) < 1e-12 * (At(0.75) - At(0.25)) ? 0 : mean;
        (string Name, double Value)[] all = [("mean", mean), ("std", std), ("1 %", At(0.01)), ("99 %", At(0.99))];
        return all.Where(entry => double.IsFinite(entry.Value)).ToDictionary();
    }

    public ResultTable? Density()
    {
        var (from, to) = (At(0.001), At(0.999));
        var bars = isDiscrete
            ? values.Zip(weights).Where(x => x.First >= from && x.First <= to).AggregateBy(x => x.First, 0.0, (sum, x) => sum + x.Second).ToList()
            : [];
        if (bars.Count is > 0 and <= MostBars)
        {
            return new(
                ["value", "probability"], [.. bars.Select(bar => new[] { bar.Key, bar.Value })])
            { Plot = new(PlotKind.Histogram, "value", "probability") };
        }

        // A long tail would squeeze all else into one step.
        var box = At(0.75) - At(0.25);
        (from, to) = box > 0 ? (Math.Max(from, At(0.25) - 6 * box), Math.Min(to, At(0.75) + 6 * box)) : (from, to);
        var width = (to - from) / DensityPoints;
        var rows = Enumerable.Range(0, DensityPoints).Select(i => from + i * width).Select(x => new[] { x + width / 2, (Below(x + width) - Below(x)) / width });
        return width is > 0 and < double.PositiveInfinity ? new(["value", "density"], [.. rows]) { Plot = new(PlotKind.Line, "value", "density") } : null;
    }

    private static Moments? MomentsOf(VariableNode variable)
    {
        try
        {
            using var instance = variable.Distribution.Create();
            return new(Marginal.Of(instance));
        }
        catch (Exception)
        {
            // A plugin's distribution may throw in its farthest tails, which a description can do without.
            return null;
        }
    }

    /// <summary>A discrete variable has the value whose probability is nearest.</summary>
    private double At(double probability)
    {
        if (!isDiscrete)
        {
            return Interpolation.Clamped(cumulative, values, probability);
        }

        var left = Interpolation.Segment(cumulative, probability);
        return values[Interpolation.Fraction(cumulative, left, probability) < 0.5 ? left : left + 1];
    }

    private double Below(double value) => Interpolation.Clamped(values, cumulative, value);

    /// <summary>NaN if the two outermost values hold a tenth of the mean's deviations, since it then hardly exists.</summary>
    private double SampleMean(Func<double, double> of)
    {
        const double LargestOuterPart = 0.1;
        var centre = of(At(0.5));
        double[] terms = [.. values.Zip(weights, (x, weight) => (of(x) - centre) * weight)];
        return Math.Abs(terms[0]) + Math.Abs(terms[^1]) <= LargestOuterPart * terms.Sum(Math.Abs) ? centre + terms.Sum() : double.NaN;
    }
}
