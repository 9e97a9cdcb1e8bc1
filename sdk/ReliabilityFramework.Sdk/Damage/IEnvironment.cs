namespace ReliabilityFramework.Sdk;

/// <summary>A corrosive environment whose severity changes over time. A corrosion model's own constants are for a severity of 1.</summary>
public interface IEnvironment
{
    /// <summary>The integral of the severity up to a time: the time that would do the same harm at a severity of 1.</summary>
    /// <param name="time">A finite time since the start.</param>
    double Exposure(double time);

    /// <summary>A warning if the environment does not hold up to a time, or null. Its text must not depend on the sample.</summary>
    /// <param name="time">The latest time that a result has rested on.</param>
    string? OutOfRange(double time) => null;
}
