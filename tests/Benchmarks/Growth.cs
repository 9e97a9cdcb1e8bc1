using System.Globalization;

namespace ReliabilityFramework.Benchmarks;

/// <summary>The time and memory of a whole process, at a usual size and at ten times that. It needs GNU time.</summary>
internal static class Growth
{
    private const string Lognormal = "{ 'distribution': 'lognormal', 'mean': 1, 'cov': 0.2 }";

    /// <returns>Whether every run converged.</returns>
    public static bool Print(string relia)
    {
        var folder = Directory.CreateTempSubdirectory("relia-growth").FullName;
        var allConverged = true;
        Console.WriteLine("| What grows | From | Takes | Ten times that takes | Ratio |\n|---|--:|--:|--:|--:|");
        (string Name, int Size, Func<int, string> Problem)[] cases =
            [("Samples", 100_000_000, size => Sum(6, size)), ("Variables", 1000, size => Sum(size, 100_000)), ("Models", 5000, Chain), ("Gates", 5000, Tree)];
        foreach (var (name, size, problem) in cases)
        {
            var (small, large) = (Run(problem(size)), Run(problem(10 * size)));
            Console.WriteLine($"| {name} | {size:N0} | {Text(small)} | {Text(large)} | {large.Seconds / small.Seconds:F1} |");
        }

        Directory.Delete(folder, recursive: true);
        return allConverged;

        static string Text((double Seconds, double Megabytes) run) => $"{run.Seconds:F1} s, {run.Megabytes:F0} MB";

        (double Seconds, double Megabytes) Run(string problem)
        {
            File.WriteAllText(Path.Combine(folder, "problem.json"), problem.Replace('\'', '"'));
            var run = TimedRun.Of("time", ["-q", "-f", "%M", "-o", "peak", relia, "run", ".", "--threads", "1"], folder);
            allConverged &= run.ExitCode == 0;
            return (run.Seconds, double.Parse(File.ReadAllText(Path.Combine(folder, "peak")), CultureInfo.InvariantCulture) / 1024);
        }
    }

    private static string Each(int count, string between, Func<int, string> text) => string.Join(between, Enumerable.Range(1, count).Select(text));

    private static string Sum(int variables, int samples) => $$"""
        { 'variables': { {{Each(variables, ",", i => $"'x{i}': {Lognormal}")}} },
          'analyses': { 'a': { 'solver': 'monte-carlo', 'samples': {{samples}},
            'event': '{{Each(variables, "+", i => $"x{i}")}} > {{variables}} + 0.5 * sqrt({{variables}})' } } }
        """;

    private static string Chain(int models) => $$"""
        { 'variables': { 'm0': {{Lognormal}} }, 'models': { {{Each(models, ",", i => $"'m{i}': 'sqrt(m{i - 1} * m0)'")}} },
          'analyses': { 'a': { 'solver': 'monte-carlo', 'samples': 100000, 'event': 'm{{models}} > 1.5' } } }
        """;

    private static string Tree(int gates) => $$"""
        { 'events': { {{Each(gates + 2, ",", i => $"'e{i}': {{ 'probability': 0.001 }}")}}, 'g0': 'e1',
            {{Each(gates, ",", i => $"'g{i}': 'g{i - 1} or (e{i + 1} and e{i + 2})'")}} },
          'analyses': { 'a': { 'solver': 'fault-tree', 'event': 'g{{gates}}' } } }
        """;
}
