namespace ReliabilityFramework.Engine.Binding;

/// <summary>What every variable may have, beside its distribution's parameters.</summary>
internal sealed class VariableSettings : IValidatable
{
    [Input("Lower and upper limits of the values, each a number or null")]
    public IReadOnlyList<double?>? Truncate { get; set; }

    [Input("The unit, for the reader only")]
    public string? Unit { get; set; }

    public void Validate(IMistakes mistakes)
    {
        if (Truncate is { Count: not 2 })
        {
            mistakes.Add("'truncate' must be [lower, upper], with null for an open end.", nameof(Truncate));
        }
        else if (Truncate?[0] >= Truncate?[1])
        {
            mistakes.Add("the lower limit of 'truncate' must be below the upper.", nameof(Truncate));
        }
    }
}

internal enum ModelCost
{
    Cheap,
    Costly,
}

/// <summary>What every model has, beside its own inputs.</summary>
internal class ModelSettings
{
    [Input("Overrides the model's own hint. A costly model gets few evaluations, and its results are stored")]
    [GivesWay]
    public ModelCost? Cost { get; set; }

    [Input("Files or folders that the model reads although nothing else names them; after an edit, its stored runs are made again")]
    [GivesWay]
    public IReadOnlyList<string> DependsOn { get; set; } = [];

    [Input("Any text, such as the release of a solver behind a script; when it changes, the stored runs are made again")]
    [GivesWay]
    public string? Version { get; set; }
}

/// <summary>Marks a common input that is newer than 1.0. A customer's extension with an input of that name keeps its own.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class GivesWayAttribute : Attribute;

/// <summary>What every damage model has, beside its own inputs.</summary>
internal sealed class DamageSettings : ModelSettings
{
    [Input("The time at which 'size' is wanted", Minimum = 0)]
    public double? Time { get; set; }
}

/// <summary>What every external code has, beside its own inputs.</summary>
internal sealed class RunSettings : ModelSettings, IValidatable
{
    public const string RunnerKey = "runner";

    [Input("Seconds after which a run is ended, and counts as failed", Above = 0, Maximum = 4e6)]
    public double? Timeout { get; set; }

    [Input("How many times a run that fails is made again before it counts", Minimum = 0, Maximum = 100)]
    public int Retries { get; set; }

    [Input("Seconds before the first retry, or the first pause after passing trouble; it doubles each time", Minimum = 0, Maximum = 1e6)]
    [GivesWay]
    public double RetryDelay { get; set; } = 1;

    [Input("A regular expression for the log of a failed run that means \"try later\", such as a missing licence")]
    [GivesWay]
    public string? Transient { get; set; }

    [Input("Logs that are answers, such as a collapse: the first that matches gives the outputs, whatever the exit code")]
    [GivesWay]
    public IReadOnlyList<OutcomeRule> Outcomes { get; set; } = [];

    [Input("Where and how many at once the runs take place", Name = RunnerKey)]
    public IJobRunner? Runner { get; set; }

    public void Validate(IMistakes mistakes) => OutcomeRule.CheckPattern(Transient, nameof(Transient), mistakes);
}
