namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>What the solutions of one nested analysis have cost, and what was doubtful in them, so that the outer analysis cannot hide it.</summary>
internal sealed class NestedTally(string name, bool makesModel)
{
    private const int MostWarnings = 3;

    private readonly Dictionary<string, long> warnings = [];
    private long solved;
    private long unconverged;

    /// <summary>Why one solution did not converge. It is the first in alphabetical order, which does not depend on the threads.</summary>
    private string? example;

    public string Name => name;

    public long Evaluations { get; private set; }

    /// <summary>Why the outer answer must not be relied on, or null.</summary>
    public string? Doubt
    {
        get
        {
            var howOften = makesModel ? "" : $" in {unconverged:N0} of {solved:N0} solutions";
            return unconverged == 0 ? null : $"The inner analysis '{name}' did not converge{howOften}{example}";
        }
    }

    public IEnumerable<string> Warnings =>
        from warning in warnings.OrderBy(warning => warning.Key, StringComparer.Ordinal).Take(MostWarnings)
        let howOften = warning.Value > 1 ? $", {warning.Value:N0} times" : ""
        select $"'{name}'{howOften}: {warning.Key}";

    /// <param name="result">A solution.</param>
    /// <param name="outerValues">Those that it was solved for, in words; empty if there are none.</param>
    public void Add(AnalysisResult result, Func<string> outerValues)
    {
        solved++;
        Evaluations += result.Evaluations;
        if (result.Status == AnalysisStatus.Converged)
        {
            foreach (var warning in result.Warnings.Take(MostWarnings))
            {
                Warn(warning);
            }

            return;
        }

        unconverged++;
        var where = outerValues() is [_, ..] values ? $", as with {values}" : "";
        Consider($"{where}: {string.Join(' ', result.Warnings.Take(1))}");
    }

    public void Warn(string text) => warnings[text] = warnings.GetValueOrDefault(text) + 1;

    /// <summary>Takes in another worker's tally of the same analysis.</summary>
    public void Add(NestedTally other)
    {
        solved += other.solved;
        unconverged += other.unconverged;
        Evaluations += other.Evaluations;
        Consider(other.example);
        foreach (var (text, count) in other.warnings)
        {
            warnings[text] = warnings.GetValueOrDefault(text) + count;
        }
    }

    private void Consider(string? reason)
    {
        if (reason is not null && (example is null || string.CompareOrdinal(reason, example) < 0))
        {
            example = reason;
        }
    }
}
