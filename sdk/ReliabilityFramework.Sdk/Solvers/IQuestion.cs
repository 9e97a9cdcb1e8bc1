namespace ReliabilityFramework.Sdk;

/// <summary>What an analysis asks: the probability of an event, or the distribution of a response.</summary>
public interface IQuestion
{
    /// <summary>The event, or null if a response is asked for.</summary>
    FaultTree? Event { get; }

    /// <summary>The options that mean the same for every solver.</summary>
    AnalysisOptions Options { get; }

    /// <summary>The variables that the event or response depends on.</summary>
    IStandardSpace Space { get; }

    /// <summary>A hint of what one point costs.</summary>
    EvaluationCost Cost { get; }

    /// <summary>
    /// How coarse printing makes the chain, as far as the evaluations so far show: the distance in standard normal space over which
    /// the most rounded number in it changes by its last digit. A difference step must be many times longer.
    /// </summary>
    double Rounding { get; }
}

/// <summary>The dearest kind of step in a chain.</summary>
public enum EvaluationCost
{
    /// <summary>Expressions only: nanoseconds.</summary>
    Formula,

    /// <summary>A plugin's model, in this process: usually microseconds.</summary>
    Model,

    /// <summary>Another program: milliseconds to days, with results rounded by printing.</summary>
    External,
}
