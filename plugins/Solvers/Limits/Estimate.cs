using System.Collections.Immutable;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Limits;

/// <summary>What a method found out about one <see cref="LimitFunction"/>.</summary>
/// <param name="Probability">That the margin is negative or its evaluation fails; NaN if there is no estimate at all.</param>
internal sealed record Estimate(double Probability)
{
    /// <summary>The part of the probability that is owed to failed evaluations.</summary>
    public double Unknown { get; init; }

    public Interval? Interval { get; init; }

    /// <summary>The reliability index, where it is known more exactly than through the probability.</summary>
    public double? Beta { get; init; }

    /// <summary>Why the estimate has not converged, and what to try; null if it has.</summary>
    public string? Doubt { get; init; }

    /// <summary>Where the failures lie, from which importance and sensitivities follow.</summary>
    public IFailureRegion? Region { get; init; }

    /// <summary>Whether <see cref="Region"/> is that of the opposite event.</summary>
    public bool IsComplement { get; init; }

    public double[]? DesignPoint { get; init; }

    /// <summary>The part of the failures in which each leaf occurs, in the tree's order; empty if that is not known.</summary>
    public IReadOnlyList<(string Name, double Share)> Leaves { get; init; } = [];

    /// <summary>The same probability by other formulas, by name.</summary>
    public ImmutableSortedDictionary<string, double> Alternatives { get; init; } = ImmutableSortedDictionary<string, double>.Empty;

    public ImmutableSortedDictionary<string, double> Values { get; init; } = ImmutableSortedDictionary<string, double>.Empty;

    public ImmutableSortedDictionary<string, ResultTable> Tables { get; init; } = ImmutableSortedDictionary<string, ResultTable>.Empty;

    public ImmutableList<string> Notes { get; init; } = [];

    public ImmutableList<string> Warnings { get; init; } = [];

    /// <summary>The coefficient of variation of a sampled estimate.</summary>
    public double Cov => Values.GetValueOrDefault("cov", double.PositiveInfinity);

    /// <summary>The probability of <see cref="Region"/>; negative if that is the opposite event's, whose changes count the other way.</summary>
    public double OfRegion => IsComplement ? Probability - 1 - Unknown : Probability;

    public static Estimate None(string doubt) => new(double.NaN) { Doubt = doubt };

    /// <summary>With nothing left to vary, one evaluation is the answer.</summary>
    public static Estimate AtOnePoint(LimitFunction limit)
    {
        var margin = limit.ValuesOf(1, _ => { })[0];
        return Exact(margin > 0 ? 0 : 1) with { Unknown = double.IsNaN(margin) ? 1 : 0 };
    }

    public static Estimate Exact(double probability) => new(probability) { Interval = new(probability, probability) };

    /// <summary>A sampled estimate with a 95 % interval, formed on the logarithm because the estimates of rare events are skewed.</summary>
    public static Estimate Sampled(double probability, double cov, double quantile = 1.96)
    {
        if (!(probability > 0))
        {
            return new(0);
        }

        var factor = Math.Exp(quantile * Math.Sqrt(Elementary.Log1p(cov * cov)));
        return new Estimate(Math.Min(probability, 1)) { Interval = new(Math.Min(probability / factor, 1), Math.Min(probability * factor, 1)) }.With("cov", cov);
    }

    public Estimate With(string name, double value) => this with { Values = Values.SetItem(name, value) };

    /// <summary>The estimate for the opposite event. A failed evaluation counts towards both.</summary>
    public Estimate Complement()
    {
        var complement = this with
        {
            Probability = Opposite(Probability),
            Beta = Unknown > 0 ? null : -Beta ?? (Probability is > 0 and < 1 ? StandardNormal.Quantile(Probability) : null),
            Interval = Interval is var (lower, upper) ? new(Opposite(upper), Opposite(lower)) : null,
            Alternatives = Alternatives.ToImmutableSortedDictionary(entry => entry.Key, entry => Opposite(entry.Value)),
            IsComplement = !IsComplement,
            Doubt = Doubt is not null && Probability < 1e-20
                ? "No safe point was found, so failure may be certain. Check the event's direction."
                : Doubt,
        };
        return double.IsFinite(Cov) ? complement.With("cov", Cov * Probability / complement.Probability) : complement;

        double Opposite(double probability) => Math.Clamp(1 - probability + Unknown, 0, 1);
    }

    /// <summary>The estimate as a result, without the findings that take time to derive.</summary>
    public AnalysisResult ToProgress() => new()
    {
        Status = AnalysisStatus.NotConverged,
        Probability = double.IsNaN(Probability) ? null : Probability,
        Beta = Beta,
        Interval = Interval,
        FailedBounds = double.IsNaN(Probability) ? null : new(Math.Max(Probability - Unknown, 0), Probability),
        Values = Values.SetItems(Alternatives),
        Tables = Tables,
        Notes = Notes,
        Warnings = Warnings,
    };

    public AnalysisResult ToResult(IStandardSpace space)
    {
        var (sensitivities, leftOut) = Region is null ? default : SensitivityTable.Of(Region, space, OfRegion);
        return ToProgress() with
        {
            Status = Doubt is null ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            DesignPoint = DesignPoint is null ? ImmutableDictionary<string, double>.Empty : space.ToPhysical(DesignPoint),
            StandardDesignPoint = DesignPoint,
            Importance = Region is null ? [] : SensitivityTable.Importance(Region, space),
            Tables = sensitivities is null ? Tables : Tables.Add("sensitivities", sensitivities),
            Notes = leftOut is null ? Notes : Notes.Add(leftOut),
            Warnings = Doubt is null ? Warnings : Warnings.Insert(0, Doubt),
        };
    }
}
