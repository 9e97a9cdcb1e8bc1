using System.Text;
using ReliabilityFramework.Sdk;

namespace MyNamespace;

/// <summary>A result is plain data, so an output works with every solver. Any of its numbers may be absent.</summary>
[Extension("my-prefix-sign-off", "Says of each analysis whether it meets a limit.")]
public sealed class SignOff : IOutput
{
    [Input("The largest probability that is allowed", Above = 0, Below = 1)]
    public double Limit { get; set; } = 0.01;

    [Input("The file's name, in the results folder")]
    public string File { get; set; } = "sign-off.txt";

    public void Write(StudyResult result, IOutputTarget target)
    {
        var lines = result.Analyses.Select(analysis => $"{analysis.Key}: {Verdict(analysis.Value)}\n");
        target.WriteFile(File, Encoding.UTF8.GetBytes(string.Concat(lines)));
    }

    /// <summary>The limit is met only if the whole interval lies within it.</summary>
    private string Verdict(AnalysisResult analysis) => analysis switch
    {
        { Status: not AnalysisStatus.Converged } => "no answer to rely on",
        { Probability: not { } } => "no probability to judge",
        _ when (analysis.Interval?.Upper ?? analysis.Probability) <= Limit => "meets the limit",
        _ => "is not shown to meet the limit",
    };
}
