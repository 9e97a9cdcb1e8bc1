using System.Globalization;
using System.Xml.Linq;
using ReliabilityFramework.FaultTrees.Events;

namespace ReliabilityFramework.FaultTrees.OpenPsa;

/// <summary>The values of a model's expressions at one mission time. A deviate counts as its mean, and true is 1. NaN follows a mistake.</summary>
internal sealed class Expressions(Model model, double missionTime)
{
    private const string DeviateReading = "each deviate counts as its mean, so the answer has no uncertainty. "
        + "Where events under an 'and' share an uncertain parameter, the true mean is higher.";

    private const string HistogramReading = "a histogram counts as its mean, with each bin's second number read as its weight, as SCRAM does. "
        + "If that number is the value within the bin, replace the histogram by its mean.";

    private readonly Dictionary<XElement, double> values = [];
    private readonly Dictionary<XElement, List<XElement>> arguments = [];

    /// <summary>The value of an element that holds one expression.</summary>
    public double Inside(XElement holder)
    {
        foreach (var element in model.InOrder([holder], element => ArgumentsOf(element).Where(argument => !values.ContainsKey(argument))))
        {
            double[] x = [.. ArgumentsOf(element).Select(argument => values.GetValueOrDefault(argument, double.NaN))];
            values[element] = element == holder || Model.Kind(element) == "define-parameter" ? Only(element, x) : ValueOf(element, x);
        }

        return values[holder];
    }

    private static double? Arithmetic(string kind, double[] x) => (kind, x) switch
    {
        ("pi", []) => Math.PI,
        ("neg", [var a]) => -a,
        ("add", [_, ..]) => x.Sum(),
        ("sub", [_, _, ..]) => x.Aggregate((a, b) => a - b),
        ("mul", [_, ..]) => x.Aggregate((a, b) => a * b),
        ("div", [_, _, ..]) => x.Aggregate((a, b) => a / b),
        ("mod", [var a, var b]) => Math.Truncate(a) % Math.Truncate(b),
        ("pow", [var a, var b]) => Math.Pow(a, b),
        ("min", [_, ..]) => x.Min(),
        ("max", [_, ..]) => x.Max(),
        ("mean", [_, ..]) => x.Average(),
        ("abs", [var a]) => Math.Abs(a),
        ("sqrt", [var a]) => Math.Sqrt(a),
        ("exp", [var a]) => Math.Exp(a),
        ("log", [var a]) => Math.Log(a),
        ("log10", [var a]) => Math.Log10(a),
        ("ceil", [var a]) => Math.Ceiling(a),
        ("floor", [var a]) => Math.Floor(a),
        ("sin", [var a]) => Math.Sin(a),
        ("cos", [var a]) => Math.Cos(a),
        ("tan", [var a]) => Math.Tan(a),
        ("asin", [var a]) => Math.Asin(a),
        ("acos", [var a]) => Math.Acos(a),
        ("atan", [var a]) => Math.Atan(a),
        ("sinh", [var a]) => Math.Sinh(a),
        ("cosh", [var a]) => Math.Cosh(a),
        ("tanh", [var a]) => Math.Tanh(a),
        _ => null,
    };

    private static bool? Condition(string kind, double[] x) => (kind, x) switch
    {
        ("not", [var a]) => a == 0,
        ("and", [_, ..]) => x.All(a => a != 0),
        ("or", [_, ..]) => x.Any(a => a != 0),
        ("eq", [var a, var b]) => a == b,
        ("df", [var a, var b]) => a != b,
        ("lt", [var a, var b]) => a < b,
        ("gt", [var a, var b]) => a > b,
        ("leq", [var a, var b]) => a <= b,
        ("geq", [var a, var b]) => a >= b,
        _ => null,
    };

    /// <summary>NaN for an argument outside its range.</summary>
    private static double? Reliability(string kind, double[] x) => (kind, x) switch
    {
        ("exponential", [>= 0 and var rate, >= 0 and var time]) => Unavailability.Repairable(0, rate, 0, time),
        ("GLM", [>= 0 and <= 1, >= 0, >= 0, >= 0]) => Unavailability.Repairable(x[0], x[1], x[2], x[3]),
        ("Weibull", [> 0, > 0, >= 0, >= 0]) => Unavailability.Weibull(x[0], x[1], x[2], x[3]),
        ("periodic-test", [>= 0, > 0, >= 0, >= 0]) => Unavailability.Tested(x[0], double.PositiveInfinity, x[1], x[2], x[3]),
        ("periodic-test", [>= 0, >= 0, > 0, >= 0, >= 0]) => Unavailability.Tested(x[0], x[1], x[2], x[3], x[4]),
        ("uniform-deviate", [var least, var most]) when least <= most => (least + most) / 2,
        ("normal-deviate", [var mean, >= 0]) => mean,
        ("lognormal-deviate", [> 0 and var mean, >= 1, > 0 and < 1]) => mean,
        ("lognormal-deviate", [var mu, >= 0 and var sigma]) => Math.Exp(mu + sigma * sigma / 2),
        ("gamma-deviate", [> 0 and var shape, > 0 and var scale]) => shape * scale,
        ("beta-deviate", [> 0 and var alpha, > 0 and var beta]) => alpha / (alpha + beta),
        ("histogram", [_, _, _, ..]) when x.Length % 2 == 1 => HistogramMean(x),
        ("exponential" or "uniform-deviate" or "normal-deviate" or "gamma-deviate" or "beta-deviate" or "lognormal-deviate", [_, _])
            or ("lognormal-deviate", [_, _, _]) or ("GLM" or "Weibull", [_, _, _, _]) or ("periodic-test", { Length: 4 or 5 }) => double.NaN,
        _ => null,
    };

    /// <summary>The lower end, and then each bin's upper end and weight.</summary>
    private static double HistogramMean(double[] x)
    {
        var bins = x[1..].Chunk(2).Select((bin, index) => (From: x[Math.Max(0, 2 * index - 1)], To: bin[0], Weight: bin[1])).ToList();
        var isSound = bins.TrueForAll(bin => bin.From < bin.To && bin.Weight >= 0);
        return isSound ? bins.Sum(bin => bin.Weight * (bin.From + bin.To) / 2) / bins.Sum(bin => bin.Weight) : double.NaN;
    }

    private static double? Choice(string kind, double[] x) => (kind, x) switch
    {
        ("ite", [var condition, var then, var otherwise]) => condition != 0 ? then : otherwise,
        ("switch", [.., var otherwise]) when x.Length % 2 == 1 => x[..^1].Chunk(2).FirstOrDefault(option => option[0] != 0)?[1] ?? otherwise,
        _ => null,
    };

    private List<XElement> ArgumentsOf(XElement element)
    {
        if (!arguments.TryGetValue(element, out var found))
        {
            arguments[element] = found = Model.Kind(element) == Model.Parameter
                ? model.Resolve(element) is { } parameter ? [parameter.Element] : []
                : [.. Model.Content(element).SelectMany(child => IsPair(child) ? Model.Content(child) : [child])];
        }

        return found;

        bool IsPair(XElement child) => (Model.Kind(element), Model.Kind(child)) is ("switch", "case") or ("histogram", "bin");
    }

    private double Only(XElement holder, double[] x) =>
        x is [var value] ? value : Mistake(holder, $"<{Model.Kind(holder)}> '{Model.NameOf(holder)}' needs one expression, such as <float value=\"0.01\"/>.");

    private double ValueOf(XElement element, double[] x)
    {
        var kind = Model.Kind(element);
        var text = element.Attribute("value")?.Value.Trim();
        if (element.Attribute("unit")?.Value is "years" && kind == "system-mission-time")
        {
            return Mistake(element, "the mission time is in hours, and units are not converted. Divide it by 8760 in the expression.");
        }

        return (kind, x) switch
        {
            ("float" or "int", []) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
                ? number
                : Mistake(element, $"'{text}' is no number. Write it with a decimal point, as in 1.5e-3."),
            ("bool" or "constant", []) => text is "true" or "1" ? 1 : text is "false" or "0" ? 0 : Mistake(element, $"'{text}' must be true or false."),
            ("system-mission-time", []) => missionTime,
            (Model.Parameter, _) => x is [var named] ? named : double.NaN,
            _ => Computed(element, x),
        };
    }

    private double Computed(XElement element, double[] x)
    {
        var kind = Model.Kind(element);
        var value = Arithmetic(kind, x) ?? Reliability(kind, x) ?? Choice(kind, x) ?? (Condition(kind, x) is { } holds ? holds ? 1 : 0 : null);
        if (kind == "histogram" || kind.EndsWith("-deviate", StringComparison.Ordinal))
        {
            model.Mistakes.Warn(kind == "histogram" ? HistogramReading : DeviateReading, nameof(OpenPsaImporter.Files));
        }

        return value is null ? Mistake(element, $"<{kind}> with {x.Length} arguments is not supported as an expression. Check its spelling and its arguments.")
            : x.Any(double.IsNaN) ? double.NaN
            : double.IsNaN(value.Value) ? Mistake(element, $"<{kind}> has no value for {string.Join(", ", x)}. Check the order and range of its arguments.")
            : value.Value;
    }

    private double Mistake(XElement element, string message)
    {
        model.Report(element, message);
        return double.NaN;
    }
}
