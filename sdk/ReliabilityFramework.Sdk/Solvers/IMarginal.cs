namespace ReliabilityFramework.Sdk;

/// <summary>A continuous variable as a function of its standard normal value z. Use it from one thread at a time.</summary>
public interface IMarginal
{
    /// <summary>The mean of the distribution as given, before any truncation.</summary>
    double Mean { get; }

    /// <summary>The standard deviation of the distribution as given, before any truncation.</summary>
    double Std { get; }

    /// <summary>The variable's value.</summary>
    /// <param name="z">Its standard normal value.</param>
    double ValueAt(double z);

    /// <summary>The derivatives of z, at a fixed value of the variable, by <see cref="Mean"/> and by <see cref="Std"/>.</summary>
    /// <param name="z">The standard normal value at which they are wanted.</param>
    (double ByMean, double ByStd) ShiftAt(double z);
}
