namespace ReliabilityFramework.Structures.Progressive;

/// <summary>
/// Branch and bound over sequences of failure, the likeliest first (Murotsu and others 1984). A path is the intersection of its events, each
/// linearised at its own design point. What is not followed stays in the upper bound.
/// </summary>
[Extension("failure-paths", "The likely sequences by which a truss, a laminate or another progressive model collapses, with bounds on the probability.")]
internal sealed class FailurePaths : ISolver
{
    private const int MostListed = 50;

    /// <summary>The answer is settled if what was left could add no more than this part to it.</summary>
    private const double LargestRest = 0.1;

    [Input("A branch is left if it is less likely than this part of the likeliest whole path", Above = 0, Maximum = 1)]
    public double Cutoff { get; set; } = 0.001;

    [Input("The most branches to follow", Minimum = 1)]
    public int MostBranches { get; set; } = 2000;

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Model is not IProgressiveModel)
        {
            mistakes.Add("'failure-paths' needs a 'response' that is an output of a progressive model, such as \"truss.collapse\".");
        }

        if (question.Space.Axes.FirstOrDefault(axis => axis.IsDiscrete) is { } discrete)
        {
            mistakes.Add($"'failure-paths' follows gradients, and '{discrete.Name}' is discrete. Sample the event \"collapse < 1\" with 'auto'.");
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var modes = ((IProgressiveModel?)analysis.Model)?.Modes ?? [];
        var (states, sequence) = (new States(analysis, modes.Count), new SobolSequence(analysis.Space.Axes.Count));
        var open = new PriorityQueue<Path, double>([(new(states.Intact, [], [], 1, 1), -1)]);
        var whole = new List<Path>();
        for (var followed = 0; followed < MostBranches && open.TryPeek(out var path, out _) && path.Bound > Cutoff * Likeliest(whole); followed++)
        {
            open.Dequeue();
            foreach (var (mode, plane) in states.Next(path.State).Index())
            {
                if (plane?.Probability > 0 && Longer(path, mode, plane, sequence) is var longer && states.HasCollapsed(longer.State))
                {
                    whole.Add(longer);
                }
                else if (plane?.Probability > 0)
                {
                    var branch = Longer(path, mode, plane, sequence);
                    open.Enqueue(branch, -branch.Bound);
                }
            }
        }

        whole.Sort((a, b) => b.Probability.CompareTo(a.Probability));
        return Describe(whole, [.. open.UnorderedItems.Select(item => item.Element)], states, modes, sequence);
    }

    private static double Likeliest(List<Path> paths) => paths.Select(path => path.Probability).DefaultIfEmpty().Max();

    private static Path Longer(Path path, int mode, Plane plane, SobolSequence sequence)
    {
        var bound = path.Planes.Select(plane.With).Append(plane.Probability).Append(path.Bound).Min();
        Plane[] planes = [.. path.Planes, plane];
        return new(States.After(path.State, mode), [.. path.Modes, mode], planes, bound, Plane.Intersection(planes, sequence, 1).Sum(point => point.Weight));
    }

    /// <summary>Paths that end in the same event lie within it.</summary>
    private static double UpperBound(IEnumerable<Path> paths, Func<Path, double> size) => paths
        .GroupBy(path => path.Planes.LastOrDefault())
        .Sum(same => Math.Min(same.Sum(size), same.Key?.Probability ?? 1));

    /// <summary>A point of one path counts for one over the number of paths that hold it.</summary>
    private static double Union(List<Path> paths, SobolSequence sequence)
    {
        var planes = paths.SelectMany(path => path.Planes).Distinct().ToList();
        return paths.Index().Sum(path => Plane.Intersection(path.Item.Planes, sequence, 7919 * (uint)path.Index).Where(point => point.Weight > 0).Sum(point =>
        {
            var holding = planes.Where(plane => plane.Holds(point.Point)).ToHashSet();
            return point.Weight / Math.Max(1, paths.Count(other => Array.TrueForAll(other.Planes, holding.Contains)));
        }));
    }

    private AnalysisResult Describe(List<Path> whole, List<Path> left, States states, IReadOnlyList<string> modes, SobolSequence sequence)
    {
        var counted = whole.TakeWhile(path => path.Probability > Cutoff * whole[0].Probability).Take(200).ToList();
        var rest = UpperBound([.. left, .. whole.Skip(counted.Count)], path => path.Probability);
        var (lower, upper) = (Likeliest(whole), Math.Min(1, UpperBound([.. whole, .. left], path => path.Bound)));
        var probability = Math.Clamp(Union(counted, sequence), Math.Min(lower, upper), upper);
        var doubt = rest > LargestRest * probability || probability == 0
            ? $"The search was cut short, and what it left could add {rest:0.0e0}. The bounds allow for that. Lower 'cutoff', or raise 'mostBranches'."
            : counted.Find(path => path.Probability > 0.01 * probability && path.Planes.Any(states.Doubtful.Contains)) is { } unsure
            ? $"A design point of the path {Name(unsure)} was not found. Sample the event \"collapse < 1\" with 'auto'."
            : null;
        var listed = whole.Take(MostListed).ToList();
        var rows = listed.Select(path => new[] { path.Probability, path.Bound, path.Planes[0].Beta, path.Planes[^1].Beta });
        var table = new ResultTable(["probability", "pairBound", "firstBeta", "lastBeta"], [.. rows])
        {
            Labels = listed.ConvertAll(Name),
            Plot = new(PlotKind.Bars, null, "probability"),
        };
        return new()
        {
            Status = doubt is null ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Probability = probability,
            Values = new Dictionary<string, double> { ["lowerBound"] = Math.Min(lower, upper), ["upperBound"] = upper },
            Tables = new Dictionary<string, ResultTable> { ["paths"] = table },
            Notes = ["The probability and its bounds are first-order, and can be a third too low. Confirm them by sampling the event \"collapse < 1\"."],
            Warnings = doubt is null ? [] : [doubt],
        };

        string Name(Path path) => string.Join(" > ", path.Modes.Select(mode => modes[mode]));
    }

    /// <summary><c>Bound</c> is the least probability of any two of its events.</summary>
    private sealed record Path(string State, int[] Modes, Plane[] Planes, double Bound, double Probability);
}
