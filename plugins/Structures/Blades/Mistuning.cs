using System.Numerics;

namespace ReliabilityFramework.Structures.Blades;

/// <summary>
/// A ring of unit masses: ((1 + dⱼ)² + 2 c − ω² + i γ) xⱼ − c (xⱼ₋₁ + xⱼ₊₁) = exp(2π i k j / n). A tuned blade's peak is 1 / γ, and each
/// output is a peak over that.
/// </summary>
[Extension("mistuning", "How much the unequal frequencies of a rotor's blades amplify their forced response. Outputs blade1 and so on give each blade's.")]
internal sealed class Mistuning : IModel, IStochastic, INamedOutputs, IValidatable
{
    /// <summary>The steps in ω² across the width of one resonance.</summary>
    private const int StepsPerWidth = 6;

    private double[] normals = [];
    private double[] peaks = [];

    [Input("The blades", Minimum = 3, Maximum = 1000)]
    public required int Blades { get; set; }

    [Input("The engine order of the excitation", Minimum = 0)]
    public required int Order { get; set; }

    [Input("The stiffness between neighbours, over a blade's own", Minimum = 0, Maximum = 10)]
    public required double Coupling { get; set; }

    [Input("The structural damping", Minimum = 1e-4, Maximum = 1)]
    public required double Damping { get; set; }

    [Input("The standard deviation of a blade's frequency, over the nominal one", Above = 0, Maximum = 0.2)]
    public double? Std { get; set; }

    [Input("Each blade's known relative deviation of frequency", Above = -1, Below = 1)]
    public IReadOnlyList<double>? Deviations { get; set; }

    [Output("The largest response of any blade at any frequency, over the tuned rotor's")]
    public double Amplification => peaks.Max();

    public int RandomCount => Std is null ? 0 : Blades;

    public IReadOnlyList<string> OutputNames => [.. Enumerable.Range(1, Blades).Select(blade => $"blade{blade}")];

    public void Validate(IMistakes mistakes)
    {
        if ((Deviations?.Count ?? Blades) != Blades)
        {
            mistakes.Add($"there must be one deviation for each of the {Blades} blades.", nameof(Deviations));
        }
    }

    public void Draw(ReadOnlySpan<double> values) => normals = values.ToArray();

    public double Output(int index) => peaks[index];

    public void Evaluate()
    {
        double[] stiffnesses =
            [.. Enumerable.Range(0, Blades).Select(j => Math.Pow(1 + (Deviations?[j] ?? 0) + (Std * normals.ElementAtOrDefault(j) ?? 0), 2))];
        Complex[] forces = [.. stiffnesses.Select((_, j) => Complex.FromPolarCoordinates(1, 2 * Math.PI * Order * j / Blades))];
        var (response, corner, pivots) = (new Complex[Blades], new Complex[Blades], new Complex[Blades]);
        var (older, old) = (new double[Blades], new double[Blades]);
        peaks = new double[Blades];

        // Near a resonance, 1 / |x|² is a parabola in ω², so three points give its least value.
        for (var square = stiffnesses.Min() - 3 * Damping; square < stiffnesses.Max() + 4 * Coupling + 3 * Damping; square += Damping / StepsPerWidth)
        {
            Solve(square);
            for (var j = 0; j < Blades; j++)
            {
                var now = 1 / (response[j] * Complex.Conjugate(response[j])).Real;
                if (old[j] > 0 && old[j] <= older[j] && old[j] < now)
                {
                    var least = old[j] - Math.Pow(now - older[j], 2) / (8 * (now - 2 * old[j] + older[j]));
                    peaks[j] = Math.Max(peaks[j], Damping / Math.Sqrt(Math.Max(least, 0.9 * old[j])));
                }

                (older[j], old[j]) = (old[j], now);
            }
        }

        // The chain of all blades but the last is solved for the forces, and for the pull of that last one.
        void Solve(double square)
        {
            var last = Blades - 1;
            for (var j = 0; j < last; j++)
            {
                var carried = j == 0 ? 0 : Coupling * pivots[j - 1];
                pivots[j] = 1 / (Diagonal(j) - Coupling * carried);
                response[j] = forces[j] + (j == 0 ? 0 : carried * response[j - 1]);
                corner[j] = (j == 0 || j == last - 1 ? Coupling : 0) + (j == 0 ? 0 : carried * corner[j - 1]);
            }

            for (var j = last - 1; j >= 0; j--)
            {
                response[j] = pivots[j] * (response[j] + (j == last - 1 ? 0 : Coupling * response[j + 1]));
                corner[j] = pivots[j] * (corner[j] + (j == last - 1 ? 0 : Coupling * corner[j + 1]));
            }

            response[last] = (forces[last] + Coupling * (response[0] + response[last - 1])) / (Diagonal(last) - Coupling * (corner[0] + corner[last - 1]));
            for (var j = 0; j < last; j++)
            {
                response[j] += corner[j] * response[last];
            }

            Complex Diagonal(int j) => new(stiffnesses[j] + 2 * Coupling - square, Damping);
        }
    }
}
