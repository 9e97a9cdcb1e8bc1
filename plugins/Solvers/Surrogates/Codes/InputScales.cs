namespace ReliabilityFramework.Solvers.Surrogates.Codes;

/// <summary>
/// A model's inputs in units of their scatter in the present question, each in its logarithm where that is chosen and possible. An input that
/// is now fixed has a unit of a tenth of its value, so that runs with other constants lie near or far.
/// </summary>
internal sealed class InputScales
{
    private const double UnitOfFixed = 0.1;

    private readonly bool[] isLogarithmic;
    private readonly double[] centres;
    private readonly double[] units;

    /// <param name="plain">The inputs at points of the standard normal.</param>
    /// <param name="others">Other inputs that must have a place: far out in the tails, and those of the runs.</param>
    /// <param name="takesLogarithms">Whether an input that is always positive counts by its logarithm.</param>
    public InputScales(IReadOnlyList<double[]> plain, IReadOnlyList<double[]> others, bool takesLogarithms)
    {
        var count = plain[0].Length;
        isLogarithmic = [.. Enumerable.Range(0, count).Select(input => takesLogarithms && plain.Concat(others).All(row => row[input] > 0))];
        centres = new double[count];
        units = new double[count];
        Fixed = new bool[count];
        for (var input = 0; input < count; input++)
        {
            var sorted = plain.Select(row => Stretched(input, row[input])).Order().ToList();
            var widest = others.Select(row => Math.Abs(Stretched(input, row[input]) - sorted[sorted.Count / 2])).DefaultIfEmpty().Max();
            var scatter = 0.5 * (sorted[^(sorted.Count / 6 + 1)] - sorted[sorted.Count / 6]);
            var range = sorted[^1] - sorted[0];
            centres[input] = sorted[sorted.Count / 2];
            Fixed[input] = range == 0;
            var ofFixed = isLogarithmic[input] ? UnitOfFixed : Math.Max(UnitOfFixed * Math.Abs(centres[input]), UnitOfFixed * widest);
            units[input] = scatter > 0 ? scatter : range > 0 ? range / 3 : ofFixed > 0 ? ofFixed : 1;
        }
    }

    /// <summary>For each input, whether it has one value throughout the plain sample.</summary>
    public bool[] Fixed { get; }

    public bool HasLogarithms => isLogarithmic.Contains(true);

    public double[] Of(ReadOnlySpan<double> inputs)
    {
        var scaled = new double[inputs.Length];
        for (var input = 0; input < scaled.Length; input++)
        {
            scaled[input] = (Stretched(input, inputs[input]) - centres[input]) / units[input];
        }

        return scaled;
    }

    /// <summary>Beyond all that was seen, a logarithm's argument may still reach 0. It is held far out instead.</summary>
    private double Stretched(int input, double value) => isLogarithmic[input] ? Math.Log(Math.Max(value, 1e-100)) : value;
}
