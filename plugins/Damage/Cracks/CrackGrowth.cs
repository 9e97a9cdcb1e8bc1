using ReliabilityFramework.Damage.Geometries;
using ReliabilityFramework.Damage.GrowthLaws;

namespace ReliabilityFramework.Damage.Cracks;

/// <summary>
/// A fatigue crack under constant amplitude, with any law and geometry. Time is in cycles. The crack goes on growing past
/// 'finalSize', which ends only the life; once the part has fractured, its size is infinite.
/// </summary>
[Extension("crack-growth", "Fatigue crack growth under constant amplitude, to a final size or to fracture.")]
internal sealed class CrackGrowth : IDamageModel, IValidatable
{
    private readonly GrowthIntegral integral = new();

    [Input("The growth law")]
    public required ICrackGrowthLaw Law { get; set; }

    [Input("The geometry")]
    public required ICrackGeometry Geometry { get; set; }

    [Input("Peak remote stress of a cycle; a crack does not grow if it is 0 or less")]
    public required double MaxStress { get; set; }

    [Input("Least stress over peak stress", Below = 1)]
    public double StressRatio { get; set; }

    [Input("Crack size at the start", Above = 0)]
    public required double InitialSize { get; set; }

    [Input("Crack size at which the life ends", Above = 0)]
    public double? FinalSize { get; set; }

    [Input("The peak stress intensity at which the part fractures", Above = 0)]
    public double? Toughness { get; set; }

    private LoadedCrack Crack => new(Law, Geometry, MaxStress, StressRatio, Toughness ?? double.PositiveInfinity);

    public void Validate(IMistakes mistakes)
    {
        if (FinalSize is null && Toughness is null)
        {
            mistakes.Add("a crack's life needs an end. Give 'finalSize', 'toughness' or both.");
        }
    }

    [Output("Cycles to the final size or to fracture, whichever comes first; infinite if the crack arrests")]
    public double Life()
    {
        var finalSize = FinalSize ?? double.PositiveInfinity;
        if (InitialSize >= finalSize || Crack.HasFractured(InitialSize))
        {
            return 0;
        }

        return MaxStress <= 0 ? double.PositiveInfinity
            : ClosedForm is { } paris ? paris.Life(finalSize)
            : integral.Life(Crack, InitialSize, finalSize);
    }

    public double SizeAt(double time)
    {
        if (time == 0 || MaxStress <= 0)
        {
            return InitialSize;
        }

        return Crack.HasFractured(InitialSize) ? double.PositiveInfinity
            : ClosedForm is { } paris ? paris.SizeAt(time)
            : integral.SizeAt(Crack, InitialSize, time);
    }

    private ParisGrowth? ClosedForm => Law is Paris paris && Geometry is ConstantGeometry ? new(Crack, paris.N, InitialSize) : null;
}
