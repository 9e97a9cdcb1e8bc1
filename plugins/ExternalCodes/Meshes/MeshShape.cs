namespace ReliabilityFramework.ExternalCodes.Meshes;

/// <summary>A direction field and how far to go along it. A node that the field does not name stays.</summary>
internal sealed class MeshShape : IValidatable
{
    private Dictionary<int, double[]>? difference;

    [Input("The factor on the directions, such as \"radius - 5\"", Name = "by")]
    public required double By { get; set; }

    [Input("A deck; the directions are from its nodes to those of 'to'")]
    public FileInfo? From { get; set; }

    [Input("The same nodes, where 'by' is 1", Name = "to")]
    public FileInfo? To { get; set; }

    [Input("In place of two decks: the nodes of a table of directions. Each list may be a column of a file.")]
    public IReadOnlyList<double>? Nodes { get; set; }

    [Input("Each node's direction along x; 0 if absent", Name = "x")]
    public IReadOnlyList<double>? X { get; set; }

    [Input("Along y", Name = "y")]
    public IReadOnlyList<double>? Y { get; set; }

    [Input("Along z", Name = "z")]
    public IReadOnlyList<double>? Z { get; set; }

    [Input("A random field, whose value at each node is a further factor")]
    public IRandomField? Field { get; set; }

    private IReadOnlyList<double>?[] Components => [X, Y, Z];

    public void Validate(IMistakes mistakes)
    {
        var given = Components.OfType<IReadOnlyList<double>>().ToList();
        var isTable = Nodes is not null && given.Count > 0 && (From ?? To) is null;
        if (!isTable && (From is null || To is null || Nodes is not null || given.Count > 0))
        {
            mistakes.Add("a shape needs either the decks 'from' and 'to', or 'nodes' with 'x', 'y' or 'z'.");
        }
        else if (Nodes is not null && !given.Exists(list => list.Any(component => component != 0)))
        {
            mistakes.Add("this table has no direction but 0, so the shape would do nothing.", nameof(Nodes));
        }
        else if (Nodes is not null && (given.Exists(list => list.Count != Nodes.Count) || Nodes.Where(double.IsInteger).Distinct().Count() < Nodes.Count))
        {
            mistakes.Add("'nodes' must be different whole numbers, and each list of directions as long as it.", nameof(Nodes));
        }
        else if (From is not null && To is not null)
        {
            try
            {
                difference ??= Difference(From, To);
            }
            catch (InvalidDataException exception)
            {
                mistakes.Add(exception.Message, nameof(To));
            }
        }
    }

    public Dictionary<int, double[]> Directions() =>
        difference ?? (Nodes ?? []).Index().ToDictionary(node => (int)node.Item, node => Components.Select(list => list?[node.Index] ?? 0).ToArray());

    private static Dictionary<int, double[]> Difference(FileInfo from, FileInfo to)
    {
        var (before, after) = (Places(from), Places(to));
        if (before.Keys.Except(after.Keys).Concat(after.Keys.Except(before.Keys)).Take(1).ToList() is [var lone])
        {
            throw new InvalidDataException($"the node {lone} is in only one of '{from.Name}' and '{to.Name}'. Move the nodes, and do not mesh again.");
        }

        var moved = after.Where(node => !node.Value.SequenceEqual(before[node.Key]));
        return moved.Any()
            ? moved.ToDictionary(node => node.Key, node => node.Value.Zip(before[node.Key], (end, start) => end - start).ToArray())
            : throw new InvalidDataException($"no *NODE line differs between '{from.Name}' and '{to.Name}', so this shape would do nothing.");
    }

    private static Dictionary<int, double[]> Places(FileInfo deck)
    {
        var places = new Dictionary<int, double[]>();
        foreach (var (line, node, place) in KeywordDeck.Read(deck.FullName).Nodes)
        {
            places[node] = places.ContainsKey(node)
                ? throw new InvalidDataException($"line {line + 1} of '{deck.Name}' has the node {node} again. Number the nodes of all parts apart.")
                : place;
        }

        return places;
    }
}
