namespace ReliabilityFramework.Sdk;

/// <summary>
/// A structure that fails step by step, such as a truss or a laminate. <see cref="LoadRamp"/> gives its first failure and its collapse,
/// and a solver can search its likely sequences of failure.
/// </summary>
public interface IProgressiveModel : IModel
{
    /// <summary>The names of its failure modes. They may depend only on constant inputs.</summary>
    IReadOnlyList<string> Modes { get; }

    /// <summary>Analyses the structure as it is after some modes have occurred.</summary>
    /// <param name="occurred">For each mode, whether it has.</param>
    /// <param name="factors">Receives the factor on the loads at which each other mode occurs; infinity if it cannot.</param>
    /// <returns>False if the structure has collapsed in that state.</returns>
    bool TryAnalyse(ReadOnlySpan<bool> occurred, Span<double> factors);
}

/// <summary>The factors on the loads at which a structure first fails, and at which it collapses, as all loads rise together.</summary>
/// <param name="First">That of the first failure.</param>
/// <param name="Collapse">The largest that it bears; infinite if it never collapses.</param>
public readonly record struct LoadRamp(double First, double Collapse)
{
    /// <summary>Lets the weakest mode occur, again and again. A mode that the load has already passed occurs at once.</summary>
    /// <param name="model">The structure, with its inputs set.</param>
    public static LoadRamp Of(IProgressiveModel model)
    {
        var count = model.Modes.Count;
        var occurred = count <= 1024 ? stackalloc bool[count] : new bool[count];
        var factors = count <= 1024 ? stackalloc double[count] : new double[count];
        var (first, borne) = (0.0, 0.0);
        for (var step = 0; model.TryAnalyse(occurred, factors); step++)
        {
            var (weakest, least) = (-1, double.PositiveInfinity);
            for (var mode = 0; mode < count; mode++)
            {
                if (!occurred[mode] && (factors[mode] < least || double.IsNaN(factors[mode])))
                {
                    weakest = mode;
                    least = factors[mode];
                }
            }

            first = step == 0 ? least : first;
            borne = Math.Max(borne, least);
            if (!double.IsFinite(least))
            {
                break;
            }

            occurred[weakest] = true;
        }

        return new(first, borne);
    }
}
