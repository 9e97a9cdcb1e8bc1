namespace ReliabilityFramework.Kernel;

/// <summary>A margin over standard normal space, with gradients by finite differences whose step suits its noise.</summary>
/// <param name="dimension">The number of axes.</param>
/// <param name="isRounded">Whether its values have passed through printed text.</param>
internal abstract class SmoothFunction(int dimension, bool isRounded)
{
    /// <summary>A step must be this many times the distance over which a printed number changes, for a gradient good to some per cent.</summary>
    private const double LeastQuanta = 25;

    /// <summary>In standard deviations.</summary>
    private const double LongestStep = 1;

    /// <summary>
    /// For exact arithmetic, for results printed to five or more digits, and for noise. The second is not round, so that a result
    /// shows all its digits.
    /// </summary>
    private static readonly DifferenceStep[] Steps = [new(1e-4, 1e-4), new(Math.PI / 160, 1e-2), new(0.25, 3e-2)];

    private int coarseness = isRounded ? 1 : 0;

    public int Dimension => dimension;

    /// <summary>The distance in u within which a point counts as found.</summary>
    public double Tolerance => Steps[coarseness].Tolerance;

    public bool IsExact => coarseness == 0;

    public bool IsNoisy => coarseness == Steps.Length - 1;

    /// <summary>The distance in u over which the most rounded number changes by its last digit.</summary>
    protected virtual double Rounding => 0;

    /// <summary>The values at some points, as one batch. NaN is a failed evaluation.</summary>
    public abstract double[] At(params IReadOnlyList<double[]> points);

    /// <summary>Is told of each plane that a search comes to.</summary>
    public virtual void Reached(HalfSpace plane)
    {
    }

    /// <summary>Moves to longer steps, after the present ones have led nowhere.</summary>
    public bool TryCoarsen()
    {
        if (IsNoisy)
        {
            return false;
        }

        coarseness++;
        return true;
    }

    /// <summary>If the differences show that printing is too coarse for their step, they are taken again with a longer one.</summary>
    public Linearisation Linearise(double[] point, double value)
    {
        if (!double.IsFinite(value))
        {
            return new(point, value, Array.ConvertAll(point, _ => double.NaN));
        }

        var gradient = Differences(point, value);
        while (LeastQuanta * Rounding > Steps[coarseness].Length && TryCoarsen())
        {
            gradient = Differences(point, value);
        }

        return new(point, value, gradient);
    }

    /// <summary>Tests that the margin really changes sign at a plane, and does not just touch zero or jump past it.</summary>
    public bool Crosses(Linearisation found)
    {
        const double LargestRatio = 5;
        var step = IsNoisy ? 0.25 : 0.05;
        var beyond = At(found.Plane.Nearest.Plus(step, found.Alpha))[0];
        var ofExpected = -beyond / (step * found.Slope);
        return double.IsNaN(beyond) || ofExpected is > 1 / LargestRatio and < LargestRatio;
    }

    /// <summary>Forward, or central where there is noise. Along an axis on which a step changes nothing, the next longer is tried.</summary>
    private double[] Differences(double[] point, double value)
    {
        var gradient = new double[Dimension];
        var axes = Enumerable.Range(0, Dimension).ToList();
        foreach (var length in LengthsToTry())
        {
            double[] steps = IsNoisy ? [length, -length] : [length];
            var values = At([.. steps.SelectMany(signed => axes.Select(axis => point.AlongAxis(axis, signed)))]);
            foreach (var (index, axis) in axes.Index())
            {
                gradient[axis] = IsNoisy ? (values[index] - values[index + axes.Count]) / (2 * length) : (values[index] - value) / length;
            }

            axes.RemoveAll(axis => gradient[axis] != 0);
        }

        return gradient;
    }

    private List<double> LengthsToTry()
    {
        var usual = Steps[coarseness].Length;
        List<double> lengths = IsNoisy ? [Math.Clamp(LeastQuanta / 2 * Rounding, usual, LongestStep)] : [usual, Steps[coarseness + 1].Length];
        if (isRounded && lengths[0] < LongestStep)
        {
            lengths.Add(LongestStep);
        }

        return lengths;
    }

    private readonly record struct DifferenceStep(double Length, double Tolerance);
}
