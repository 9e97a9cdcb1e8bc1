namespace ReliabilityFramework.Sdk;

/// <summary>
/// Independent standard normal coordinates u: one for each variable and basic event that an analysis needs. Correlation turns
/// them into normals z = L u, and each variable is a function of its own z.
/// </summary>
public interface IStandardSpace
{
    /// <summary>The axes, in an order that does not depend on the problem file's.</summary>
    IReadOnlyList<Axis> Axes { get; }

    /// <summary>The variables' physical values at a point. No model runs, unless a distribution's parameter names one.</summary>
    /// <param name="point">One coordinate for each axis.</param>
    IReadOnlyDictionary<string, double> ToPhysical(IReadOnlyList<double> point);

    /// <summary>Each variable's physical values at many points.</summary>
    /// <param name="points">The points.</param>
    IReadOnlyDictionary<string, double[]> ToPhysical(IReadOnlyList<double[]> points);

    /// <summary>The correlated normals at a point, L u.</summary>
    /// <param name="point">One coordinate for each axis.</param>
    double[] ToCorrelated(IReadOnlyList<double> point);

    /// <summary>A gradient with respect to the correlated normals, L⁻ᵀ g. Unlike g, it does not depend on the order of the axes.</summary>
    /// <param name="gradient">A gradient g with respect to u.</param>
    double[] ToCorrelatedGradient(IReadOnlyList<double> gradient);

    /// <summary>The variable that an axis drives; null for a basic event, and for a discrete or conditional variable, or one with no variance.</summary>
    /// <param name="axis">A position in <see cref="Axes"/>.</param>
    IMarginal? MarginalOf(int axis);

    /// <summary>That variable's distribution, without any truncation; null for a basic event and for a conditional variable.</summary>
    /// <param name="axis">A position in <see cref="Axes"/>.</param>
    IDistribution? DistributionOf(int axis);

    /// <summary>
    /// The states of an axis's variable; none if it has none, or thousands. Those of a conditional variable hold only at the medians of
    /// what it depends on. If a solver never asks, and too few of its points can have met a hidden state that matters, its answer is withheld.
    /// </summary>
    /// <param name="axis">A position in <see cref="Axes"/>.</param>
    IReadOnlyList<IVariableState> StatesOf(int axis) => [];
}

/// <summary>One axis of standard normal space.</summary>
/// <param name="Name">The variable or basic event that it drives.</param>
/// <param name="IsDiscrete">Whether that variable moves in steps, so that gradients mean nothing along this axis.</param>
/// <param name="IsCorrelated">Whether its z differs from its u.</param>
public sealed record Axis(string Name, bool IsDiscrete, bool IsCorrelated = false)
{
    /// <summary>Whether it drives a basic event, whose margin is this coordinate less Φ⁻¹(probability).</summary>
    public bool IsEvent { get; init; }

    /// <summary>Whether its variable's distribution depends on something random.</summary>
    public bool IsConditional { get; init; }

    /// <summary>Whether its variable is discrete or a mixture, so that <see cref="IStandardSpace.StatesOf"/> is worth asking.</summary>
    public bool HasStates { get; init; }
}
