using MathNet.Numerics.Statistics;
using ReliabilityFramework.Inspection.Risk;

namespace ReliabilityFramework.Inspection.Sampling;

/// <summary>A growing sample of parts, in independent replicates whose scatter gives the error of any figure.</summary>
internal sealed class PartSample(Service service)
{
    public const int Replicates = 16;

    /// <summary>The 97.5 % point of Student's t, with 15 degrees of freedom.</summary>
    public const double StudentT = 2.13145;

    private const int LargestBatch = 1 << 14;

    private readonly CohortSums[] replicates = [.. Enumerable.Range(0, Replicates).Select(_ => new CohortSums(service))];
    private Proposal? proposal;
    private long each;

    public long Count => each * Replicates;

    public RiskCurve Curve
    {
        get
        {
            var all = new CohortSums(service);
            Array.ForEach(replicates, all.Add);
            return new(service, all);
        }
    }

    /// <summary>The standard error of a figure.</summary>
    public double Error(Func<RiskCurve, double> figure) => replicates.Select(tally => figure(new(service, tally))).StandardDeviation() / Math.Sqrt(Replicates);

    /// <summary>Samples until there are about this many parts.</summary>
    public void Grow(IAnalysis analysis, long count)
    {
        var density = proposal ??= Pilot.Find(analysis, service);
        var wanted = analysis.Space.Axes.Count == 0 ? 1 : Math.Max(1, count / Replicates / density.Count) * density.Count;
        while (each < wanted)
        {
            var batch = (int)Math.Min(wanted - each, LargestBatch);
            var added = replicates.Select((_, replicate) => Sample(analysis, density, new RandomStream(analysis.Options.Seed).Split(replicate), batch))
                .ToList();
            Array.ForEach([.. replicates.Zip(added)], pair => pair.First.Add(pair.Second));
            each += batch;
        }
    }

    private CohortSums Sample(IAnalysis analysis, Proposal density, RandomStream scrambling, int count)
    {
        var weights = new double[count];
        var blocks = new CohortSums?[count];
        analysis.Evaluate(count, block => density.Place(block, scrambling, each, weights.AsSpan(block.Start)), block =>
        {
            var (history, tally) = (new History(service), new CohortSums(service));
            Action<Func<IModel>> read = history.Read;
            for (var row = 0; row < block.Count; row++)
            {
                var weight = weights[block.Start + row];
                if (!block.UseModel(row, read))
                {
                    history.ReadUnknown();
                    tally.Unknown += weight;
                }

                tally.Weight += weight;
                for (var entry = 0; entry < tally.Cohorts.Length; entry++)
                {
                    history.AddTo(tally.Cohorts[entry], entry, weight);
                }
            }

            blocks[block.Start] = tally;
        });

        // Summed in order, so that the threads do not matter.
        var total = new CohortSums(service);
        blocks.OfType<CohortSums>().ToList().ForEach(total.Add);
        return total;
    }
}
