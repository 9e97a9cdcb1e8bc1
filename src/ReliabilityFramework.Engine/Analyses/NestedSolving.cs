using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Problems.Compiling;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>The one place where evaluation calls back up: a value of the outer problem is the result of another analysis.</summary>
internal static class NestedSolving
{
    /// <summary>Solves it with a fresh solver, on the same random numbers each time.</summary>
    public static NestedResult Solve(INestedAnalysis analysis, double[] outerValues, IReadOnlyList<double>? start, RunContext context)
    {
        var nested = (NestedAnalysis)analysis;
        var diagnostics = new Diagnostics();
        var plan = AnalysisPlan.Create(nested.Definition with { Given = [] }, nested.Compile(outerValues, diagnostics), diagnostics);
        if (plan is null || diagnostics.HasErrors)
        {
            plan?.Lifetime.Dispose();
            return new(Verdict.Refused(diagnostics), new());
        }

        plan = plan with { Options = plan.Options with { Start = start, IsInner = true } };
        return new(Analysis.Run(plan, context), plan.Options);
    }
}
