namespace ReliabilityFramework.FaultTrees.Diagrams;

/// <summary>Depth-first orders of the variables, which differ in the input that a gate takes first. None is best for every tree.</summary>
internal static class Orders
{
    /// <summary>The module's nodes in each order. All but the first are made only when they are asked for.</summary>
    public static IEnumerable<List<int>> Of(Modules modules, int module)
    {
        var asGiven = modules.Walk(module, gate => gate.Inputs);
        yield return asGiven;

        // A node's weight is the number of variables under it, counted as often as they occur.
        var weights = new Dictionary<int, double>();
        foreach (var node in asGiven)
        {
            weights[node] = !modules.IsVariableIn(module, node) && modules.Nodes[node] is Gate gate ? gate.Inputs.Sum(input => weights[input]) : 1;
        }

        yield return modules.Walk(module, gate => gate.Inputs.OrderByDescending(input => weights[input]));
        yield return modules.Walk(module, gate => gate.Inputs.OrderBy(input => weights[input] == 1).ThenBy(input => weights[input]));
        yield return modules.Walk(module, gate => gate.Inputs.Reverse());
    }
}
