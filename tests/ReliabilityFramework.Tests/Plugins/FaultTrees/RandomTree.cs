namespace ReliabilityFramework.Tests.Plugins.FaultTrees;

/// <summary>A seeded tree, as a problem file and as a truth table. Gates use earlier events, so that some are shared and some are modules.</summary>
internal sealed class RandomTree
{
    private readonly List<(string Kind, int[] Inputs, int K)> gates = [];

    public RandomTree(int seed, int events, bool isCoherent)
    {
        var random = new Random(seed);
        Probabilities = [.. Enumerable.Range(0, events).Select(_ => Math.Pow(10, -3 * random.NextDouble()))];
        string[] kinds = isCoherent ? ["and", "or", "or", "atleast"] : ["and", "or", "or", "atleast", "xor", "not"];
        var unused = Enumerable.Range(0, events).ToList();
        while (unused.Count > 1)
        {
            var kind = kinds[random.Next(kinds.Length)];
            var inputs = Enumerable.Range(0, kind == "not" ? 1 : random.Next(2, 5))
                .Select(_ => random.Next(3) == 0 ? random.Next(events + gates.Count) : unused[random.Next(unused.Count)]).Distinct().ToArray();
            unused.RemoveAll(inputs.Contains);
            unused.Add(events + gates.Count);
            gates.Add((kind, inputs, random.Next(1, inputs.Length + 1)));
        }
    }

    public double[] Probabilities { get; }

    public int Count => Probabilities.Length + gates.Count;

    /// <summary>Every state of the basic events, as bits.</summary>
    public IEnumerable<int> States => Enumerable.Range(0, 1 << Probabilities.Length);

    public string Problem(string options, string sections = "") => $$"""
        { 'events': { {{string.Join(", ", Probabilities.Select((p, index) => FormattableString.Invariant($"'n{index}': {{ 'probability': {p:R} }}")))}},
                      {{string.Join(", ", gates.Select((gate, index) => $"'n{Probabilities.Length + index}': '{Formula(gate)}'"))}} },
          'analyses': { 'risk': { 'solver': 'fault-tree', 'event': 'n{{Count - 1}}', {{options}} } }, {{sections}} }
        """;

    public double ChanceOf(int state) => Probabilities.Select((p, bit) => (state >> bit & 1) == 1 ? p : 1 - p).Aggregate((a, b) => a * b);

    public List<bool> ValuesIn(int state)
    {
        var values = Probabilities.Select((_, bit) => (state >> bit & 1) == 1).ToList();
        foreach (var (kind, inputs, k) in gates)
        {
            var count = inputs.Count(input => values[input]);
            values.Add(kind switch { "and" => count == inputs.Length, "or" => count > 0, "xor" => count % 2 == 1, "not" => count == 0, _ => count >= k });
        }

        return values;
    }

    private static string Formula((string Kind, int[] Inputs, int K) gate) => gate.Kind switch
    {
        "not" => $"not n{gate.Inputs[0]}",
        "atleast" => $"atleast({gate.K}, {string.Join(", ", gate.Inputs.Select(input => $"n{input}"))})",
        _ => string.Join($" {gate.Kind} ", gate.Inputs.Select(input => $"n{input}")),
    };
}
