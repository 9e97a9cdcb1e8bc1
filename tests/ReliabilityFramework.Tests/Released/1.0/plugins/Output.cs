using System.Text;
using ReliabilityFramework.Sdk;

[Extension("first-output", "Each analysis's status.")]
public sealed class Output : IOutput
{
    public void Write(StudyResult result, IOutputTarget target) => target.WriteFile(
        "verdicts.txt", Encoding.UTF8.GetBytes(string.Concat(result.Analyses.Select(analysis => $"{analysis.Key} {analysis.Value.Status}\n"))));
}
