using System.Text;
using ReliabilityFramework.Reports.Documents;

namespace ReliabilityFramework.Reports.Outputs;

[Extension("svg", "Each figure of the report as a file under figures/.")]
internal sealed class SvgOutput : IOutput
{
    /// <returns>Each figure's path in the results folder.</returns>
    public static Dictionary<Figure, string> Write(IEnumerable<Block> blocks, IOutputTarget target)
    {
        var names = new FileNames();
        var files = blocks.SelectMany(Report.FiguresIn).ToDictionary(figure => figure, figure => $"figures/{names.For(figure.Name, "svg")}");
        foreach (var (figure, path) in files)
        {
            target.WriteFile(path, Encoding.UTF8.GetBytes(figure.Drawing.ToSvg(figure.Caption) + "\n"));
        }

        return files;
    }

    public void Write(StudyResult result, IOutputTarget target) => Write(Report.Of(result), target);
}
