using System.Collections.Immutable;
using ReliabilityFramework.Solvers.Systems;

namespace ReliabilityFramework.Solvers.States;

/// <summary>What a method has found in one stratum.</summary>
internal sealed record StratumAnswer(LimitFunction Limit, Estimate Estimate)
{
    public StratumSpace Space => (StratumSpace)Limit.Space;

    public Stratum Stratum => Space.Stratum;

    /// <summary>p(k) P(F | k).</summary>
    public double Contribution => double.IsNaN(Estimate.Probability) ? 0 : Stratum.Probability * Estimate.Probability;
}

/// <summary>Joins the answers in the strata into that of the whole.</summary>
internal static class StratumAnswers
{
    private const int MostRows = 30;

    /// <summary>A stratum with less of the probability has no say in the notes, the warnings and the tables.</summary>
    private const double Minor = 0.02;

    public static Estimate Sum(List<StratumAnswer> parts)
    {
        if (parts.Count == 0)
        {
            return Estimate.None("");
        }

        var probability = Math.Min(1, parts.Sum(part => part.Contribution));
        var byShare = parts.OrderByDescending(part => part.Contribution).ToList();
        var major = byShare.FindAll(part => part.Contribution > Minor * probability);
        var first = byShare[0];
        var sum = WithError(probability, parts) with
        {
            Unknown = parts.Sum(part => part.Stratum.Probability * part.Estimate.Unknown),
            Doubt = Doubt(byShare, probability),
            DesignPoint = first.Estimate.DesignPoint is { } point ? first.Space.Lift(point) : null,
            Region = major.Count > 0 && major.TrueForAll(StratifiedRegion.CanUse) ? new StratifiedRegion(parts) : null,
            Alternatives = first.Estimate.Alternatives.ToImmutableSortedDictionary(
                entry => entry.Key,
                entry => parts.Sum(
                    part => part.Estimate.Alternatives.TryGetValue(entry.Key, out var own) ? part.Stratum.Probability * own : part.Contribution)),
            Notes =
            [
                $"{parts.Count} states were solved for one by one, and added up.",
                .. first.Estimate.Notes.IsEmpty ? [] : new[] { $"With {first.Stratum.Name}: {string.Join(' ', first.Estimate.Notes)}" },
            ],
            Warnings = [.. major.SelectMany(part => part.Estimate.Warnings.Select(warning => $"With {part.Stratum.Name}: {warning}"))],
        };
        sum = sum with { Tables = sum.Tables.Add("states", Table(byShare, probability)) };
        return LeafShares.Join(sum, [.. major.Select(part => (part.Estimate, part.Contribution))]);
    }

    private static string? Doubt(List<StratumAnswer> byShare, double probability)
    {
        if (byShare.Find(part => part.Estimate.Doubt is not null) is { } doubtful)
        {
            return $"With {doubtful.Stratum.Name}: {doubtful.Estimate.Doubt}";
        }

        var isExact = byShare.TrueForAll(part => part.Limit.Dimension == 0);
        return probability > 0 || isExact ? null : "No failure was found in any state, so it may be impossible. Check the event and its units.";
    }

    /// <summary>The strata are solved independently, so their variances add up.</summary>
    private static Estimate WithError(double probability, List<StratumAnswer> parts)
    {
        if (parts.TrueForAll(part => part.Limit.Dimension == 0))
        {
            return Estimate.Exact(probability);
        }

        var sampled = parts.FindAll(part => part.Estimate.Interval is not null && double.IsFinite(part.Estimate.Cov));
        if (sampled.Count > 0)
        {
            var cov = Math.Sqrt(sampled.Sum(part => Math.Pow(part.Contribution / probability * part.Estimate.Cov, 2)));
            return Estimate.Sampled(probability, cov);
        }

        var integrated = parts.FindAll(part => part.Estimate.Values.ContainsKey("error"));
        var sum = new Estimate(probability);
        return integrated.Count == 0 ? sum : sum.With("error", integrated.Sum(part => part.Stratum.Probability * part.Estimate.Values["error"]));
    }

    private static ResultTable Table(List<StratumAnswer> byShare, double probability)
    {
        var shown = byShare.Take(MostRows).ToList();
        var rows = shown.Select(
            part => new[] { part.Stratum.Probability, part.Estimate.Probability, probability > 0 ? part.Contribution / probability : 0 });
        return new(["ofState", "givenState", "share"], [.. rows])
        {
            Labels = shown.ConvertAll(part => part.Stratum.Name),
            Caption = "The part of the failures that falls in each state",
            Plot = new(PlotKind.Bars, null, "share"),
        };
    }
}
