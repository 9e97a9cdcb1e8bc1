using ReliabilityFramework.Inspection.Risk;

namespace ReliabilityFramework.Inspection.Sampling;

/// <summary>A growing sample of parts, in independent replicates whose scatter gives the error of any figure.</summary>
internal sealed class PartSample(IAnalysis analysis, IQuestion question, Service service)
{
    private const int LargestBatch = 1 << 14;

    private readonly CohortSums[] replicates = [.. Enumerable.Range(0, Replicates.Count).Select(_ => new CohortSums(service))];
    private Proposal? proposal;
    private long each;

    public long Count => each * Replicates.Count;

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
    public double Error(Func<RiskCurve, double> figure) => Replicates.StandardError(replicate => figure(new(service, replicates[replicate])));

    /// <summary>Samples until there are about this many parts.</summary>
    public void Grow(long count)
    {
        var density = proposal ??= new Pilot(analysis, question, service).FindProposal();
        var wanted = question.Space.Axes.Count == 0 ? 1 : Math.Max(1, count / Replicates.Count / density.Count) * density.Count;
        while (each < wanted)
        {
            var batch = (int)Math.Min(wanted - each, LargestBatch);

            // An interruption must leave all replicates with the same count.
            var stream = new RandomStream(question.Options.Seed);
            CohortSums[] added = [.. replicates.Select((_, replicate) => Sample(density, stream.Split(replicate), batch))];
            foreach (var (replicate, more) in replicates.Zip(added))
            {
                replicate.Add(more);
            }

            each += batch;
        }
    }

    private CohortSums Sample(Proposal density, RandomStream scrambling, int count)
    {
        var weights = new double[count];
        var blocks = new CohortSums?[count];
        analysis.Evaluate(question, count, block => density.Place(block, scrambling, each, weights.AsSpan(block.Start)), block =>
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
