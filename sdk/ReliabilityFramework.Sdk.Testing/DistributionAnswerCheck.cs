using System.Text.Json.Nodes;
using ReliabilityFramework.Engine;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Sdk.Testing;

/// <summary>Holds a solver's quantiles and levels against those of a normal response.</summary>
internal static class DistributionAnswerCheck
{
    private const double Mean = 10;
    private const double Std = 2;

    /// <summary>The error that the thinner tail may have, as a part of it. That is five standard errors of 10,000 samples.</summary>
    private const double Tolerance = 1.0 / 3;

    private static readonly double[] Probabilities = [0.95, 0.05, 0.3];
    private static readonly double[] Levels = [14, 8, 11];

    public static void Run(ReliabilityEngine engine, string solver, object? options, long budget)
    {
        var declared = TwoNormals.Installed(engine, solver)?.Solver?.Takes;
        var ofQuantiles = Ask(Questions.Quantiles, "probabilities", Probabilities);
        foreach (var probability in ofQuantiles is null ? [] : Probabilities)
        {
            var value = ofQuantiles?.QuantileAt(probability) ?? double.NaN;
            var exact = Mean + Std * StandardNormal.Quantile(probability);
            Require.That(
                IsNear(Cdf(value), probability),
                $"At the probability {probability} the solver gives {value}, and the quantile is {exact:G4}. Set Quantiles.");
        }

        var ofLevels = Ask(Questions.Levels, "levels", Levels);
        foreach (var level in ofLevels is null ? [] : Levels)
        {
            var probability = ofLevels?.AtLevel(level)?.Probability ?? double.NaN;
            Require.That(
                IsNear(probability, Cdf(level)), $"At the level {level} the solver gives {probability}, and the truth is {Cdf(level):G4}. Set Levels.");
        }

        // Null if the solver has said, in one way or another, that it does not take this.
        AnalysisResult? Ask(Questions question, string key, double[] values)
        {
            if (declared?.HasFlag(Questions.Response | question) == false)
            {
                return null;
            }

            var analysis = TwoNormals.Analysis(solver, options, budget);
            analysis["response"] = $"{Mean} + {Std} * {TwoNormals.Sum}";
            analysis[key] = new JsonArray([.. values.Select(value => (JsonNode)value)]);
            try
            {
                var result = TwoNormals.Solve(engine, TwoNormals.Problem(), analysis);
                var hasConverged = result.Status == AnalysisStatus.Converged;
                Require.That(hasConverged || declared is null, $"Asked for '{key}', the solver did not converge. {string.Join(' ', result.Warnings)}");
                return hasConverged ? result : null;
            }
            catch (ProblemException) when (declared is null)
            {
                return null;
            }
        }
    }

    private static double Cdf(double value) => StandardNormal.Cdf((value - Mean) / Std);

    private static bool IsNear(double found, double exact) => Math.Abs(found - exact) <= Tolerance * Math.Min(exact, 1 - exact);
}
