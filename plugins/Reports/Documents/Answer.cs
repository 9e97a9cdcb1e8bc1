namespace ReliabilityFramework.Reports.Documents;

/// <summary>The words for an analysis's answer, which every format shares.</summary>
internal static class Answer
{
    /// <summary>More values than this crowd the answer. The rest are in the analysis's own section.</summary>
    public const int ValuesOnCard = 3;

    public static string Subject(this AnalysisResult result) => result.Event is null ? result.Response ?? "" : $"P({result.Event})";

    public static string Question(this AnalysisResult result) =>
        result.Subject() is [_, ..] subject ? $"{Markup.Shortened(subject, 60)} by {result.Solver}" : result.Solver;

    public static string Verdict(this AnalysisResult result) => result.Status switch
    {
        AnalysisStatus.Converged => "converged",
        AnalysisStatus.NotConverged => "NOT CONVERGED",
        _ => "FAILED",
    };

    public static string? ProbabilityText(this AnalysisResult result) => result switch
    {
        { Probability: 0, Interval.Upper: > 0 and var bound } => $"below {Numbers.Brief(bound, 3)}",
        { Probability: { } probability } => Numbers.Brief(probability),
        _ => null,
    };

    public static string? IntervalText(this AnalysisResult result) => result switch
    {
        { Probability: 0, Interval.Upper: > 0 } => "no failure was seen",
        { Interval: var (lower, upper) } => lower == upper ? "exact" : $"interval {Numbers.Brief(lower)} to {Numbers.Brief(upper)}",
        _ => null,
    };

    /// <summary>The numbers beside the probability, any headline first.</summary>
    public static IEnumerable<(string Label, string Text)> Figures(this AnalysisResult result, int mostValues = ValuesOnCard) =>
    [
        .. result.Values.Where(value => value.Key == result.Headline).Select(value => (value.Key, Numbers.Brief(value.Value, 5))),
        .. result.Beta is { } beta ? [("beta", Numbers.Fixed(beta, 3))] : Array.Empty<(string, string)>(),
        .. result.Values.Where(value => value.Key != result.Headline && (value.Key != "cov" || result.Interval is null))
            .Take(mostValues)
            .Select(value => (value.Key, Numbers.Brief(value.Value, 5))),
    ];

    public static string Effort(this AnalysisResult result) =>
        $"{Numbers.Whole(result.Evaluations)} in {Numbers.Fixed(result.Seconds, 2)} s"
        + (result.ExternalRuns is { } runs ? $" (runs: {Numbers.Whole(runs.New)} new, {Numbers.Whole(runs.Stored)} stored)" : "");

    public static string Trust(this AnalysisResult result) => result switch
    {
        { Status: AnalysisStatus.Failed } => "There is no answer.",
        { Status: AnalysisStatus.NotConverged } => "Do not rely on this. It is only the best that was known when the solver stopped.",
        { Probability: null, Tables.Count: > 0 } => "The solver passed its own checks. Its tables and figures are below.",
        { Probability: null } => "The solver passed its own checks.",
        { Interval: null } => "The solver passed its own checks, but this method gives no interval. Confirm it by another method before a decision.",
        { Interval: var (lower, upper) } when lower == upper => "This is exact for the inputs given.",
        _ => "The solver passed its own checks. The interval holds the answer for these inputs with a confidence of at least 95 %.",
    };

    public static string Where(this FailedEvaluation failure, int most) =>
        string.Join(", ", failure.Point.Take(most).Select(variable => $"{variable.Key} = {Numbers.Brief(variable.Value, 6)}"))
            + (failure.Point.Count > most ? ", …" : "");

    /// <summary>Each variable's importance and design point, as a table like any other.</summary>
    public static ResultTable? Variables(this AnalysisResult result)
    {
        var names = result.Importance.OrderByDescending(variable => variable.Value).Select(variable => variable.Key).Union(result.DesignPoint.Keys).ToList();
        var rows = names.Select(
            name => new[] { result.Importance.GetValueOrDefault(name, double.NaN), result.DesignPoint.GetValueOrDefault(name, double.NaN) });
        var width = result.DesignPoint.Count > 0 ? 2 : 1;
        return names.Count == 0 ? null : new([.. ((string[])["importance", "design point"])[..width]], [.. rows.Select(row => row[..width])])
        {
            Caption = "Importance: each input's share of the uncertainty",
            Labels = names,
            Plot = new(PlotKind.Bars, null, "importance"),
        };
    }

    /// <summary>All tables, the solver's main ones first.</summary>
    public static IEnumerable<(string Name, ResultTable Table)> AllTables(this AnalysisResult result) => result.Tables
        .Select(table => (Name: table.Key, Table: table.Value))
        .Concat(result.Variables() is { } variables && !result.Tables.ContainsKey("variables") ? [("variables", variables)] : [])
        .OrderBy(table =>
            table.Name switch { "variables" => 1, "sensitivities" => 2, "convergence" => 4, _ => table.Table is { Plot: null, Caption: null } ? 3 : 0 });

    /// <summary>A table as text, with its labels in a first column if it has any.</summary>
    public static Grid ToGrid(this ResultTable table, string name, int mostRows)
    {
        // Of a curve, rows are taken evenly and up to its end.
        var count = Math.Min(mostRows, table.Rows.Count);
        var isCurve = table is { Labels: null, Plot: not null };
        var rows = Enumerable.Range(0, count)
            .Select(place => isCurve ? (int)((place + 1L) * table.Rows.Count / count) - 1 : place)
            .Select(index => (string[])[.. Label(table.Labels?.ElementAtOrDefault(index)), .. table.Rows[index].Select(x => Numbers.Brief(x))]);
        return new([.. Label(name), .. table.Columns], [.. rows], TextColumns: table.Labels is null ? 0 : 1, Omitted: Math.Max(0, table.Rows.Count - mostRows));

        string[] Label(string? text) => table.Labels is null ? [] : [text ?? ""];
    }
}
