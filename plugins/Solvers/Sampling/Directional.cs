using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Sampling;

/// <summary>Directional simulation (Bjerager 1988): along a random ray, the squared radius is chi-square, so each ray is integrated exactly.</summary>
[Extension("directional", "Directional simulation: rays from the medians, for rare events of any shape in up to about ten variables.")]
internal sealed class Directional : LimitSolver
{
    // The steps in which a ray is scanned. The first rays of a cheap model are scanned finely, to learn how thin its regions are.
    private const int FewestSteps = 10;
    private const int MostSteps = 100;
    private const int FineRays = 1500;

    /// <summary>The part of the probability that may lie beyond the end of the rays, and in regions thinner than a step.</summary>
    private const double Neglected = 1e-3;

    public override void Check(IQuestion question, IMistakes mistakes) => question.RequireAtMost(50, "directional", mistakes);

    public override Estimate Solve(LimitFunction limit) => limit.OnRareSide((rare, _) => Sample(rare), Sample);

    private static Estimate Sample(LimitFunction limit)
    {
        var plan = new SamplingPlan(limit) { Price = LineScan.Cost(FewestSteps + 1), Overhead = 2 };
        var rays = new Rays(limit);
        var mayScanFinely = !limit.IsCostly && limit.Left > 10L * FineRays * MostSteps;
        while (plan.NextRound(rays.Mean.Count) is > 0 and var round)
        {
            // The first rays reach far, because the probability is not yet known.
            var probability = rays.Mean.Estimate.Probability;
            var reach = RadiusBeyond(limit.Dimension, probability > 0 ? Neglected * probability : 1e-25);
            var isFine = mayScanFinely && rays.Mean.Samples < FineRays;
            var steps = isFine ? MostSteps : (int)Math.Clamp(1 + reach / rays.ThinnestThatMatters(), FewestSteps, MostSteps);
            var count = (int)Math.Min(Math.Min(round, 4_000_000 / steps), limit.Left / LineScan.Cost(steps + 1));
            if (count == 0)
            {
                break;
            }

            rays.Shoot(count, reach, steps);
            limit.Report(rays.Mean.Estimate);
        }

        // In one variable, or on a sphere, all rays may give the same, and that is no lack of outcomes.
        var progress = plan.TargetCov is null ? rays.Mean.Count with { Cov = double.PositiveInfinity } : rays.Mean.Count;
        var estimate = progress.Samples == 0 ? Estimate.None("") : rays.Mean.Estimate;
        return estimate with { Doubt = plan.Doubt(progress), Region = rays.Failures.IfTelling(estimate) };
    }

    private static double TailBeyond(int dimension, double radius) => radius > 0 ? IncompleteGamma.Tails(dimension / 2.0, radius * radius / 2).Upper : 1;

    private static double RadiusBeyond(int dimension, double tail) => Math.Sqrt(2 * IncompleteGamma.UpperQuantile(dimension / 2.0, tail));

    private sealed class Rays(LimitFunction limit)
    {
        /// <summary>The length and probability of each stretch between two crossings, on the first rays.</summary>
        private readonly List<(double Length, double Mass)> bounded = [];

        public WeightedMean Mean { get; } = new();

        public FailureSample Failures { get; } = new(limit.Dimension);

        public double ThinnestThatMatters()
        {
            var allowed = Neglected * Mean.Estimate.Probability * Math.Min(Mean.Samples, FineRays);
            return bounded.OrderBy(part => part.Length)
                .SkipWhile(part => (allowed -= part.Mass) >= 0)
                .Select(part => part.Length)
                .FirstOrDefault(double.PositiveInfinity);
        }

        public void Shoot(int count, double reach, int steps)
        {
            var origin = new double[limit.Dimension];
            List<Line> lines = [.. limit.Random.Normals(count * origin.Length).Chunk(origin.Length).Select(normal => new Line(origin, normal.Unit()))];

            // A grid that moves from round to round cannot step over the same thin region every time.
            var offset = limit.Random.Uniforms(1)[0];
            double[] grid = [0, .. Enumerable.Range(0, steps).Select(step => reach * (step + offset) / (steps - 1))];
            var stretches = LineScan.Find(limit, lines, grid, tolerance: 1e-3).ToLookup(stretch => stretch.Line);
            foreach (var (ray, place) in limit.Random.Uniforms(count).Index())
            {
                Add(lines[ray], stretches[ray], place);
            }
        }

        private void Add(Line ray, IEnumerable<Stretch> stretches, double place)
        {
            var (mass, unknown, lastEnd) = (0.0, 0.0, double.NegativeInfinity);
            foreach (var (_, from, to, isUnknown) in stretches)
            {
                var share = Between(from, to);
                mass += share;
                unknown += isUnknown ? share : 0;
                if (!Failures.IsFull && share > 0)
                {
                    Failures.Add(new(ray.At(RadiusBeyond(limit.Dimension, TailBeyond(limit.Dimension, to) + place * share)), share));
                }

                if (Mean.Samples < FineRays)
                {
                    bounded.AddRange([(to - from, share), (from - lastEnd, Between(lastEnd, from))]);
                }

                lastEnd = to;
            }

            Mean.Add(mass, unknown);
        }

        private double Between(double from, double to) => TailBeyond(limit.Dimension, from) - TailBeyond(limit.Dimension, to);
    }
}
