using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ReliabilityFramework.Sdk;

/// <summary>Reads what <see cref="ResultJson"/> writes.</summary>
internal static class ResultReader
{
    public static StudyResult Read(string json)
    {
        try
        {
            var root = JsonNode.Parse(json);
            var format = Number(root?["format"]);
            return format is null || root?["analyses"] is null ? throw new InvalidDataException("it has no 'format' or no 'analyses', so it is no result.")
                : format > ResultJson.Format ? throw new InvalidDataException(
                    $"it has format {format}, and this release reads {ResultJson.Format}. Update relia.")
                : new((string?)root["title"], Provenance(root["provenance"]), Map(root["analyses"], Analysis))
                {
                    Outline = new(List(root["problem"]?["chain"], Link), Map(root["problem"]?["curves"], Table)),
                };
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InvalidDataException($"it is damaged, or is no result. {exception.Message}", exception);
        }
    }

    private static Provenance Provenance(JsonNode? node) => new(
        Text(node?["version"]),
        Text(node?["problemSha256"]),
        List(node?["plugins"], plugin => new PluginIdentity(Text(plugin?["name"]), Text(plugin?["version"]), Text(plugin?["sha256"]))),
        Numbers(node?["set"]))
    {
        ProblemText = (string?)node?["problemText"],
        Files = Map(node?["files"], Text),
    };

    private static AnalysisResult Analysis(JsonNode? node) => new()
    {
        Solver = Text(node?["solver"]),
        Event = (string?)node?["event"],
        Response = (string?)node?["response"],
        Status = Word<AnalysisStatus>(node?["status"]),
        Probability = Number(node?["probability"]),
        Beta = Number(node?["beta"]),
        Interval = Pair(node?["interval"]),
        Evaluations = (long?)node?["evaluations"] ?? 0,
        FailedEvaluations = (long?)node?["failedEvaluations"] ?? 0,
        ExternalRuns = node?["externalRuns"] is { } runs ? new((long?)runs["new"] ?? 0, (long?)runs["stored"] ?? 0) : null,
        FailedBounds = Pair(node?["failedBounds"]),
        FirstFailedEvaluation = node?["firstFailedEvaluation"] is { } first ? new(Text(first["reason"]), Numbers(first["point"])) : null,
        Seed = (long?)node?["seed"] ?? 0,
        Seconds = Number(node?["seconds"]) ?? 0,
        Quantiles = List(node?["quantiles"], Quantile),
        Levels = List(node?["levels"], Level),
        DesignPoint = Numbers(node?["designPoint"]),
        Importance = Numbers(node?["importance"]),
        Headline = (string?)node?["headline"],
        Conclusion = (string?)node?["conclusion"],
        Values = Numbers(node?["values"]),
        Tables = Map(node?["tables"], Table),
        Tree = node?["tree"] is JsonArray { Count: > 0 } tree ? new([.. tree.Select(TreeNode)]) : null,
        Notes = List(node?["notes"], Text),
        Warnings = List(node?["warnings"], Text),
    };

    private static QuantileAnswer Quantile(JsonNode? node) =>
        new(Number(node?["probability"]) ?? throw Damage(node), Number(node?["value"]) ?? throw Damage(node));

    private static LevelAnswer Level(JsonNode? node) =>
        new(Number(node?["level"]) ?? throw Damage(node), Number(node?["probability"]) ?? throw Damage(node))
        {
            Exceedance = Number(node?["exceedance"]) ?? throw Damage(node),
            Interval = Pair(node?["interval"]),
        };

    private static ChainLink Link(JsonNode? node) => new(Text(node?["name"]), Word<LinkKind>(node?["kind"]), Text(node?["detail"]), List(node?["uses"], Text))
    {
        Unit = (string?)node?["unit"],
        Statistics = Numbers(node?["statistics"]),
        Density = node?["density"] is { } density ? Table(density) : null,
    };

    private static FaultTreeNode TreeNode(JsonNode? node, int position) => Text(node?["kind"]) switch
    {
        "basic" => new BasicEvent(Text(node?["name"]), Number(node?["probability"])),
        "house" => new HouseEvent((string?)node?["name"], (bool?)node?["occurs"] == true),
        "limit-state" => new LimitState(Text(node?["name"])) { Probability = Number(node?["probability"]) },
        _ => new Gate(
            (string?)node?["name"],
            Word<GateKind>(node?["kind"]),
            List(node?["inputs"], input => (int?)input is >= 0 and var earlier && earlier < position ? earlier : throw Damage(input)),
            (int?)node?["minimum"] ?? 0),
    };

    private static ResultTable Table(JsonNode? node)
    {
        var columns = List(node?["columns"], Text);
        var rows = List(
            node?["rows"], row => List(row, cell => Number(cell) ?? double.NaN) is var cells && cells.Count == columns.Count ? cells : throw Damage(row));
        return new(columns, rows)
        {
            Caption = (string?)node?["caption"],
            Labels = node?["labels"] is { } labels ? List(labels, Text) : null,
            Plot = node?["plot"] is { } plot
                ? new(Word<PlotKind>(plot["kind"]), (string?)plot["x"], Text(plot["y"]))
                {
                    Lower = (string?)plot["lower"],
                    Upper = (string?)plot["upper"],
                    Series = List(plot["series"], Text),
                    With = List(plot["with"], Text),
                    Marks = (string?)plot["marks"],
                    Verticals = Numbers(plot["verticals"]),
                    IsLogarithmic = (bool?)plot["logarithmic"] ?? false,
                }
                : null,
        };
    }

    private static FormatException Damage(JsonNode? node) => new($"See {node?.GetPath()}.");

    private static Interval? Pair(JsonNode? node) => node is null ? null : new(Number(node[0]) ?? double.NaN, Number(node[1]) ?? double.NaN);

    private static T Word<T>(JsonNode? node)
        where T : struct, Enum => Enum.Parse<T>(Text(node).Replace("-", "", StringComparison.Ordinal), ignoreCase: true);

    private static string Text(JsonNode? node) => (string?)node ?? "";

    private static double? Number(JsonNode? node) =>
        node?.GetValueKind() == JsonValueKind.String ? double.Parse(Text(node), CultureInfo.InvariantCulture) : (double?)node;

    private static Dictionary<string, double> Numbers(JsonNode? node) => Map(node, value => Number(value) ?? double.NaN);

    private static List<T> List<T>(JsonNode? node, Func<JsonNode?, T> convert) => [.. (node?.AsArray() ?? []).Select(convert)];

    private static Dictionary<string, T> Map<T>(JsonNode? node, Func<JsonNode?, T> convert) =>
        (node?.AsObject() ?? []).ToDictionary(member => member.Key, member => convert(member.Value));
}
