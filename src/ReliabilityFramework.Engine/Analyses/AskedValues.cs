namespace ReliabilityFramework.Engine.Analyses;

/// <summary>Sees to it that each of an analysis's 'probabilities' and 'levels' has a typed answer, or that the result says that it has none.</summary>
internal static class AskedValues
{
    /// <summary>A solver that iterates may write what it has reached, in place of what was asked.</summary>
    private const double RelativeTolerance = 1e-6;

    public static AnalysisResult Complete(AnalysisResult result, AnalysisPlan plan)
    {
        var probabilities = plan.Options.Probabilities ?? [];
        var levels = plan.Options.Levels ?? [];
        if (plan.Tree is not null || probabilities.Count + levels.Count == 0)
        {
            return result;
        }

        if (plan.Declared is null && result is { Quantiles: [], Levels: [] } && result.Tables.TryGetValue("cdf", out var table))
        {
            result = FromTable(result, table, probabilities, levels);
        }

        if (result.Quantiles.Any(answer => double.IsNaN(answer.Value)) || result.Levels.Any(answer => !IsProbability(answer.Probability)))
        {
            const string Impossible = "The solver gave a quantile that is NaN, or a level's probability that is not from 0 to 1.";
            var status = result.Status == AnalysisStatus.Converged ? AnalysisStatus.Failed : result.Status;
            return result with { Status = status, Quantiles = [], Levels = [], Warnings = [.. result.Warnings, Impossible] };
        }

        // A study may pass the question on, and tabulate the answers.
        if (result.Status != AnalysisStatus.Converged || plan.Declared?.Kind == SolverKind.Study)
        {
            return result;
        }

        var takes = plan.Declared?.Takes ?? Questions.Distribution;
        List<string> missing =
        [
            .. probabilities.Where(p => takes.HasFlag(Questions.Quantiles) && result.QuantileAt(p) is null).Select(p => $"the probability {Wording.Number(p)}"),
            .. levels.Where(x => takes.HasFlag(Questions.Levels) && result.AtLevel(x) is null).Select(x => $"the level {Wording.Number(x)}"),
        ];
        return missing.Count == 0 ? result : result with
        {
            Status = plan.Declared is null ? result.Status : AnalysisStatus.NotConverged,
            Warnings = [$"The solver gave no answer for {Wording.List(missing)}.", .. result.Warnings],
        };
    }

    private static bool IsProbability(double value) => value is >= -RelativeTolerance and <= 1 + RelativeTolerance;

    /// <summary>A solver that was written for 1.0 has only a table of probabilities and values. Each row is found by what was asked.</summary>
    private static AnalysisResult FromTable(AnalysisResult result, ResultTable table, IReadOnlyList<double> probabilities, IReadOnlyList<double> levels)
    {
        var columns = table.Columns.ToList();
        var probability = Math.Max(columns.IndexOf("probability"), 0);
        var value = columns.IndexOf("value") is >= 0 and var named ? named : 1;
        var rows = table.Rows.Where(row => row.Count > Math.Max(probability, value)).ToList();
        return result with
        {
            Quantiles =
            [
                .. from asked in probabilities
                   let row = rows.Find(row => Math.Abs(row[probability] - asked) <= RelativeTolerance * Math.Min(asked, 1 - asked))
                   where row is not null
                   select new QuantileAnswer(asked, row[value]),
            ],
            Levels =
            [
                .. from asked in levels
                   let row = rows.FindLast(row => row[value] == asked)
                   where row is not null
                   select new LevelAnswer(asked, row[probability]),
            ],
        };
    }
}
