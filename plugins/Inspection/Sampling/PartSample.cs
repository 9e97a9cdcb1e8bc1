using ReliabilityFramework.Inspection.Risk;

namespace ReliabilityFramework.Inspection.Sampling;

/// <summary>
/// A growing sample of parts, in independent replicates whose scatter gives the error of any figure. Each rare state, such as a rogue flaw,
/// has a sample of its own, which counts by the state's probability.
/// </summary>
internal sealed class PartSample
{
    private const int MostStrata = 12;

    private readonly Service service;
    private readonly Strata states;
    private readonly List<StratumSample> strata;

    public PartSample(IAnalysis analysis, IQuestion question, Service service)
    {
        this.service = service;
        states = new(question.Space, StateSplit.Rare);
        strata = [.. states.List(MostStrata).Select((stratum, index) => new StratumSample(analysis, question, service, stratum, index))];
    }

    public long Count => strata.Sum(stratum => stratum.Count);

    public RiskCurve Curve => CurveOf(Enumerable.Range(0, Replicates.Count));

    /// <summary>The standard error of a figure.</summary>
    public double Error(Func<RiskCurve, double> figure) => Replicates.StandardError(replicate => figure(CurveOf([replicate])));

    /// <summary>Why a probability must be withheld for the rare states that could not be sampled apart, or null.</summary>
    public string? DoubtAbout(double probability) => states.Doubt(strata.Select(sample => sample.Stratum), probability);

    /// <summary>Samples until there are about this many parts.</summary>
    public void Grow(long count) => strata.ForEach(stratum => stratum.Grow(count / strata.Count));

    private RiskCurve CurveOf(IEnumerable<int> replicates)
    {
        var all = new CohortSums(service);
        foreach (var sample in strata)
        {
            var sums = sample.Sums(replicates);
            all.Add(sums, strata.Count == 1 ? 1 : sample.Stratum.Probability / sums.Weight);
        }

        return new(service, all);
    }
}
