using ReliabilityFramework.Reports.Figures;

namespace ReliabilityFramework.Reports.Documents;

/// <summary>What a report says, and in which order.</summary>
internal static class Report
{
    private const int MostRows = 25;
    private const int MostColumns = 12;

    /// <summary>Further analyses get their answer, and no section of their own.</summary>
    private const int MostInDetail = 40;

    public static string Title(StudyResult study) => study.Title ?? "Reliability report";

    public static List<Block> Of(StudyResult study) =>
    [
        new Heading(1, Title(study)),
        .. study.Analyses.Select(analysis => new Card(analysis.Key, analysis.Value)),
        new Paragraph("These statements are about the computation. None allows for an error in the distributions or the models."),
        .. Comparisons(study),
        .. Trees(study),
        .. Problem(study),
        .. study.Analyses.Take(MostInDetail).SelectMany(analysis => Details(analysis.Key, analysis.Value)),
        .. Provenance(study.Provenance),
    ];

    public static IEnumerable<Figure> FiguresIn(Block block) =>
        block switch { Gallery gallery => gallery.Figures, Fold fold => FiguresIn(fold.Content), _ => [] };

    private static IEnumerable<Block> Section(string title, params IEnumerable<Block> content) =>
        content.Where(block => block is not (Gallery { Figures: [] } or Grid { Rows: [] } or Remarks { Lines: [] })).ToList() is [_, ..] blocks
            ? [new Heading(2, title), .. blocks]
            : [];

    private static Gallery Plots(IEnumerable<(string Name, string Caption, Drawing? Drawing)> plots) =>
        new([.. from plot in plots where plot.Drawing is not null select new Figure(plot.Name, plot.Caption, plot.Drawing)]);

    private static IEnumerable<Block> Comparisons(StudyResult study) => Section("Side by side", Plots(
        from analysis in study.Analyses
        where analysis.Value is { Event: not null, Probability: > 0, Headline: null }
        group analysis by analysis.Value.Event into same
        where same.Count() > 1
        let rows = same.Select(one => one.Value).Select(result => new[]
        {
            result.Probability ?? 0, result.Interval?.Lower ?? double.NaN, result.Interval?.Upper ?? double.NaN,
        })
        select ($"comparison-{same.First().Key}", $"Analyses of {same.Key}, with their intervals", Charts.Of(new(["probability", "lower", "upper"], [.. rows])
        {
            Labels = [.. same.Select(one => one.Value.Status == AnalysisStatus.Converged ? one.Key : $"(unsure) {one.Key}")],
            Plot = new(PlotKind.Dots, null, "probability") { Lower = "lower", Upper = "upper" },
        }))));

    /// <summary>Each event's tree once, from the analysis that knows most about it.</summary>
    private static IEnumerable<Block> Trees(StudyResult study) => Section(
        "Fault tree",
        from analysis in study.Analyses.Take(MostInDetail)
        let tree = analysis.Value.Tree
        where tree?.Nodes.Count > 1
        group (analysis.Key, analysis.Value.Status, Picture: new TreePicture(tree, analysis.Value)) by analysis.Value.Event into same
        let best = same.MaxBy(one => (one.Status, one.Picture.Known))
        from page in best.Picture.Pages().Index()
        let figure = new Gallery([new($"tree-{best.Key}-{page.Index + 1}", $"{page.Item.Title}, with the probabilities of '{best.Key}'", page.Item.Drawing)])
        select page.Index == 0 ? figure : (Block)new Fold(page.Item.Title, figure));

    private static IEnumerable<Block> Problem(StudyResult study)
    {
        string[] statistics = ["mean", "std", "1 %", "99 %"];
        var variables = study.Outline.Chain.Where(link => link.Kind == LinkKind.Variable).ToList();
        var described = variables.FindAll(variable => variable.Statistics.Count > 0 || variables.Count <= MostRows);
        var (markedName, marked) = study.Analyses.OrderByDescending(analysis => analysis.Value.DesignPoint.Count).FirstOrDefault();
        var rows = described.Select(variable => (string[])
        [
            variable.Name, variable.Detail, variable.Unit ?? "",
            .. statistics.Select(name => Numbers.Brief(variable.Statistics.GetValueOrDefault(name, double.NaN))),
        ]);
        return
        [
            .. Section(
                "The chain of models",
                Plots([("chain", "From the random inputs, through the models, to what is asked", ChainPicture.Of(study.Outline.Chain))])),
            .. Section(
                "Random inputs",
                new Grid(["variable", "distribution", "unit", .. statistics], [.. rows], TextColumns: 3, variables.Count - described.Count),
                new Remarks(marked?.DesignPoint.Count > 0 ? [$"The orange lines mark the design point of '{markedName}': its likeliest failure."] : []),
                Plots(described.Select(Density))),
            .. Section("Damage against time", Plots(
                study.Outline.Curves.Select(curve => ($"growth-{curve.Key}", $"{curve.Key}, with every input at its median", Charts.Of(curve.Value))))),
        ];

        (string, string, Drawing?) Density(ChainLink variable)
        {
            var caption = variable.Name + (variable.Unit is null ? "" : $", {variable.Unit}");
            var mark = marked?.DesignPoint.GetValueOrDefault(variable.Name, double.NaN);
            return ($"density-{variable.Name}", caption, variable.Density is { } table ? Charts.Density(table, mark) : null);
        }
    }

    private static IEnumerable<Block> Details(string name, AnalysisResult result)
    {
        var tables = result.AllTables().Where(table => table.Table.Rows.Count > 0).ToList();
        var failed = Numbers.Whole(result.FailedEvaluations);
        Block[] failure = result.FirstFailedEvaluation is { } first
            ? [new Paragraph($"{failed} evaluations failed. The first was at {first.Where(MostRows)}:"), new Listing(first.Reason)]
            : [];
        var grids = from table in tables
                    where table.Table.Columns.Count <= MostColumns && table.Table.Plot?.Kind != PlotKind.Histogram && table.Name != "convergence"
                    select table.Table.ToGrid(table.Name, table.Table.Rows.Count > 2 * MostRows ? 10 : MostRows);
        var further = result.Figures(int.MaxValue).Skip(result.Figures().Count()).Select(figure => new[] { figure.Label, figure.Text }).ToList();
        return Section(
            $"Analysis '{name}'",
            [
                new Paragraph(result.Evaluations > 0 ? $"{result.Question()}, with the seed {result.Seed}. Evaluations: {result.Effort()}."
                    : $"Calculated by {result.Solver}, with no evaluation of the chain."),
                new Remarks(result.Notes),
                .. failure,
                Plots(tables.Select(table => ($"{name}-{table.Name}", Caption(table.Name, table.Table), Charts.Of(table.Table)))),
                new Grid(["further values", ""], [.. further.Take(4 * MostRows)], TextColumns: 1, Math.Max(0, further.Count - 4 * MostRows)),
                .. grids,
            ]);
    }

    private static string Caption(string name, ResultTable table) => table.Caption ?? (name.Length == 0 ? "" : char.ToUpperInvariant(name[0]) + name[1..]);

    private static IEnumerable<Block> Provenance(Provenance provenance)
    {
        string[][] rows =
        [
            ["relia", Brief(provenance.Version), ""],
            ["problem file", "", provenance.ProblemSha256],
            .. provenance.Files.Select(file => new[] { file.Key, "", file.Value }),
            .. provenance.Plugins.Select(plugin => new[] { plugin.Name, Brief(plugin.Version), plugin.Sha256 }),
        ];
        return Section(
            "Provenance",
            [
                new Grid(["part", "version", "SHA-256"], rows, TextColumns: 3),
                new Remarks([.. provenance.Set.Select(set => FormattableString.Invariant($"The command line set {set.Key} = {set.Value}."))]),
                provenance.ProblemText is { } text ? new Listing(text) : new Paragraph("The problem's text is too long to be kept here."),
            ]);

        // Eight digits of a commit's hash name it.
        static string Brief(string version) => version.Split('+') is [var number, { Length: 40 } commit] ? $"{number}+{commit[..8]}" : version;
    }
}
