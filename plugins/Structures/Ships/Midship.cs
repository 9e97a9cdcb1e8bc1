namespace ReliabilityFramework.Structures.Ships;

/// <summary>A group of units at its height: its area, its steel's yield strength, and what it bears in tension and in three modes of compression.</summary>
internal readonly record struct Capacity(double Height, double Area, double Yield, double Tension, double Column, double Plate, double Tripping);

/// <summary>The girder's section in bending, by Paik and Thayamballi's equations 9.5 to 9.10. Nothing depends on the order of the groups.</summary>
internal readonly struct Midship(Capacity[] groups)
{
    /// <summary>Signs that make the height above the neutral axis positive where the girder is compressed.</summary>
    public const int Sagging = 1, Hogging = -1;

    public double DeckModulus
    {
        get
        {
            var axis = NeutralAxis();
            return Inertia(axis) / (Stretched(Hogging).Height - axis);
        }
    }

    /// <summary>The stress is linear, with the stretched flange at yield, and is cut off at what each group can bear.</summary>
    public double Ultimate(int bending)
    {
        var axis = NeutralAxis();
        var flange = Stretched(bending);
        var (force, moment, size, sizeMoment) = (0.0, 0.0, 0.0, 0.0);
        foreach (var group in groups)
        {
            var elastic = flange.Yield * (group.Height - axis) / (flange.Height - axis);
            var part = group.Area * Math.Clamp(elastic, -Math.Min(group.Column, group.Tripping), group.Tension);
            force += part;
            moment += part * group.Height;
            size += Math.Abs(part);
            sizeMoment += Math.Abs(part) * group.Height;
        }

        return size > 0 ? Math.Abs(moment - force * sizeMoment / size) : 0;
    }

    /// <summary>The least moment at which a compressed group reaches a stress: that stress times the section modulus at the group.</summary>
    public double FirstToReach(int bending, Func<Capacity, double> stress)
    {
        var axis = NeutralAxis();
        var least = double.PositiveInfinity;
        foreach (var group in groups)
        {
            var arm = bending * (group.Height - axis);
            least = arm > 0 ? Math.Min(least, stress(group) / arm) : least;
        }

        return least * Inertia(axis);
    }

    /// <summary>Of the outermost groups on the stretched side, the one that yields first.</summary>
    private Capacity Stretched(int bending)
    {
        var flange = groups[0];
        foreach (var group in groups)
        {
            var isFarther = bending * group.Height < bending * flange.Height;
            flange = isFarther || (group.Height == flange.Height && group.Yield < flange.Yield) ? group : flange;
        }

        return flange;
    }

    private double NeutralAxis()
    {
        var (moment, area) = (0.0, 0.0);
        foreach (var group in groups)
        {
            moment += group.Area * group.Height;
            area += group.Area;
        }

        return moment / area;
    }

    private double Inertia(double axis) => groups.Sum(group => group.Area * Math.Pow(group.Height - axis, 2));
}
