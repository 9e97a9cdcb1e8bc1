using ReliabilityFramework.Fitting.Families;
using ReliabilityFramework.Fitting.Methods;

namespace ReliabilityFramework.Fitting;

/// <summary>A fit as a result. Its first note is the variable, ready to paste.</summary>
internal static class FitReport
{
    private const string Rejected = "The Anderson-Darling test rejects this family at the 5 % level.";
    private const double Significance = 0.05;
    private const int FewFailures = 5;
    private const int CurvePoints = 40;
    private const double TwoSided = 1.959963984540054;

    public static AnalysisResult Of(Estimator estimator, IReadOnlyList<Observation> data, int repeats, IAnalysis analysis)
    {
        if (estimator.Fit(data) is not { } fit)
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = ["These data have no fit in this family."] };
        }

        var failures = data.Count(unit => !unit.HasSurvived);
        var values = fit.Parameters.ToDictionary();
        var warnings = new List<string>();
        List<string> notes = [fit.Variable];
        if (estimator.AssumesShape)
        {
            notes.Add(
                failures == 0 ? $"Nothing has failed, so the scale is a lower bound at a confidence of {estimator.Confidence}." : "The shape is assumed.");
        }
        else
        {
            AddMerit(estimator, fit, data, values);
            warnings.AddRange(IfFew(failures));
            if (data.Count > 2 && data.All(unit => unit.IsExact))
            {
                var bootstrap = new Bootstrap(estimator, fit, data.Count, RepeatsFor(fit, repeats), analysis.Options.Seed, analysis.Cancellation);
                AddTestAndBasis(fit, [.. data.Select(unit => unit.Low)], bootstrap, values);
                warnings.AddRange(values["pValue"] < Significance ? [Rejected] : []);
            }
            else
            {
                notes.Add("The Anderson-Darling test and the basis values need at least three values, with none censored.");
            }
        }

        var parameters = new ResultTable(["value"], [.. fit.Parameters.Select(parameter => new[] { parameter.Value })])
        {
            Labels = [.. fit.Parameters.Select(parameter => parameter.Name)],
        };
        var tables = new Dictionary<string, ResultTable> { ["plot"] = Plot(estimator, fit, data), ["parameters"] = parameters };
        return new() { Status = AnalysisStatus.Converged, Values = values, Tables = tables, Notes = notes, Warnings = warnings };
    }

    /// <summary>The same warnings alone, from fewer repeats.</summary>
    public static List<string> Warnings(Estimator estimator, IReadOnlyList<Observation> data, CancellationToken cancellation)
    {
        const int Repeats = 1000;
        if (estimator.AssumesShape || estimator.Fit(data) is not { } fit)
        {
            return [];
        }

        List<string> warnings = [.. IfFew(data.Count(unit => !unit.HasSurvived))];
        if (data.Count > 2 && data.All(unit => unit.IsExact))
        {
            var bootstrap = new Bootstrap(estimator, fit, data.Count, RepeatsFor(fit, Repeats), seed: 1, cancellation);
            warnings.AddRange(bootstrap.Significance(Bootstrap.AndersonDarling(fit, data.Select(unit => unit.Low))) < Significance ? [Rejected] : []);
        }

        return warnings;
    }

    private static int RepeatsFor(Curve fit, int repeats) => fit.Family == Family.Weibull3 ? repeats / 10 : repeats;

    private static string[] IfFew(int failures) =>
        failures < FewFailures ? [$"{failures} failures say little about the scatter. Consider the method weibayes."] : [];

    /// <summary>Akaike's criterion charges 2 for each parameter. The least is best.</summary>
    private static void AddMerit(Estimator estimator, Curve fit, IReadOnlyList<Observation> data, Dictionary<string, double> values)
    {
        if (estimator.Method == Method.Likelihood)
        {
            values["logLikelihood"] = Likelihood.LogOf(fit, data);
            values["aic"] = 2 * fit.Parameters.Count - 2 * values["logLikelihood"];
        }
        else
        {
            values["r2"] = ProbabilityPlot.RSquared(fit, ProbabilityPlot.Points(data));
        }
    }

    private static void AddTestAndBasis(Curve fit, double[] sample, Bootstrap bootstrap, Dictionary<string, double> values)
    {
        values["A2"] = Bootstrap.AndersonDarling(fit, sample);
        values["pValue"] = bootstrap.Significance(values["A2"]);
        foreach (var (name, probability) in new[] { ("B", 0.1), ("A", 0.01) })
        {
            if (fit.Family != Family.Weibull3)
            {
                values[$"basis{name}"] = fit.Standard == Standard.Normal ? Allowables.Normal(fit, sample, probability) : bootstrap.Basis(probability);
            }

            if (Allowables.OrderStatistic(sample, probability) is { } free)
            {
                values[$"freeBasis{name}"] = free;
            }
        }

        values["critical5"] = bootstrap.Critical(0.05);
        values["critical1"] = bootstrap.Critical(0.01);
    }

    /// <summary>The failures at their ranks, and then the curve alone from 1 % to 99 %.</summary>
    private static ResultTable Plot(Estimator estimator, Curve fit, IReadOnlyList<Observation> data)
    {
        var variance = Variance(estimator, fit, data);
        var (from, to) = (fit.Standard.LowerQuantile(0.01), fit.Standard.UpperQuantile(0.01));
        var along = Enumerable.Range(0, CurvePoints + 1).Select(step => (Value: fit.ValueAt(double.Lerp(from, to, (double)step / CurvePoints)), double.NaN));
        var rows = from point in ProbabilityPlot.Points(data).Concat<(double Value, double Probability)>(along)
                   let z = fit.Z(point.Value)
                   let reach = TwoSided * Math.Sqrt(variance(point.Value))
                   select new[] { point.Value, point.Probability, fit.Standard.Cdf(z), fit.Standard.Cdf(z - reach), fit.Standard.Cdf(z + reach) };
        var kind = fit.Standard == Standard.Smallest ? PlotKind.Weibull : PlotKind.Probability;
        return new(["value", "rank", "probability", "lower", "upper"], [.. rows])
        {
            Caption = "The probability plot: the data, the fit and its 95 % band",
            Plot = new(kind, "value", "probability") { Lower = "lower", Upper = "upper", Marks = "rank", IsLogarithmic = fit.IsLogarithmic },
        };
    }

    /// <summary>The variance of the fitted z at a value. A location is taken as known.</summary>
    private static Func<double, double> Variance(Estimator estimator, Curve fit, IReadOnlyList<Observation> data)
    {
        var failures = data.Count(unit => !unit.HasSurvived);
        if (estimator.Method == Method.Likelihood && !data.All(unit => unit.IsExact) && new Likelihood(fit, data) is var found && found.Maximise() is not null)
        {
            return found.VarianceAt;
        }

        return value =>
            failures == 0 ? double.NaN : estimator.AssumesShape || fit.HasFixedScatter ? 1.0 / failures : fit.Standard.Variance(fit.Z(value), failures);
    }
}
