namespace ReliabilityFramework.Solvers.States;

/// <summary>A stratum as a solver sees it: a standard normal space without the axes along which nothing varies any more.</summary>
internal sealed class StratumSpace : IStandardSpace
{
    private readonly List<int> kept;

    public StratumSpace(IStandardSpace whole, Stratum stratum)
    {
        Whole = whole;
        Stratum = stratum;
        kept = [.. Enumerable.Range(0, whole.Axes.Count).Where(axis => GroupOf(axis)?.IsIdle != true)];
        Axes = [.. kept.Select(axis => whole.Axes[axis] with { IsDiscrete = GroupOf(axis)?.HasSteps ?? whole.Axes[axis].IsDiscrete })];
    }

    public IStandardSpace Whole { get; }

    public Stratum Stratum { get; }

    public IReadOnlyList<Axis> Axes { get; }

    /// <summary>For each axis, its position in the whole space.</summary>
    public IReadOnlyList<int> Kept => kept;

    /// <summary>The position here of an axis of the whole space; negative if it is left out.</summary>
    public int PositionOf(int wholeAxis) => kept.BinarySearch(wholeAxis);

    /// <summary>A vector with a 0 for each axis that is left out.</summary>
    public double[] Expand(IReadOnlyList<double> vector)
    {
        var expanded = new double[Whole.Axes.Count];
        foreach (var (position, axis) in kept.Index())
        {
            expanded[axis] = vector[position];
        }

        return expanded;
    }

    public double[] Reduce(double[] vector) => [.. kept.Select(axis => vector[axis])];

    /// <summary>The point of the whole space for which a point stands.</summary>
    public double[] Lift(IReadOnlyList<double> point)
    {
        var lifted = Expand(point);
        Stratum.Lift(lifted);
        return lifted;
    }

    public IReadOnlyDictionary<string, double> ToPhysical(IReadOnlyList<double> point) => Whole.ToPhysical(Lift(point));

    public IReadOnlyDictionary<string, double[]> ToPhysical(IReadOnlyList<double[]> points) => Whole.ToPhysical([.. points.Select(Lift)]);

    public double[] ToCorrelated(IReadOnlyList<double> point) => Reduce(Whole.ToCorrelated(Expand(point)));

    public double[] ToCorrelatedGradient(IReadOnlyList<double> gradient) => Reduce(Whole.ToCorrelatedGradient(Expand(gradient)));

    /// <summary>A variable that is correlated with a state, or whose state is left to chance, is no function of its own axis alone.</summary>
    public IMarginal? MarginalOf(int axis)
    {
        var isTied = Axes[axis].IsCorrelated && Stratum.MovedAxes.Any(moved => Whole.Axes[moved].IsCorrelated);
        if (isTied || Whole.MarginalOf(kept[axis]) is not { } marginal)
        {
            return null;
        }

        return GroupOf(kept[axis]) is { } group ? new InState(marginal, group) : Stratum.MovedAxes.Contains(kept[axis]) ? null : marginal;
    }

    public IDistribution? DistributionOf(int axis) => Stratum.MovedAxes.Contains(kept[axis]) ? null : Whole.DistributionOf(kept[axis]);

    private StateGroup? GroupOf(int wholeAxis) => Stratum.Groups.FirstOrDefault(group => group.Axis == wholeAxis);

    /// <summary>A mixture within one component. Its mean and deviation are still those of the whole, which is what a change moves.</summary>
    private sealed class InState(IMarginal whole, StateGroup group) : IMarginal
    {
        private const double Step = 1e-3;

        public double Mean => whole.Mean;

        public double Std => whole.Std;

        public double ValueAt(double z) => whole.ValueAt(group.NormalAt(z));

        /// <summary>A mixture is shifted and stretched: ∂x/∂mean = 1, and ∂x/∂std = (x − mean) / std. Each, over −∂x/∂z, is a shift.</summary>
        public (double ByMean, double ByStd) ShiftAt(double z)
        {
            var slope = (ValueAt(z + Step) - ValueAt(z - Step)) / (2 * Step);
            return (-1 / slope, -(ValueAt(z) - Mean) / Std / slope);
        }
    }
}
