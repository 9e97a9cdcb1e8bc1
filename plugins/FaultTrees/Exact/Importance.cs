using ReliabilityFramework.FaultTrees.Diagrams;

namespace ReliabilityFramework.FaultTrees.Exact;

/// <summary>The importance of each leaf, from the top's probability given that the leaf occurs, P₁, and given that it does not, P₀.</summary>
internal static class Importance
{
    public static ResultTable Of(SolvedTree solved, IEnumerable<int> leaves)
    {
        var given = Conditionals(solved);
        var top = solved.Probabilities[solved.Modules.Top].Yes;
        var rows = (from leaf in leaves
                    let p = solved.Probabilities[leaf].Yes
                    let birnbaum = given[leaf].Slope
                    orderby Math.Abs(p * birnbaum) descending
                    select (solved.Modules.Nodes[leaf].Name, Row: new[]
                    {
                        p, birnbaum, p * birnbaum / top, p * given[leaf].With / top, given[leaf].With / top, top / given[leaf].Without,
                    })).ToList();
        return new(["probability", "birnbaum", "criticality", "fussellVesely", "riskAchievement", "riskReduction"], [.. rows.Select(row => row.Row)])
        {
            Labels = [.. rows.Select(row => row.Name ?? "")],
            Plot = new(PlotKind.Bars, null, "criticality"),
        };
    }

    /// <summary>From the top down: a module's two conditional probabilities are the values at the ends of its own diagram.</summary>
    private static Conditional[] Conditionals(SolvedTree solved)
    {
        var given = new Conditional[solved.Probabilities.Length];
        given[solved.Modules.Top] = new(1, 0, 1);
        foreach (var module in solved.Modules.InnerFirst.Reverse())
        {
            var diagram = solved[module];
            foreach (var (node, conditional) in diagram.Variables.Zip(Within(diagram, solved.Probabilities, given[module])))
            {
                given[node] = conditional;
            }
        }

        return given;
    }

    private static IEnumerable<Conditional> Within(Diagram diagram, EventProbability[] probabilities, Conditional outer)
    {
        var levels = diagram.Variables.Length;
        var values = diagram.Expected(probabilities, outer.Without, outer.With);
        var (holds, fails) = (diagram.Expected(probabilities, 0, 1), diagram.Expected(probabilities, 1, 0));
        var reach = diagram.Reach(probabilities);
        var (with, without, slope) = (new double[levels], new double[levels], new double[levels]);
        var passing = new RangeSums(levels);
        passing.Add(0, LevelOf(diagram.Root), values[diagram.Root]);
        for (var index = 2; index < reach.Length; index++)
        {
            var (level, low, high) = diagram.Decisions[index];
            with[level] += reach[index] * values[high];
            without[level] += reach[index] * values[low];
            slope[level] += reach[index] * (holds[low] < 0.5 ? holds[high] - holds[low] : fails[low] - fails[high]);

            // A path that skips a variable counts for both of its states.
            var chance = probabilities[diagram.Variables[level]];
            passing.Add(level + 1, LevelOf(high), reach[index] * chance.Yes * values[high]);
            passing.Add(level + 1, LevelOf(low), reach[index] * chance.No * values[low]);
        }

        return Enumerable.Range(0, levels).Select(
            level => new Conditional(with[level] + passing[level], without[level] + passing[level], outer.Slope * slope[level]));

        int LevelOf(int decision) => Math.Min(diagram.Decisions[decision].Level, levels);
    }

    /// <summary><c>Slope</c> is P₁ − P₀, which is carried apart so that a small difference keeps its digits.</summary>
    private readonly record struct Conditional(double With, double Without, double Slope);

    /// <summary>Adds to ranges of places with no subtraction, in a segment tree.</summary>
    private sealed class RangeSums(int count)
    {
        private readonly double[] sums = new double[2 * count];

        public double this[int place]
        {
            get
            {
                var sum = 0.0;
                for (place += count; place > 0; place /= 2)
                {
                    sum += sums[place];
                }

                return sum;
            }
        }

        public void Add(int from, int before, double amount)
        {
            for ((from, before) = (from + count, before + count); from < before; (from, before) = ((from + 1) / 2, before / 2))
            {
                sums[from] += from % 2 == 1 ? amount : 0;
                sums[before - 1] += before % 2 == 1 ? amount : 0;
            }
        }
    }
}
