using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ReliabilityFramework.Sdk;

/// <summary>The stored form of a result. Users' scripts depend on every key here.</summary>
internal static class ResultJson
{
    public const int Format = 1;

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Write(StudyResult study) => Object(
        ("format", Format),
        ("title", study.Title),
        ("provenance", Provenance(study.Provenance)),
        ("analyses", Map(study.Analyses, Analysis)),
        ("problem", study.Outline.Chain.Count == 0 ? null : Object(("chain", List(study.Outline.Chain, Link)), ("curves", Map(study.Outline.Curves, Table)))))
        .ToJsonString(Layout) + "\n";

    private static JsonObject Provenance(Provenance provenance) => Object(
        ("version", provenance.Version),
        ("problemSha256", provenance.ProblemSha256),
        ("plugins", List(provenance.Plugins, plugin => Object(("name", plugin.Name), ("version", plugin.Version), ("sha256", plugin.Sha256)))),
        ("set", Map(provenance.Set, Number)),
        ("files", Map(provenance.Files, hash => hash)),
        ("problemText", provenance.ProblemText));

    private static JsonObject Link(ChainLink link) => Object(
        ("name", link.Name),
        ("kind", Word(link.Kind)),
        ("detail", link.Detail),
        ("uses", link.Uses.Count > 0 ? Texts(link.Uses) : null),
        ("unit", link.Unit),
        ("statistics", Map(link.Statistics, Number)),
        ("density", link.Density is { } density ? Table(density) : null));

    private static JsonObject TreeNode(FaultTreeNode node) => node switch
    {
        Gate gate => Object(
            ("name", gate.Name),
            ("kind", Word(gate.Kind)),
            ("inputs", List(gate.Inputs, input => input)),
            ("minimum", gate.Kind == GateKind.AtLeast ? gate.Minimum : null)),
        BasicEvent basic => Object(("name", basic.Name), ("kind", "basic"), ("probability", basic.Probability)),
        HouseEvent house => Object(("name", house.Name), ("kind", "house"), ("occurs", house.Occurs)),
        _ => Object(("name", node.Name), ("kind", "limit-state"), ("probability", (node as LimitState)?.Probability)),
    };

    private static JsonObject Plot(PlotHint plot) => Object(
        ("kind", Word(plot.Kind)),
        ("x", plot.X),
        ("y", plot.Y),
        ("lower", plot.Lower),
        ("upper", plot.Upper),
        ("series", plot.Series.Count > 0 ? Texts(plot.Series) : null),
        ("with", plot.With.Count > 0 ? Texts(plot.With) : null),
        ("marks", plot.Marks),
        ("verticals", Map(plot.Verticals, Number)),
        ("logarithmic", plot.IsLogarithmic ? true : null));

    private static JsonObject Analysis(AnalysisResult result) => Object(
        ("solver", result.Solver),
        ("event", result.Event),
        ("response", result.Response),
        ("status", Word(result.Status)),
        ("probability", result.Probability is { } probability ? Number(probability) : null),
        ("beta", result.Beta is { } beta ? Number(beta) : null),
        ("interval", Pair(result.Interval)),
        ("evaluations", result.Evaluations),
        ("failedEvaluations", result.FailedEvaluations),
        ("externalRuns", result.ExternalRuns is { } runs ? Object(("new", runs.New), ("stored", runs.Stored)) : null),
        ("failedBounds", Pair(result.FailedBounds)),
        ("firstFailedEvaluation", Failure(result.FirstFailedEvaluation)),
        ("seed", result.Seed),
        ("seconds", Number(result.Seconds)),
        ("quantiles", result.Quantiles.Count > 0 ? List(result.Quantiles, Quantile) : null),
        ("levels", result.Levels.Count > 0 ? List(result.Levels, Level) : null),
        ("designPoint", Map(result.DesignPoint, Number)),
        ("importance", Map(result.Importance, Number)),
        ("headline", result.Headline),
        ("conclusion", result.Conclusion),
        ("values", Map(result.Values, Number)),
        ("tables", Map(result.Tables, Table)),
        ("tree", result.Tree is { } tree ? List(tree.Nodes, TreeNode) : null),
        ("notes", result.Notes.Count > 0 ? Texts(result.Notes) : null),
        ("warnings", Texts(result.Warnings)));

    private static JsonObject Quantile(QuantileAnswer answer) =>
        Object(("probability", Number(answer.Probability)), ("value", Number(answer.Value)));

    private static JsonObject Level(LevelAnswer answer) => Object(
        ("level", Number(answer.Level)),
        ("probability", Number(answer.Probability)),
        ("exceedance", Number(answer.Exceedance)),
        ("interval", Pair(answer.Interval)));

    private static string Word(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static JsonObject? Failure(FailedEvaluation? failure) =>
        failure is null ? null : Object(("reason", failure.Reason), ("point", Map(failure.Point, Number)));

    private static JsonObject Table(ResultTable table) => Object(
        ("caption", table.Caption),
        ("columns", Texts(table.Columns)),
        ("labels", table.Labels is null ? null : Texts(table.Labels)),
        ("rows", List(table.Rows, row => List(row, Number))),
        ("plot", table.Plot is { } plot ? Plot(plot) : null));

    private static JsonArray? Pair(Interval? interval) => interval is { } pair ? [Number(pair.Lower), Number(pair.Upper)] : null;

    private static JsonNode Number(double value) => double.IsFinite(value) ? value : value.ToString(CultureInfo.InvariantCulture);

    private static JsonArray Texts(IEnumerable<string> texts) => List(texts, text => text);

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode> convert) => new([.. items.Select(convert)]);

    private static JsonObject? Map<T>(IReadOnlyDictionary<string, T> items, Func<T, JsonNode> convert) =>
        items.Count == 0 ? null : Object([.. items.Select(item => (item.Key, convert(item.Value)))]);

    /// <summary>An object without the keys that do not apply.</summary>
    private static JsonObject Object(params (string Key, JsonNode? Value)[] members) =>
        new(members.Where(member => member.Value is not null).Select(member => KeyValuePair.Create(member.Key, member.Value)));
}
