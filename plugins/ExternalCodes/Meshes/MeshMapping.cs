using System.Globalization;
using System.Text;
using ReliabilityFramework.ExternalCodes.Wrappers;

namespace ReliabilityFramework.ExternalCodes.Meshes;

/// <summary>Moves each node of a deck to x + Σ by · direction, as NESSUS does. The elements stay as they are.</summary>
internal sealed class MeshMapping : IValidatable
{
    [Input("The file of the run folder that holds the *NODE lines")]
    public required string File { get; set; }

    [Input("The changes of shape, which add up")]
    public required IReadOnlyList<MeshShape> Shapes { get; set; }

    public void Validate(IMistakes mistakes) => RunPath.RequireInside([File], nameof(File), mistakes);

    public void Apply(ExternalRun run)
    {
        var path = RunPath.Resolve(run, File);
        var deck = System.IO.File.Exists(path)
            ? KeywordDeck.Read(path)
            : throw new InvalidDataException($"the mesh '{File}' is not in the run folder. List it under 'files' or 'templates'.");
        var nodes = deck.Nodes.ToList();
        var moves = Shapes.Select(shape => (shape.By, shape.Field, Directions: shape.Directions())).ToList();
        if (moves.SelectMany(move => move.Directions.Keys).Except(nodes.Select(node => node.Node)).Take(1).ToList() is [var missing])
        {
            throw new InvalidDataException($"a shape moves the node {missing}, which is on no *NODE line of '{File}'.");
        }

        foreach (var (line, node, place) in nodes.Where(node => moves.Exists(move => move.Directions.ContainsKey(node.Node))))
        {
            var factors = moves.ConvertAll(move => move.By * (move.Field?.At(place[0], place[1], place.ElementAtOrDefault(2)) ?? 1));
            var moved = place.Select((x, axis) => x + moves.Zip(factors, (move, by) => by * (move.Directions.GetValueOrDefault(node)?[axis] ?? 0)).Sum());
            deck.Lines[line] = string.Join(',', [$"{node}", .. moved.Select(Text), .. deck.Fields(line).Skip(4)]);
        }

        System.IO.File.WriteAllLines(path, deck.Lines, Encoding.Latin1);
    }

    /// <summary>At most the 20 characters that CalculiX reads.</summary>
    private static string Text(double x) =>
        double.IsFinite(x) ? x.ToString("E12", CultureInfo.InvariantCulture) : throw new InvalidDataException("a shape moves a node infinitely far.");
}
