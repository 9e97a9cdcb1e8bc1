namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>One or more problems to solve, and what their answers must agree with.</summary>
/// <param name="Group">The study or the relation, for the table of counts.</param>
/// <param name="Name">Its name, by which a filter finds it.</param>
/// <param name="Problems">The problem files. Each has an analysis that is named <see cref="Analysis"/>.</param>
/// <param name="Compare">From the result of each problem, the answers and their truths.</param>
internal sealed record Case(
    string Group, string Name, IReadOnlyList<string> Problems, Func<IReadOnlyList<AnalysisResult>, IEnumerable<Comparison>> Compare)
{
    public const string Analysis = "answer";

    /// <summary>Whether it fails the net to withhold or refuse the answer, as it does for 'auto' on a cheap model.</summary>
    public bool MustBeRight { get; init; }
}

/// <summary>An answer, and the truth or the other answer that it must agree with.</summary>
internal sealed record Comparison(Claim Answer, Claim Truth)
{
    public Comparison(Claim answer, double truth)
        : this(answer, Claim.Exact(truth))
    {
    }

    public override string ToString() => $"truth {Truth}, answer {Answer}";
}
