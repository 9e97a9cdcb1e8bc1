namespace ReliabilityFramework.Kernel;

/// <summary>States of one variable that are solved for together: one alone, or all its common values.</summary>
/// <param name="Axis">The variable's position among the axes.</param>
/// <param name="Name">The group in words.</param>
/// <param name="States">Its members.</param>
/// <param name="Direction">The unit vector r with z = r · u, as its coordinates that are not 0. It is the axis itself, unless that is correlated.</param>
internal sealed record StateGroup(int Axis, string Name, IReadOnlyList<IVariableState> States, (int Axis, double Cosine)[] Direction)
{
    private readonly Lottery lottery = new([.. States.Select(state => state.Probability)]);
    private readonly double[] middles = [.. States.Select(state => state.NormalAt(0))];

    public double Probability { get; } = States.Sum(state => state.Probability);

    public bool IsCorrelated { get; init; }

    /// <summary>Whether the variable still moves in steps.</summary>
    public bool HasSteps => States.Count > 1;

    /// <summary>Whether nothing is left to vary along the axis.</summary>
    public bool IsIdle => !IsCorrelated && States is [{ IsOneValue: true }];

    /// <summary>The z that a standard normal value stands for in this group.</summary>
    public double NormalAt(double v)
    {
        // Within a value, the place matters only to a correlated variable.
        if (!IsCorrelated && States[0].IsOneValue)
        {
            return middles[lottery.Outcome(v)];
        }

        var (member, place) = lottery.Draw(v);
        return States[member].NormalAt(place);
    }

    /// <summary>A point's z.</summary>
    public double Along(double[] point)
    {
        var z = 0.0;
        foreach (var (axis, cosine) in Direction)
        {
            z += cosine * point[axis];
        }

        return z;
    }

    /// <summary>Gives a point another z. What lies across the direction is independent of z, and stays.</summary>
    public void MoveTo(double z, double[] point)
    {
        var before = Along(point);
        foreach (var (axis, cosine) in Direction)
        {
            point[axis] = point[axis] - cosine * before + cosine * z;
        }
    }
}
