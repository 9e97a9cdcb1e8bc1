namespace ReliabilityFramework.Kernel;

/// <summary>
/// One part of a <see cref="NormalMixture"/>. With its centre c and deviation s over n axes, the logarithm of its share of the density
/// over the standard one is ln share − |c|² / 2s² − n ln s + (1 − 1/s²) |u|² / 2 + c · u / s²: an offset, a widening and a tilt.
/// </summary>
internal sealed class NormalComponent
{
    private readonly double[] centre;
    private readonly double deviation;

    /// <summary>A normal over all axes.</summary>
    public NormalComponent(double[] centre, double deviation, double share)
        : this(centre, null, deviation, share)
    {
    }

    private NormalComponent(double[] centre, int[]? axes, double deviation, double share)
    {
        this.centre = centre;
        this.deviation = deviation;
        var variance = deviation * deviation;
        Axes = axes;
        Share = share;
        Offset = Math.Log(share) - 0.5 * centre.Dot(centre) / variance - (axes?.Length ?? centre.Length) * Math.Log(deviation);
        Widening = 0.5 * (1 - 1 / variance);
        Tilt = Array.Exists(centre, coordinate => coordinate != 0) ? centre.Times(1 / variance) : [];
    }

    /// <summary>The axes on which it differs from the standard normal, in rising order; null for all.</summary>
    public int[]? Axes { get; }

    public double Share { get; }

    public double Offset { get; }

    public double Widening { get; }

    /// <summary>Empty for a normal at the origin.</summary>
    public double[] Tilt { get; }

    /// <summary>A normal at the origin that is wider along some axes only.</summary>
    public static NormalComponent WideAlong(IEnumerable<int> axes, double deviation, double share) => new([], [.. axes.Order()], deviation, share);

    /// <summary>This normal's coordinate, from a standard one.</summary>
    public double Move(int axis, double u)
    {
        if (Axes is null)
        {
            return centre[axis] + deviation * u;
        }

        return Array.BinarySearch(Axes, axis) >= 0 ? deviation * u : u;
    }
}
