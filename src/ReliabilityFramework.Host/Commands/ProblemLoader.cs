using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

/// <summary>Loads the problem that the command line names, and shows its mistakes.</summary>
internal sealed class ProblemLoader(Arguments arguments, PluginCatalog catalog, ILogger<ProblemLoader> logger)
{
    public CheckedProblem? Load()
    {
        var options =
            new ProblemOptions(catalog.Defaults) { Set = arguments.Set, Analyses = arguments.Analyses, Solver = arguments.Solver, Seed = arguments.Seed };
        var diagnostics = new Diagnostics();
        var problem = CheckedProblem.Load(arguments.Subject ?? "", catalog, options, diagnostics);
        foreach (var diagnostic in diagnostics.InOrder)
        {
            Action<string> show = diagnostic.IsError ? logger.Error : logger.Warning;
            show(diagnostic.ToString());
        }

        return problem;
    }

    /// <summary>Only the installation's default outputs are known to do nothing but render.</summary>
    public void RehearseOutputs(CheckedProblem problem) =>
        WarmUp.Rehearse(catalog.Defaults.Outputs.Where(name => problem.Outputs.Any(output => output.Title == $"'{name}'")), catalog);
}
