using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityFramework.Design.Fields;

/// <summary>A field as a sum of the principal modes of its covariance at some points, each times a coefficient with unit variance.</summary>
internal abstract class ModalField : IRandomField, IValidatable, IResourceUser
{
    /// <summary>At β = 4.5, losing 2 % of a variance loses a fifth of the probability.</summary>
    private const double LeastHeld = 0.98;
    private const int MostPoints = 2000;

    private bool isDecomposed;
    private IStudyResources? resources;

    [Input("The first coordinate of each point at which the field is laid out", Name = "x")]
    public required IReadOnlyList<double> X { get; set; }

    [Input("The second; 0 if absent", Name = "y")]
    public IReadOnlyList<double>? Y { get; set; }

    [Input("The third; 0 if absent", Name = "z")]
    public IReadOnlyList<double>? Z { get; set; }

    [Input("The share of the variance that the modes must hold", Above = 0, Maximum = 1)]
    public double Share { get; set; } = 0.99;

    [Input("The number of modes, in place of that", Minimum = 1)]
    public int? Modes { get; set; }

    public int RandomCount => Coefficients.Length;

    /// <summary>The share that they do hold.</summary>
    public double Held { get; private set; }

    protected double[] Coefficients { get; private set; } = [];

    /// <summary>Each mode's variance, and its unit shape over the points.</summary>
    protected List<(double Variance, double[] Shape)> Kept { get; private set; } = [];

    /// <summary>The numbers that fix the modes.</summary>
    protected abstract IEnumerable<double> Constants { get; }

    public void Attach(IStudyResources resources) => this.resources = resources;

    public void Validate(IMistakes mistakes)
    {
        if (isDecomposed)
        {
            return;
        }

        var mistake = X.Count is 0 or > MostPoints || (Y?.Count ?? X.Count) != X.Count || (Z?.Count ?? X.Count) != X.Count
            ? $"a field needs from 1 to {MostPoints} points, with as many values in 'y' and 'z' as in 'x'."
            : !X.Concat(Y ?? []).Concat(Z ?? []).Concat(Constants).Append(Share).All(double.IsFinite) ? "the numbers that fix a field's modes must be constant."
            : FindMistake();
        if (mistake is not null)
        {
            mistakes.Add(mistake);
            return;
        }

        Decompose();
        WarnOfLostVariance(mistakes);
    }

    public virtual void Draw(ReadOnlySpan<double> normals) => normals.CopyTo(Coefficients);

    public abstract double At(double x, double y, double z);

    /// <summary>The share of the variance that a place keeps, if it loses too much by lying off the points; otherwise null.</summary>
    public double? LowShareAt(double x, double y, double z)
    {
        if (!isDecomposed)
        {
            return null;
        }

        // What the nearest point itself loses has a warning of its own.
        var nearest = Enumerable.Range(0, X.Count).MinBy(point => Distance(point, x, y, z));
        var held = HeldAt(x, y, z);
        return held < LeastHeld * HeldAt(X[nearest], Y?[nearest] ?? 0, Z?[nearest] ?? 0) ? held : null;
    }

    /// <summary>The share of the field's variance that its value at a place has.</summary>
    protected abstract double HeldAt(double x, double y, double z);

    protected abstract string? FindMistake();

    protected abstract double Covariance(int first, int second);

    protected double Distance(int point, double x, double y, double z) => double.Hypot(X[point] - x, double.Hypot((Y?[point] ?? 0) - y, (Z?[point] ?? 0) - z));

    /// <summary>The share is a mean over the points, and the ends keep less.</summary>
    private void WarnOfLostVariance(IMistakes mistakes)
    {
        var (point, held) = Enumerable.Range(0, X.Count)
            .Select(i => (Point: i, Held: Covariance(i, i) > 0 ? Kept.Sum(mode => mode.Variance * mode.Shape[i] * mode.Shape[i]) / Covariance(i, i) : 1))
            .MinBy(one => one.Held);
        if (held < LeastHeld)
        {
            mistakes.Warn(
                $"the {Kept.Count} modes keep only {100 * held:0.#} % of the variance at point {point + 1}, so a rare local value is too unlikely. "
                + "If failure is local, raise 'share' to 0.9999.",
                Modes is null ? nameof(Share) : nameof(Modes));
        }
    }

    private static List<(double Variance, double[] Shape)> PrincipalModes(Matrix<double> covariance)
    {
        var solved = covariance.Evd(Symmetricity.Symmetric);
        var modes = solved.EigenValues.Select((value, i) => (Variance: value.Real, Shape: solved.EigenVectors.Column(i).ToArray()));
        return [.. modes.OrderByDescending(mode => mode.Variance)];
    }

    /// <summary>Every worker and every repeat has a field of its own, and all with the same covariance share its modes.</summary>
    private void Decompose()
    {
        const double Negligible = 1e-12;
        var covariance = Matrix<double>.Build.Dense(X.Count, X.Count, Covariance);
        var key = Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(covariance.AsColumnMajorArray().AsSpan())));
        var modes = resources?.GetOrCreate(key, () => PrincipalModes(covariance)) ?? PrincipalModes(covariance);
        var total = modes.Sum(mode => mode.Variance);
        var needed = 0;
        for (var sum = 0.0; needed < modes.Count && sum < Share * total; needed++)
        {
            sum += modes[needed].Variance;
        }

        Kept = [.. modes.Take(Modes ?? needed).Where(mode => mode.Variance > Negligible * total)];
        Held = Kept.Sum(mode => mode.Variance) / total;
        Coefficients = new double[Kept.Count];
        isDecomposed = true;
    }
}
