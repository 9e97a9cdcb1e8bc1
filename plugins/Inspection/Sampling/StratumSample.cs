using ReliabilityFramework.Inspection.Risk;

namespace ReliabilityFramework.Inspection.Sampling;

/// <summary>The replicates of a <see cref="PartSample"/> in one stratum, drawn from a density that suits its own failures.</summary>
internal sealed class StratumSample(IAnalysis analysis, IQuestion question, Service service, Stratum stratum, int position)
{
    private const int LargestBatch = 1 << 14;

    private readonly CohortSums[] replicates = [.. Enumerable.Range(0, Replicates.Count).Select(_ => new CohortSums(service))];
    private Proposal? proposal;
    private long each;

    public Stratum Stratum => stratum;

    public long Count => each * Replicates.Count;

    /// <summary>The sums over some of the replicates.</summary>
    public CohortSums Sums(IEnumerable<int> chosen)
    {
        var all = new CohortSums(service);
        foreach (var replicate in chosen)
        {
            all.Add(replicates[replicate]);
        }

        return all;
    }

    /// <summary>Samples until there are about this many parts.</summary>
    public void Grow(long count)
    {
        var density = proposal ??= new Pilot(analysis, question, service, stratum).FindProposal();
        var wanted = question.Space.Axes.Count == 0 ? 1 : Math.Max(1, count / Replicates.Count / density.Count) * density.Count;
        while (each < wanted)
        {
            var batch = (int)Math.Min(wanted - each, LargestBatch);

            // An interruption must leave all replicates with the same count.
            var stream = new RandomStream(question.Options.Seed);
            CohortSums[] added =
                [.. replicates.Select((_, replicate) => Sample(density, stream.Split(position * Replicates.Count + replicate), batch))];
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
        analysis.Evaluate(question, count, Place, Read);

        // Summed in order, so that the threads do not matter.
        var total = new CohortSums(service);
        foreach (var tally in blocks.OfType<CohortSums>())
        {
            total.Add(tally);
        }

        return total;

        void Place(IBlock block)
        {
            density.Place(block, scrambling, each, weights.AsSpan(block.Start));
            stratum.Lift(block);
        }

        void Read(IBlock block)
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
        }
    }
}
