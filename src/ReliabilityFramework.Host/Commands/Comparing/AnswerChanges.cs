namespace ReliabilityFramework.Host.Commands.Comparing;

/// <summary>The differences between the answers of two results, as lines of text.</summary>
internal static class AnswerChanges
{
    /// <summary>The part by which two numbers that state no error may differ and count as the same.</summary>
    private const double Rounding = 1e-6;

    public static IEnumerable<string> Between(IReadOnlyDictionary<string, AnalysisResult> first, IReadOnlyDictionary<string, AnalysisResult> second)
    {
        foreach (var name in first.Keys.Union(second.Keys))
        {
            if (!first.TryGetValue(name, out var before) || !second.TryGetValue(name, out var after))
            {
                yield return $"{name}: only in the {(first.ContainsKey(name) ? "first" : "second")}";
                continue;
            }

            if (before.Status != AnalysisStatus.Converged || after.Status != AnalysisStatus.Converged)
            {
                var which = before.Status == AnalysisStatus.Converged ? "second has" : after.Status == AnalysisStatus.Converged ? "first has" : "two have";
                yield return $"{name}: the {which} not converged, so they cannot be compared";
                continue;
            }

            var pairs = Figures(before).Join(Figures(after), figure => figure.Name, figure => figure.Name, (a, b) => $"{name}: {Judge(a, b)}").ToList();
            foreach (var line in pairs.DefaultIfEmpty($"{name}: they have no figure in common"))
            {
                yield return line;
            }
        }
    }

    /// <summary>What an analysis was asked for; or else all its values, and the cells of its tables.</summary>
    private static List<Figure> Figures(AnalysisResult result)
    {
        List<Figure> asked =
        [
            .. result.Headline is { } headline && result.Values.TryGetValue(headline, out var value)
                ? [new Figure(headline, value, Between(result, $"{headline}.lower", $"{headline}.upper"))]
                : Array.Empty<Figure>(),
            .. result is { Headline: null, Probability: { } probability }
                ? [new Figure("probability", probability, result.Interval ?? Between(result, "surrogateLeast", "surrogateMost"))]
                : Array.Empty<Figure>(),
            .. result.Levels.Select(level => new Figure($"P(≤ {Wording.Number(level.Level)})", level.Probability, level.Interval)),
            .. result.Quantiles.Select(quantile => new Figure($"the value at {Wording.Number(quantile.Probability)}", quantile.Value, null)),
        ];
        return asked.Count > 0 ? asked : [.. result.Values.Select(one => new Figure(one.Key, one.Value, null)), .. result.Tables.SelectMany(Rows)];
    }

    /// <summary>The probability in each row of a table that has one, such as a sweep's, by the columns before it.</summary>
    private static IEnumerable<Figure> Rows(KeyValuePair<string, ResultTable> table)
    {
        var columns = table.Value.Columns.ToList();
        var (probability, lower, upper) = (columns.IndexOf("probability"), columns.IndexOf("lower"), columns.IndexOf("upper"));
        return probability <= 0 ? [] : table.Value.Rows.Select(row => new Figure(
            $"probability at {string.Join(", ", columns.Take(probability).Zip(row, (column, value) => $"{column} = {value:G6}"))}",
            row[probability],
            lower >= 0 && upper >= 0 ? new(row[lower], row[upper]) : null));
    }

    private static Interval? Between(AnalysisResult result, string lower, string upper) =>
        result.Values.TryGetValue(lower, out var least) && result.Values.TryGetValue(upper, out var most) ? new(least, most) : null;

    /// <summary>The intervals are taken for independent, so the difference has the root of the sum of their squared half-widths.</summary>
    private static string Judge(Figure first, Figure second)
    {
        var difference = Math.Abs(second.Value - first.Value);
        var allowed = double.Hypot(first.ReachTowards(second), second.ReachTowards(first));
        var verdict = first.Value.Equals(second.Value) || difference <= Rounding * Math.Abs(first.Value) ? "the same"
            : (first.Interval ?? second.Interval) is null ? "they DIFFER, and neither states an error"
            : difference <= allowed ? "within their errors"
            : "they DIFFER by more than their errors";
        return $"{first.Name} {first.Value:G4}, then {second.Value:G4}: {verdict}";
    }

    private sealed record Figure(string Name, double Value, Interval? Interval)
    {
        public double ReachTowards(Figure other) => Interval is var (lower, upper) ? Math.Abs((other.Value > Value ? upper : lower) - Value) : 0;
    }
}
