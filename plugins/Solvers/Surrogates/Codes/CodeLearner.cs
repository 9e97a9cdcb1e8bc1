using ReliabilityFramework.Solvers.Sampling.Importance;

namespace ReliabilityFramework.Solvers.Surrogates.Codes;

/// <summary>
/// Active learning of a question's costly models. It begins with every known run, and makes new ones where a surrogate's doubt moves the
/// answer. A process cannot doubt what it has never seen, so an answer counts only where real runs lie near its failures, and after it has
/// been challenged far from them.
/// </summary>
/// <param name="limit">The real margin, whose budget counts the costly points.</param>
/// <param name="emulation">Its chain, with the costly models replaced.</param>
/// <param name="leastBatch">The user's choice of how many runs to ask for at once, if any.</param>
internal sealed class CodeLearner(LimitFunction limit, IEmulation emulation, int? leastBatch)
{
    public const int MostInputs = 30;

    private const int UsualBatch = 2;

    /// <summary>The batches in a row that must leave a precise answer as it is.</summary>
    private const int Passes = 2;
    private const int MostBlanks = 6;

    /// <summary>The width of the bounds, and the change that a batch may make, as parts of the probability.</summary>
    private const double Tolerance = 0.15;
    private const double LargestSurprise = 0.25;

    /// <summary>The evaluations of the surrogates with which their failures are found in each round.</summary>
    private const int SearchEffort = 150_000;

    private readonly EmulatedChain chain = new(limit, emulation);
    private readonly List<CodeSurrogate> codes = [];
    private bool isReversed;

    /// <summary>A density that suits the rare side, and whether that is the opposite event.</summary>
    public (NormalMixture Mixture, bool IsReversed)? Density { get; private set; }

    public IReadOnlyList<CodeSurrogate> Codes => codes;

    /// <summary>Null to stop as soon as the answer is sure.</summary>
    public Exploration? Exploration { get; init; }

    /// <summary>Whether a question has costly models, and each has few enough random inputs.</summary>
    public static bool Suits(IQuestion question) =>
        question.CostlyModels is [_, ..] models && models.All(model => model.Inputs.Count(input => input.IsRandom) <= MostInputs);

    /// <summary>The question on the surrogates as they now are.</summary>
    public LimitFunction Cheap(long evaluations, double? targetCov = null) => chain.Cheap(evaluations, targetCov);

    /// <summary>Gives each model a first surrogate. The run at the medians shows which stored runs are its own.</summary>
    /// <returns>False if a model hands a file to another, or has no valid inputs, and so cannot be learnt apart.</returns>
    public bool TryStart()
    {
        for (var position = 0; position < chain.Models.Count; position++)
        {
            var code = new CodeSurrogate(chain, position, limit.Random);
            if (!code.HasInputs || (limit.Left == 0 && !code.HasRunAt(new double[limit.Dimension])))
            {
                return false;
            }

            var medians = new double[limit.Dimension];
            if (!code.HasRunAt(medians))
            {
                code.Run([medians]);
            }

            if (code.GivesFiles)
            {
                return false;
            }

            code.Gather();
            Spend(code, code.Start());
            while (!code.IsFitted && limit.Left > 0 && code.Challenges(radius: 2, code.Dimension + UsualBatch, []) is [_, ..] more)
            {
                Spend(code, more);
            }

            codes.Add(code);
        }

        return true;
    }

    public Estimate Run()
    {
        if (codes.Count < chain.Models.Count || !codes.TrueForAll(code => code.IsFitted))
        {
            return Estimate.None("Too few runs have a value to fit a surrogate. Raise 'maxEvaluations', or mend the model.");
        }

        var (passes, blanks, before) = (0, 0, double.NaN);
        var isUntouched = true;
        while (true)
        {
            var pool = Assess();
            var isPrecise = pool.Most - pool.Least < Tolerance * pool.Likely;
            var unsupported = codes.ToDictionary(code => code, code => Unsupported(code, pool));
            var isSupported = unsupported.Values.All(points => points.Count == 0);
            passes = isPrecise && Math.Abs(pool.Likely - before) < LargestSurprise * pool.Likely ? passes + 1 : 0;
            blanks = pool.Most < 1e-20 ? blanks + 1 : 0;
            before = isPrecise ? pool.Likely : double.NaN;
            var isSure = isPrecise && isSupported && (passes >= Passes || (isUntouched && WasChallenged));
            var goesOn = limit.Left > 0 && (isSure || blanks >= MostBlanks ? Explore(pool) : Learn(pool, unsupported, isPrecise));
            if (!goesOn)
            {
                return Conclude(pool, isSure ? null : Doubt(pool));
            }

            isUntouched = false;
        }
    }

    /// <summary>Whether earlier questions have left more runs than a first design and its challenges.</summary>
    private bool WasChallenged => codes.TrueForAll(code => code.Runs.Count >= CodeSurrogate.StartSize(code.Dimension) + Passes * UsualBatch);

    private static string Doubt(DoubtPool pool) => pool.Most > 0
        ? $"The runs ran out before the surrogate was sure: it puts the probability between {pool.Least:G2} and {pool.Most:G2}. Raise 'maxEvaluations'."
        : "The surrogate finds no failure, which does not show that there is none. Raise 'maxEvaluations', or check that failure is possible.";

    /// <summary>The surrogates' pool on the rare side, which may change as they learn.</summary>
    private DoubtPool Assess()
    {
        const double NotRare = 0.6;
        var pool = PoolOf(Side(Cheap(SearchEffort)));
        if (pool.Likely > NotRare)
        {
            isReversed = !isReversed;
            pool = PoolOf(Side(Cheap(SearchEffort)));
        }

        var estimate = new Estimate(Math.Min(1, pool.Likely));
        limit.Report(isReversed ? estimate.Complement() : estimate);
        return pool;

        DoubtPool PoolOf(LimitFunction cheap)
        {
            var density = AdaptiveImportanceSampling.FindDensity(cheap).Density;
            Density = density is null ? null : (density, isReversed);
            return new(cheap, codes, density);
        }
    }

    private LimitFunction Side(LimitFunction cheap) => isReversed ? cheap.Reversed : cheap;

    /// <summary>Failures that are far from every run of a model with the present constants; none if those are few.</summary>
    private List<double[]> Unsupported(CodeSurrogate code, DoubtPool pool)
    {
        const int Tested = 100;
        const double MostFar = 0.25;
        var failures = pool.Failures(Tested, limit.Random);
        var reach = 1 + 1.2 * Math.Sqrt(code.Dimension);
        List<double[]> far = [.. failures.Zip(code.Gaps(code.InputsAt(failures))).Where(pair => pair.Second > reach).Select(pair => pair.First)];
        return far.Count > MostFar * Tested ? far : [];
    }

    /// <summary>One batch for each model that needs one. While the answer is in doubt, that is each with a good part of the doubt.</summary>
    /// <returns>Whether any run was asked for.</returns>
    private bool Learn(DoubtPool pool, Dictionary<CodeSurrogate, List<double[]>> unsupported, bool isPrecise)
    {
        const double LeastPartOfDoubt = 0.3;
        var largest = codes.Max(pool.DoubtOf);
        var radius = Math.Clamp(-StandardNormal.Quantile(Math.Clamp(pool.Likely, 1e-15, 0.5)), 0.5, 6) + 0.7;
        var before = limit.Evaluations;
        var batches = new List<(CodeSurrogate Code, List<double[]> Points)>();
        foreach (var code in codes.Where(code => isPrecise || pool.DoubtOf(code) >= LeastPartOfDoubt * largest))
        {
            var size = Math.Max(leastBatch ?? code.Model.Width ?? UsualBatch, code.Runs.Count / 20);
            var far = unsupported[code];
            var batch = isPrecise ? code.Challenges(radius, size / 2, []) : [];
            if (isPrecise && far.Count > 0)
            {
                batch.AddRange(limit.Random.Resample([.. far.Select(_ => 1.0)], size - batch.Count).Distinct().Select(index => far[index]));
            }

            batch.AddRange(pool.MostTelling(code, size - batch.Count, limit.Random));
            if (isPrecise && batch.Count < size && pool.Failures(Candidates(size), limit.Random) is [_, ..] failures)
            {
                batch.AddRange(code.MostSpread(code.InputsAt(failures), size - batch.Count).Select(index => failures[index]));
            }

            batch.AddRange(code.Challenges(radius, size - batch.Count, batch));
            batches.Add((code, batch));
        }

        // Later models first, so that each gets the inputs for which its points were chosen.
        foreach (var (code, points) in Enumerable.Reverse(batches))
        {
            Spend(code, points);
        }

        return limit.Evaluations > before;

        static int Candidates(int size) => 5 * size;
    }

    /// <returns>Whether any run was asked for.</returns>
    private bool Explore(DoubtPool pool)
    {
        var (from, to) = Exploration.Shell(pool.Likely);
        var before = limit.Evaluations;
        foreach (var code in Enumerable.Reverse(codes))
        {
            if (Exploration?.NextBatch(leastBatch ?? code.Model.Width ?? UsualBatch, code.Runs.Count) is > 0 and var size)
            {
                Spend(code, code.FarthestWithin(from, to, size, []));
            }
        }

        return limit.Evaluations > before;
    }

    private void Spend(CodeSurrogate code, List<double[]> points)
    {
        code.Run([.. points.Take((int)Math.Min(points.Count, limit.Left))]);
        code.Fit();
    }

    private Estimate Conclude(DoubtPool pool, string? doubt)
    {
        var estimate = new CodeFindings(this, limit.Options.IsInner).Of(Side, pool, doubt);
        return isReversed ? estimate.Complement() : estimate;
    }
}
