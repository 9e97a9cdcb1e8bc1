namespace ReliabilityFramework.Solvers.Surrogates.Kriging;

/// <summary>
/// Weighted points that stand for the whole distribution where failure is possible, each with the process's prediction.
/// They give the probability, its bounds, and the candidates for the next evaluations.
/// </summary>
internal sealed class CandidatePool
{
    private const int Size = 8000;
    private const int Centres = 100;
    private const int MostDraws = 6;
    private const int EnoughFailures = 200;
    private const int Candidates = 300;

    private readonly Surrogate surrogate;
    private List<Member> members = [];

    /// <summary>Draws from a density, and moves it to where the process expects failure, until enough points lie there.</summary>
    public CandidatePool(LimitFunction limit, Surrogate surrogate, Observations data, NormalMixture start)
    {
        this.surrogate = surrogate;
        Density = start;
        for (var draw = 0; draw < MostDraws; draw++)
        {
            Draw(limit, data);
            var weights = members.ConvertAll(member => member.Weight * member.ChanceOfFailure);
            if (limit.Random.Resample(weights, Centres) is [_, ..] chosen)
            {
                Density = NormalMixture.Around(
                    [.. chosen.CountBy(index => index).Select(entry => (members[entry.Key].Point, (double)entry.Value))], wideShare: 0.25);
            }

            var total = weights.Sum();
            if (!(total > 0) || 1 / weights.Sum(weight => Math.Pow(weight / total, 2)) > EnoughFailures)
            {
                break;
            }
        }
    }

    /// <summary>A density that suits the failures, for the next draw.</summary>
    public NormalMixture Density { get; }

    /// <summary>The probability of the points whose nearest evaluation failed.</summary>
    public double Unknown => members.Where(member => member.IsUnknown).Sum(member => member.Weight);

    /// <summary>P(mean + k · deviation &lt; 0), among the points that can be judged.</summary>
    public double Probability(double k) => members.Where(member => !member.IsUnknown && member.Certainty + k < 0).Sum(member => member.Weight);

    /// <summary>Points of the unknown region, by probability, to learn how far it reaches.</summary>
    public List<double[]> UnknownPoints(int count, RandomSource random) => Pick(member => member.IsUnknown, count, random);

    /// <summary>Points that are predicted to fail, by probability.</summary>
    public List<double[]> FailingPoints(int count, RandomSource random) => Pick(member => !member.IsUnknown && member.Certainty < 0, count, random);

    /// <summary>The points, among those whose sign is in doubt, that would tell most about the others.</summary>
    public List<double[]> MostTelling(int count, double doubt, RandomSource random)
    {
        var weights = members.ConvertAll(member => member.IsUnknown ? 0 : member.Weight * StandardNormal.Cdf(-Math.Abs(member.Certainty) / doubt));
        var byLeaf = random.Resample(weights, Candidates).GroupBy(index => members[index].Leaf).ToList();

        // Each point goes to the leaf with the most doubt for each point that it has been given.
        var turns = byLeaf.SelectMany(leaf => Enumerable.Range(1, count).Select(turn => (Leaf: leaf, Doubt: (double)leaf.Count() / turn)));
        var shares = turns.OrderByDescending(turn => turn.Doubt).Take(count).CountBy(turn => turn.Leaf);
        return [.. shares.SelectMany(share => MostTelling(surrogate.Leaves[share.Key.Key], share.Key, share.Value))];
    }

    private List<double[]> MostTelling(GaussianProcess process, IEnumerable<int> doubtful, int count)
    {
        var drawn = doubtful.CountBy(index => index).ToList();
        var points = drawn.ConvertAll(entry => members[entry.Key].Point);
        return process.MostTelling(points, drawn.ConvertAll(entry => entry.Value), count).ConvertAll(index => points[index]);
    }

    private List<double[]> Pick(Func<Member, bool> isWanted, int count, RandomSource random) =>
        [.. random.Resample(members.ConvertAll(member => isWanted(member) ? member.Weight : 0), count).Distinct().Select(index => members[index].Point)];

    private void Draw(LimitFunction limit, Observations data)
    {
        var drawn = new List<Member>(Size);
        new FunctionSource(limit.Dimension, _ => 0).Evaluate(Size, Density.Draw(limit.Random.NextStream()), (block, _) =>
        {
            Span<double> weights = stackalloc double[block.Count];
            Density.Weigh(block, weights);
            for (var row = 0; row < block.Count; row++)
            {
                var point = block.PointAt(row, limit.Dimension);
                var (certainty, leaf) = surrogate.Predict(point);
                drawn.Add(new(point, weights[row] / Size, certainty, leaf, data.IsNearFailed(point)));
            }
        });
        members = drawn;
    }

    private sealed record Member(double[] Point, double Weight, double Certainty, int Leaf, bool IsUnknown)
    {
        public double ChanceOfFailure => IsUnknown ? 1 : StandardNormal.Cdf(-Certainty);
    }
}
