using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Sampling.Modes;

/// <summary>
/// Finds the regions of failure among many variables, where the weights of a wide scan say nothing. The scan's failures are taken without
/// them: each that lies in the direction of no known region is followed to a region of its own, until a scan brings nothing new.
/// </summary>
/// <param name="limit">The margin, with the evaluations that the search may spend.</param>
/// <param name="probability">A first estimate, against which a region is judged; 0 if there is none.</param>
internal sealed class ModeSearch(LimitFunction limit, double probability)
{
    /// <summary>With more, the weights of a wide scan are too uneven to tell where the failures matter.</summary>
    public const int ManyVariables = 10;

    /// <summary>The failures that may be followed in one round and lead to nothing new that matters.</summary>
    private const int MostFruitless = 6;

    private const int MostScans = 12;
    private const double WidestScan = 2.5;

    /// <summary>Where more of a scan fails, the regions overlap too much to be told apart.</summary>
    private const double MostFailing = 0.3;

    /// <summary>The distance within which two centres are of one region.</summary>
    private const double SameCentre = 1.2;

    /// <summary>The part of the probability below which a region is of no interest.</summary>
    private const double Negligible = 1e-4;

    private readonly List<Mode> modes = [];
    private readonly List<double[]> thin = [];
    private double deviation = WidestScan;
    private bool isCutShort;

    public IReadOnlyList<Mode> Modes => modes;

    /// <summary>Whether a failure lies in the direction of a known region.</summary>
    public bool Explains(double[] point) => modes.Exists(mode => mode.Beyond(point) > 0);

    /// <param name="known">Failures as they are distributed, from any method.</param>
    /// <param name="scanSize">The points of one scan.</param>
    public void Run(IReadOnlyList<WeightedPoint> known, long scanSize)
    {
        const int MostKnown = 2000;
        Follow([.. limit.Random.Resample([.. known.Select(failure => failure.Weight)], MostKnown).Distinct().Select(index => known[index].Point)]);
        thin.Clear();
        var isFruitful = true;
        for (var scan = 0; scan < MostScans && isFruitful && !isCutShort; scan++)
        {
            isFruitful = Follow(Scan(scanSize));
        }

        isCutShort |= isFruitful;
    }

    /// <summary>Why the regions that were found may not be all that matter, or null.</summary>
    /// <param name="others">Further centres that the sampling has.</param>
    /// <param name="found">The probability that it has given.</param>
    public string? Doubt(IReadOnlyList<Mode> others, double found)
    {
        const double LargestLatePart = 0.02;
        if (thin.Exists(point => !others.Any(mode => mode.Beyond(point) > 0)))
        {
            return "A wide scan met a thin region of failure, such as a narrow band, whose probability could not be found. "
                + "Solve that mode as an event of its own, over the few quantities that decide it.";
        }

        // What the last quarter of the search has added is a guess of what a longer one would.
        var late = modes.Skip(modes.Count * 3 / 4).Sum(mode => mode.RoughProbability);
        return isCutShort && late > LargestLatePart * found
            ? $"New regions of failure were still turning up after {modes.Count}. Raise 'maxEvaluations', or solve like parts one by one."
            : null;
    }

    /// <returns>Whether a new region that matters was found.</returns>
    private bool Follow(List<double[]> failures)
    {
        var strays = failures.Where(point => !Explains(point))
            .OrderBy(point => modes.Select(mode => mode.Beyond(point)).DefaultIfEmpty().Max())
            .ToList();
        var (fruitless, isFruitful) = (0, false);
        foreach (var stray in strays.Where(point => !Explains(point)))
        {
            isCutShort = limit.Left < Relaxation.LeastBudget(limit.Dimension);
            if (isCutShort || fruitless == MostFruitless)
            {
                break;
            }

            var relaxation = new Relaxation(limit, stray);
            var mode = relaxation.Run();
            var isNew = !relaxation.IsStuck && modes.TrueForAll(known => known.Centre.DistanceTo(mode.Centre) > SameCentre);
            if (isNew)
            {
                modes.Add(mode);
            }
            else if (relaxation.IsStuck)
            {
                thin.Add(stray);
            }

            var matters = isNew && Explains(stray) && mode.RoughProbability > Negligible * Math.Max(probability, modes.Max(one => one.RoughProbability));
            isFruitful |= matters;
            fruitless = matters ? 0 : fruitless + 1;
        }

        return isFruitful;
    }

    /// <summary>The failures of the widest normal at which most points are still safe.</summary>
    private List<double[]> Scan(long size)
    {
        const int TrialSize = 500;
        const double Narrowing = 0.7;
        const double Narrowest = 1.1;
        while (deviation > Narrowest && FailuresAmong(TrialSize).Count > MostFailing * TrialSize)
        {
            deviation = 1 + Narrowing * (deviation - 1);
        }

        return FailuresAmong(size);
    }

    private List<double[]> FailuresAmong(long size)
    {
        const int Round = 10_000;
        var failures = new FailureSample(limit.Dimension);
        for (var left = Math.Min(size, limit.Left); left > 0 && !failures.IsFull; left -= Round)
        {
            var draw = NormalMixture.Wide(limit.Dimension, deviation).Draw(limit.Random.NextStream());
            limit.Evaluate((int)Math.Min(left, Round), draw, (block, margins) => failures.Collect(block, margins));
            failures.EndBatch();
        }

        return [.. failures.Points.Select(failure => failure.Point)];
    }
}
