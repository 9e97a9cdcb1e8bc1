using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityFramework.Design.Bayes;

/// <summary>
/// One run of sequential Monte Carlo in standard normal space (Del Moral, Doucet and Jasra 2006). The likelihood's power rises from 0 to 1 in
/// steps that keep half of the particles effective. After each, they are resampled, and moved by Metropolis steps around their own normal fit.
/// </summary>
internal sealed class Particles
{
    private const int MostStages = 200;
    private const int MostMoves = 60;

    /// <summary>The moves end when the particles have had this many whole steps, on average.</summary>
    private const double Mixing = 4;

    private readonly IAnalysis analysis;
    private readonly RandomStream stream;
    private readonly int dimension;
    private (double[] Point, double Log)[] particles;
    private double power;
    private double step = 0.8;
    private long draws;

    public Particles(IAnalysis analysis, int count, RandomStream stream)
    {
        (this.analysis, this.stream, dimension) = (analysis, stream, analysis.Space.Axes.Count);
        particles = Evaluated([.. Normals(count * dimension).Chunk(dimension)]);
        for (var stage = 0; power < 1 && stage < MostStages && particles.Any(particle => double.IsFinite(particle.Log)); stage++)
        {
            Temper();
            Move();
        }
    }

    public IEnumerable<double[]> Points => particles.Select(particle => particle.Point);

    public bool HasArrived => power >= 1;

    /// <summary>The logarithm of the data's probability under the prior.</summary>
    public double LogEvidence { get; private set; }

    public double Acceptance { get; private set; }

    private double[] Normals(int count)
    {
        var values = new double[count];
        stream.Split(draws++).Normal(0, values);
        return values;
    }

    /// <summary>A failed evaluation is left out here. The engine counts it, and takes the claim of convergence away.</summary>
    private (double[], double)[] Evaluated(double[][] points) =>
        [.. points.Zip(analysis.Evaluate(points), (point, log) => (point, log < double.PositiveInfinity ? log : double.NegativeInfinity))];

    private void Temper()
    {
        var highest = particles.Max(particle => particle.Log);
        var wanted = particles.Count(particle => double.IsFinite(particle.Log)) / 2.0;
        var rise = Effective(1 - power) >= wanted ? 1 - power
            : Math.Exp(Roots.Find((_, log) => Effective(Math.Exp(log)) - wanted, 0, -700, Math.Log(1 - power), 0.01));
        var weights = Weights(rise);
        LogEvidence += rise * highest + Math.Log(weights.Average());
        power = rise == 1 - power ? 1 : power + rise;

        // Systematic resampling.
        var (spacing, reached, source) = (weights.Average(), weights[0], 0);
        var offset = StandardNormal.Cdf(Normals(1)[0]);
        particles = [.. particles.Select((_, place) => Next((place + offset) * spacing))];

        double[] Weights(double by) => Array.ConvertAll(particles, particle => Math.Exp(by * (particle.Log - highest)));

        double Effective(double by) => Weights(by) is var all ? Math.Pow(all.Sum(), 2) / all.Sum(weight => weight * weight) : 0;

        (double[], double) Next(double mark)
        {
            while (reached < mark && source < weights.Length - 1)
            {
                reached += weights[++source];
            }

            return particles[source];
        }
    }

    /// <summary>y′ = √(1 − s²) y + s ξ in the whitened coordinates y, which leaves the fit unchanged (Cotter and others 2013).</summary>
    private void Move()
    {
        var points = Matrix<double>.Build.DenseOfColumnArrays(Points);
        var mean = points.RowSums() / particles.Length;
        var centred = points.MapIndexed((axis, _, value) => value - mean[axis], Zeros.Include);
        var covariance = 1.2 * centred.TransposeAndMultiply(centred) / particles.Length + 1e-14 * Matrix<double>.Build.DenseIdentity(dimension);
        var factor = covariance.Cholesky().Factor;
        var whitened = factor.Inverse() * centred;
        for (var (move, travelled) = (0, 0.0); move < MostMoves && travelled < Mixing; move++)
        {
            var noise = Matrix<double>.Build.Dense(dimension, particles.Length, Normals(dimension * particles.Length));
            var moved = Math.Sqrt(1 - step * step) * whitened + step * noise;
            var proposals = Evaluated((factor * moved).MapIndexed((axis, _, value) => value + mean[axis], Zeros.Include).ToColumnArrays());
            var (thresholds, accepted) = (Normals(particles.Length), 0);
            for (var i = 0; i < particles.Length; i++)
            {
                if (Math.Log(StandardNormal.Cdf(thresholds[i])) < LogTarget(proposals[i], moved.Column(i)) - LogTarget(particles[i], whitened.Column(i)))
                {
                    particles[i] = proposals[i];
                    whitened.SetColumn(i, moved.Column(i));
                    accepted++;
                }
            }

            Acceptance = (double)accepted / particles.Length;
            travelled += Acceptance * step * step;
            step = Math.Min(1, step * Math.Exp(Acceptance - 0.35));
        }
    }

    /// <summary>The tempered posterior over the normal fit.</summary>
    private double LogTarget((double[] Point, double Log) particle, Vector<double> whitened) =>
        power * particle.Log - 0.5 * particle.Point.Sum(u => u * u) + 0.5 * whitened.DotProduct(whitened);
}
