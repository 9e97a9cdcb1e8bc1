using ReliabilityFramework.ExternalCodes.Meshes;
using ReliabilityFramework.ExternalCodes.Reading;

namespace ReliabilityFramework.ExternalCodes.Calculix;

/// <summary>The values of one kind at one time. In job.dat they belong to a set, and the stresses of an element to its integration points.</summary>
internal sealed record ResultBlock(string Name, string? Set, int Step, double Time, IReadOnlyList<(int Id, double[] Values)> Rows);

/// <summary>
/// The results of one run. job.dat is preferred, for its seventh digit and because it keeps the node numbers of beams and shells.
/// It does not name its steps, so a deck with several is read from job.frd.
/// </summary>
internal sealed class Results(ExternalRun run, KeywordDeck deck)
{
    private const double Unsupported = 10;

    private readonly List<List<Card>> steps = StepsOf(deck);
    private readonly DatFile dat = new(Written.Text(run, "job.dat"));
    private FrdFile? frd;

    public ExternalRun Run => run;

    public FrdFile Frd => frd ??= new(Written.Text(run, "job.frd"));

    public int StepOf(int? asked)
    {
        var step = asked ?? (steps.Count <= 1 ? 1 : throw new InvalidDataException($"the deck has {steps.Count} steps, so give each output its 'step'."));
        return step > steps.Count ? throw new InvalidDataException($"the deck has {steps.Count} steps that end in *END STEP, and no step {step}.")
            : Has(step, "FREQUENCY") || Has(step, "BUCKLE") ? throw new InvalidDataException($"step {step} gives mode shapes, whose scale means nothing.")
            : step;
    }

    /// <summary>Without supports the solver says nothing, and only the size of the displacements shows it.</summary>
    public void CheckSupports(int step, double? largest)
    {
        var filed = Filed(BlockKind.Displacements, step)?.Rows;
        var rows = filed ?? [.. Printed(BlockKind.Displacements, step).SelectMany(block => block.Rows)];
        var found = rows.Select(row => Quantity.Displacement.Of(row.Values)).DefaultIfEmpty().Max();
        if (filed is null && deck.HeldNodes.IsSupersetOf(rows.Select(row => row.Id)))
        {
            throw new InvalidDataException("the run shows no free node, and so not whether the model is supported. Add *NODE FILE with U to the step.");
        }

        var places = deck.Nodes.Select(node => node.Place).ToList();
        var size = Enumerable.Range(0, 3).Max(axis => places.Max(place => place[axis]) - places.Min(place => place[axis]));
        if (found > (largest ?? Unsupported * size))
        {
            throw new InvalidDataException($"a model of size {size:G3} moves by {found:G3}. Mend its supports, or raise 'maxDisplacement'.");
        }
    }

    public bool IsDynamic(int step) => Has(step, "DYNAMIC") || Has(step, "MODALDYNAMIC");

    /// <summary>
    /// The values at a node, in a set, or in the whole mesh, at the step's end or at every increment. Nodal stresses come before those at
    /// integration points.
    /// </summary>
    public List<double[]> At(BlockKind kind, int step, int? node, string? set, bool overTime)
    {
        var printed = Printed(kind, step, overTime);
        var wanted = node is { } only ? [only] : set is null ? null : deck.NodeSet(set);
        var isNodal = kind != BlockKind.Stresses;
        if (printed.Find(block => block.Set?.Equals(set, StringComparison.OrdinalIgnoreCase) == true) is { } ofSet
            && (isNodal || wanted?.Count == 0 || Filed(kind, step) is null))
        {
            return [.. ofSet.Rows.Select(row => row.Values)];
        }

        if (isNodal && printed.SelectMany(block => block.Rows).Where(row => row.Id == node).ToList() is [_, ..] atNode)
        {
            return [.. atNode.Take(overTime ? int.MaxValue : 1).Select(row => row.Values)];
        }

        var all = wanted?.Count == 0
            ? throw new InvalidDataException($"the deck has no node set '{set}', and prints no such set.")
            : AtNodes(kind, step, overTime).ToLookup(row => row.Id, row => row.Values);
        return [.. wanted is null ? all.SelectMany(values => values) : wanted.Order().SelectMany(id => all.Contains(id) ? all[id] : throw NotFiled(id))];
    }

    public IReadOnlyList<(int Id, double[] Values)> AtNodes(BlockKind kind, int step, bool overTime = false)
    {
        var isFlattened = deck.Cards.Exists(card => card.Options.GetValueOrDefault("OUTPUT")?.ToUpperInvariant() == "2D")
            && deck.Cards.Exists(card => card.Keyword is "BEAMSECTION" or "SHELLSECTION");
        if (isFlattened && kind == BlockKind.Stresses)
        {
            throw new InvalidDataException("with OUTPUT=2D, the bending stress of a beam or shell averages to 0. Remove that option.");
        }

        var card = kind == BlockKind.Stresses ? "*EL FILE" : "*NODE FILE";
        return Filed(kind, step, overTime)?.Rows
            ?? throw new InvalidDataException($"the run gave no such {kind.Dat}. Add {card} with {kind.Key} to the step, or name a printed 'set'.");
    }

    /// <summary>The frequencies, in cycles per unit of time, or the buckling factors.</summary>
    public List<double> Modes(Quantity quantity, int? step)
    {
        var keyword = quantity == Quantity.Frequency ? "FREQUENCY" : "BUCKLE";
        var candidates = Enumerable.Range(1, steps.Count).Where(number => Has(number, keyword)).ToList();
        var index = step is { } asked ? candidates.IndexOf(asked) : candidates.Count == 1 ? 0 : -1;
        return dat.Modes(quantity).ElementAtOrDefault(index) is [_, ..] values
            ? values
            : throw new InvalidDataException($"{candidates.Count} steps have *{keyword}. One must, and if there are more, 'step' must name it.");
    }

    private static InvalidDataException NotFiled(int node) => new(
        $"job.frd has no value at node {node}. Beams and shells get new node numbers there: use *NODE PRINT, or take the worst of the whole mesh.");

    private static List<List<Card>> StepsOf(KeywordDeck deck)
    {
        List<List<Card>> steps = [[]];
        foreach (var card in deck.Cards)
        {
            steps[^1].Add(card);
            steps.AddRange(card.Keyword == "ENDSTEP" ? [[]] : []);
        }

        return steps[..^1];
    }

    private bool Has(int step, string keyword) => steps[step - 1].Exists(card => card.Keyword == keyword);

    private List<ResultBlock> Printed(BlockKind kind, int step, bool overTime = false) =>
        steps.Count > 1
            ? []
            : [.. dat.Blocks.Where(block => block.Name == kind.Dat).GroupBy(block => block.Set).Select(set => Chosen([.. set], step, overTime))];

    private ResultBlock? Filed(BlockKind kind, int step, bool overTime = false) =>
        deck.Cards.Exists(card => card.Keyword is "NODEFILE" or "ELFILE") && Frd.Increments(kind.Frd, step, overTime) is [_, ..] blocks
            ? Chosen(blocks, step, overTime)
            : null;

    private ResultBlock Chosen(List<ResultBlock> increments, int step, bool overTime) =>
        AtEnd(overTime ? increments[^1] with { Rows = [.. increments.SelectMany(block => block.Rows)] } : increments[^1], step);

    /// <summary>A block of an earlier increment must not pass for the step's result. The fifth column of job.sta is the total time.</summary>
    private ResultBlock AtEnd(ResultBlock block, int step)
    {
        var increments = Written.Text(run, "job.sta").Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var end = increments.LastOrDefault(fields => fields.Length > 4 && fields[0] == $"{step}") is { } last ? PrintedNumber.Parse(last[4]) : null;
        return Math.Abs(block.Time / end - 1 ?? 0) > 1e-4
            ? throw new InvalidDataException($"the last {block.Name} are for the time {block.Time}, but the step ends at {end}. Ask for output at its end.")
            : block;
    }
}
