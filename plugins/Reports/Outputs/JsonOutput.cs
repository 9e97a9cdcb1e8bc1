using System.Text;

namespace ReliabilityFramework.Reports.Outputs;

[Extension("json", "The whole result as JSON, for scripts and for the record.")]
internal sealed class JsonOutput : IOutput
{
    [Input("The file's name in the results folder")]
    public string File { get; set; } = "result.json";

    public void Write(StudyResult result, IOutputTarget target) => target.WriteFile(File, Encoding.UTF8.GetBytes(result.ToJson()));
}
