using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Probability;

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

    private VariableStatistics(double[] values, double[] weights, bool isDiscrete)
    {
        (this.values, this.weights, this.isDiscrete) = (values, weights, isDiscrete);
        cumulative = new double[values.Length];
        for (var (i, below) = (0, 0.0); i < values.Length; below += weights[i++])
        {
            cumulative[i] = below + weights[i] / 2;
        }
    }

    /// <returns>The spread; null if a model would have to run for it, or if the variable cannot be evaluated.</returns>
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
        new Evaluator(chain, space, [variable], new(1, context.Folders, CancellationToken.None)).Evaluate(
            count, Place, block => block.Values.CopyTo(values.AsSpan(block.Start)));
        var weights = Array.ConvertAll(z, at => variable.IsConditional ? 1.0 / count : StandardNormal.Density(at) * 2 * Reach / count);
        if (variable.IsConditional)
        {
            Array.Sort(values);
        }

        return values.Any(double.IsNaN) ? null : new(values, weights, isDiscrete);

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
        var median = At(0.5);
        var mean = median + Moment(x => x - median);
        var std = Math.Sqrt(Moment(x => (x - mean) * (x - mean)));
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

    private static double Interpolate(double[] xs, double[] ys, double x, bool isStep)
    {
        var next = Math.Clamp(Array.BinarySearch(xs, x) is var found && found < 0 ? ~found : found, 1, xs.Length - 1);
        var part = xs[next] > xs[next - 1] ? Math.Clamp((x - xs[next - 1]) / (xs[next] - xs[next - 1]), 0, 1) : 0;
        return isStep ? ys[part < 0.5 ? next - 1 : next] : double.Lerp(ys[next - 1], ys[next], part);
    }

    private double At(double probability) => Interpolate(cumulative, values, probability, isDiscrete);

    private double Below(double value) => Interpolate(values, cumulative, value, isStep: false);

    private double Moment(Func<double, double> of)
    {
        double[] terms = [.. values.Zip(weights, (x, weight) => of(x) * weight)];
        var isSampled = weights[0] == weights[1];
        return Math.Abs(terms[0]) + Math.Abs(terms[^1]) <= (isSampled ? 0.1 : 1e-6) * terms.Sum(Math.Abs) ? terms.Sum() : double.NaN;
    }
}
