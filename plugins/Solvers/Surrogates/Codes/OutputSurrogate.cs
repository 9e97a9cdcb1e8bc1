namespace ReliabilityFramework.Solvers.Surrogates.Codes;

/// <summary>One output of a costly model: a smooth fit, and the regions in which it has a special value instead.</summary>
internal sealed class OutputSurrogate
{
    /// <summary>The kind of fit is chosen afresh whenever the runs have grown by this factor.</summary>
    private const double Growth = 1.15;

    private List<(double Value, Boundary Region)> special = [];
    private double only = double.NaN;
    private int countAtLastChoice;

    /// <summary>Null while the runs with an ordinary value are too few, or all alike.</summary>
    public OutputFit? Smooth { get; private set; }

    /// <summary>Whether there is a value for all inputs.</summary>
    public bool IsFitted { get; private set; }

    /// <param name="inputs">The inputs of each run.</param>
    /// <param name="values">The output of each.</param>
    /// <param name="scales">The scales to choose from. The last also serves the regions.</param>
    public void Fit(IReadOnlyList<double[]> inputs, double[] values, IReadOnlyList<InputScales> scales)
    {
        var odd = SpecialValues(values);
        special = odd.ConvertAll(value => (value, new Boundary(scales[^1], inputs, Array.ConvertAll(values, value.Equals))));
        List<double[]> ordinary = [.. inputs.Where((_, run) => !odd.Contains(values[run]))];
        var ordinaryValues = Array.FindAll(values, value => !odd.Contains(value));
        if (ordinaryValues.Distinct().Count() <= 1)
        {
            // Outside every region, the commonest special value must do.
            (Smooth, only, IsFitted) = (null, ordinaryValues is [var first, ..] ? first : odd[0], true);
            return;
        }

        var isFresh = Smooth is null || ordinary.Count >= Growth * countAtLastChoice || Smooth.Misses(ordinary);
        Smooth = (isFresh ? null : Smooth?.Refit(ordinary, ordinaryValues)) ?? OutputFit.Choose(ordinary, ordinaryValues, scales);
        countAtLastChoice = isFresh ? ordinary.Count : countAtLastChoice;
        IsFitted = Smooth is not null;
    }

    public bool IsOrdinary(double value) => !special.Exists(region => region.Value.Equals(value));

    /// <summary>The output at some inputs.</summary>
    /// <param name="inputs">The inputs.</param>
    /// <param name="lean">How far it is moved within its doubt.</param>
    public double At(ReadOnlySpan<double> inputs, Lean lean)
    {
        foreach (var (value, region) in special)
        {
            if (region.Holds(inputs, lean.Regions))
            {
                return value;
            }
        }

        return Smooth?.At(inputs, lean.Doubts, lean.Noises) ?? only;
    }

    /// <summary>The ways in which it may be wrong.</summary>
    public IEnumerable<Lean> Leans()
    {
        const double Deviations = 2;
        Lean[] ofFit = [new(Doubts: Deviations), new(Doubts: -Deviations)];
        Lean[] ofRegions = [new(Regions: 1), new(Regions: -1)];
        return [.. Smooth is null ? [] : ofFit, .. special.Count == 0 ? [] : ofRegions];
    }

    /// <summary>NaN and the infinities; and the least or greatest value if many runs have just that, as at a stop or after a collapse.</summary>
    private static List<double> SpecialValues(double[] values)
    {
        const int LeastOnAPlateau = 3;
        var finite = Array.FindAll(values, double.IsFinite);
        double[] ends = finite.Length > 0 && finite.Min() < finite.Max() ? [finite.Min(), finite.Max()] : [];
        var plateaus = ends.Where(end => finite.Count(end.Equals) >= Math.Max(LeastOnAPlateau, finite.Length / 30));
        return [.. values.Where(value => !double.IsFinite(value)).Distinct().Concat(plateaus).OrderByDescending(value => values.Count(value.Equals))];
    }
}

/// <summary>How far a surrogate is moved from its best guess: in deviations of its doubt and of its noise, and to one side of each edge.</summary>
internal readonly record struct Lean(double Doubts = 0, double Noises = 0, double Regions = 0);
