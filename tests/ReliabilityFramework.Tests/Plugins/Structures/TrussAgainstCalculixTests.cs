using System.Globalization;
using static System.FormattableString;

namespace ReliabilityFramework.Tests.Plugins.Structures;

/// <summary>Redundant trusses with unlike members, in N, mm and tonnes, solved here and by CalculiX. Nodes and members count from 1.</summary>
public sealed class TrussAgainstCalculixTests
{
    private const double Density = 7.8e-9;
    private const double Tolerance = 1e-4;

    private static readonly Frame Bay = new(
        [[0, 0], [0, 720], [960, 0], [1000, 800], [1900, 100]],
        Held: 2,
        [(1, 3), (2, 4), (3, 4), (1, 4), (2, 3), (3, 5), (4, 5)],
        [[0, -400], [250, 0], [100, -900]]);

    private static readonly Frame Tower = new(
        [[0, 0, 0], [1000, 0, 0], [0, 1200, 0], [900, 1100, 0], [300, 400, 1500], [800, 700, 1300], [500, 100, 2400]],
        Held: 4,
        [(1, 5), (2, 5), (3, 5), (4, 5), (2, 6), (3, 6), (4, 6), (5, 6), (5, 7), (6, 7), (2, 7)],
        [[500, -300, -2000], [0, 400, 0], [-150, 200, -700]]);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Displacements_and_member_forces_agree(int dimension)
    {
        var frame = dimension == 2 ? Bay : Tower;
        var loads = frame.Loads.SelectMany((load, i) => load.Select((force, axis) => $"{frame.Held + i + 1}, {axis + 1}, {force}"));
        var rows = Calculix(frame, $"*STATIC\n*CLOAD\n{string.Join('\n', loads)}\n*NODE PRINT, NSET=ALL\nU\n*EL PRINT, ELSET=BARS\nS");
        var values = InProcess.Eval(Problem(frame));

        foreach (var node in frame.FreeNodes)
        {
            var moved = rows.Single(row => row.Length == 4 && row[0] == node);
            Assert.All("xyz"[..dimension].Index(), axis => Near.Relative(moved[axis.Index + 1], values[$"t.n{node}.u{axis.Item}"].Value, Tolerance));
        }

        // A bar's stress is uniaxial, so it is the trace of the tensor.
        foreach (var member in frame.MemberNumbers)
        {
            var stress = rows.First(row => row.Length == 8 && row[0] == member)[2..5].Sum();
            Near.Relative(stress, values[$"t.m{member}.stress"].Value, Tolerance);
            Near.Relative(stress * Area(member), values[$"t.m{member}.force"].Value, Tolerance);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_frequency_agrees(int dimension)
    {
        var frame = dimension == 2 ? Bay : Tower;
        var count = dimension * frame.Loads.Length;
        var modes = Calculix(frame, $"*FREQUENCY\n{count}").Where(row => row.Length == 5).Take(count).ToList();
        var values = InProcess.Eval(Problem(frame));

        Assert.Equal(count, modes.Count);
        Assert.All(modes, mode => Near.Relative(mode[3], values[$"t.frequency{mode[0]}"].Value, Tolerance));
    }

    private static int Area(int member) => 60 + 15 * member;

    private static int Modulus(int member) => member % 2 == 0 ? 210_000 : 70_000;

    private static string Problem(Frame frame)
    {
        var nodes = frame.Nodes.Select((place, i) => $"'n{i + 1}': [{string.Join(',', place)}]");
        var members = frame.Members.Select((ends, i) =>
            $"'m{i + 1}': {{ 'from': 'n{ends.From}', 'to': 'n{ends.To}', 'area': {Area(i + 1)}, 'modulus': {Modulus(i + 1)} }}");
        var supports = Enumerable.Range(1, frame.Held).Select(node => $"'n{node}': '{"xyz"[..frame.Nodes[0].Length]}'");
        var loads = frame.FreeNodes.Zip(frame.Loads, (node, load) => $"'n{node}': [{string.Join(',', load)}]");
        return Invariant($$"""
            { 'models': { 't': { 'type': 'truss', 'density': {{Density}}, 'nodes': { {{string.Join(',', nodes)}} },
              'members': { {{string.Join(',', members)}} }, 'supports': { {{string.Join(',', supports)}} }, 'loads': { {{string.Join(',', loads)}} } } } }
            """);
    }

    /// <summary>
    /// The rows of numbers that one step prints. CalculiX makes each bar a brick, which has modes of its own. So the bars are almost without mass,
    /// and half of each one's stands at each end. Stiff springs keep a plane truss in its plane: CalculiX 2.20 stops if those nodes are held in z.
    /// </summary>
    private static List<double[]> Calculix(Frame frame, string step)
    {
        Places.Require("ccx");
        var bars = frame.MemberNumbers.Zip(frame.Members, (member, ends) => $"""
            *ELEMENT, TYPE=T3D2, ELSET=B{member}
            {member}, {ends.From}, {ends.To}
            *MATERIAL, NAME=M{member}
            *ELASTIC
            {Modulus(member)}, 0
            *DENSITY
            1e-16
            *SOLID SECTION, ELSET=B{member}, MATERIAL=M{member}
            {Area(member)}
            """);
        var masses = frame.FreeNodes.Select(node => Invariant($"""
            *ELEMENT, TYPE=MASS, ELSET=P{node}
            {100 + node}, {node}
            *MASS, ELSET=P{node}
            {frame.MassAt(node):E9}
            """));
        var stays = frame.FreeNodes.Where(_ => frame.Nodes[0].Length == 2).Select(node => $"""
            *ELEMENT, TYPE=SPRING1, ELSET=S{node}
            {200 + node}, {node}
            *SPRING, ELSET=S{node}
            3
            1.e8
            """);
        using var scratch = new Scratch().Write("truss.inp", $"""
            *NODE, NSET=ALL
            {string.Join('\n', frame.Nodes.Select((place, i) => $"{i + 1}, {string.Join(',', place)}"))}
            {string.Join('\n', bars.Concat(masses).Concat(stays))}
            *ELSET, ELSET=BARS, GENERATE
            1, {frame.Members.Length}
            *BOUNDARY
            {string.Join('\n', Enumerable.Range(1, frame.Held).Select(node => $"{node}, 1, 3"))}
            *STEP
            {step}
            *END STEP

            """);
        var exit = Scratch.Finish(scratch.StartProgram("ccx", "truss"));
        Assert.True(exit.Code == 0, exit.Out);
        return
        [
            .. from line in File.ReadLines(scratch["truss.dat"])
               let cells = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
               where cells.Length > 0 && int.TryParse(cells[0], out _)
               select Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture)),
        ];
    }

    /// <summary>The first <c>Held</c> nodes are pinned, and each of the others has a load.</summary>
    private sealed record Frame(int[][] Nodes, int Held, (int From, int To)[] Members, int[][] Loads)
    {
        public IEnumerable<int> FreeNodes => Enumerable.Range(Held + 1, Loads.Length);

        public IEnumerable<int> MemberNumbers => Enumerable.Range(1, Members.Length);

        public double MassAt(int node) =>
            Members.Select((ends, i) => ends.From == node || ends.To == node ? Density * Area(i + 1) * Length(ends.From, ends.To) / 2 : 0).Sum();

        private double Length(int from, int to) => Math.Sqrt(Nodes[from - 1].Zip(Nodes[to - 1], (a, b) => (a - b) * (a - b)).Sum());
    }
}
