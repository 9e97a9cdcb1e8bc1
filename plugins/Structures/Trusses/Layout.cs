using Coordinates = System.Collections.Generic.IReadOnlyDictionary<string, System.Collections.Generic.IReadOnlyList<double>>;

namespace ReliabilityFramework.Structures.Trusses;

/// <summary>A truss's unknowns and members, and its linear static analysis. The numbers are read afresh from the truss each time.</summary>
internal sealed class Layout
{
    public const string Axes = "xyz";

    private readonly Truss truss;
    private readonly Dictionary<string, int[]> places = [];
    private readonly Stiffness stiffness;
    private readonly double[] displacements;
    private int loosePlace;

    public Layout(Truss truss)
    {
        this.truss = truss;
        Dimension = truss.Nodes.Values.First().Count;
        var count = 0;
        foreach (var node in truss.Nodes.Keys)
        {
            var held = truss.Supports.GetValueOrDefault(node, "");
            places[node] = [.. Axes.Take(Dimension).Select(axis => held.Contains(axis, StringComparison.OrdinalIgnoreCase) ? -1 : count++)];
        }

        (Unknowns, stiffness, displacements) = (count, new(count), new double[count]);
        Members = [.. truss.Members.Where(entry => !truss.Removed.Contains(entry.Key)).Select(entry => new Member(this, entry.Key, entry.Value))];
    }

    public int Dimension { get; }

    public int Unknowns { get; }

    public Member[] Members { get; }

    /// <summary>The node and the direction that nothing held in the last mechanism.</summary>
    public string Loose => places.Where(node => node.Value.Contains(loosePlace))
        .Select(node => $"'{node.Key}' along {Axes[node.Value.IndexOf(loosePlace)]}")
        .First();

    public double Displacement(string node, int axis) => places[node][axis] is >= 0 and var place ? displacements[place] : 0;

    /// <summary>Names a displacement that no member resists, whatever the sections and the random coordinates; null if there is none.</summary>
    public string? Mechanism()
    {
        // What is loose with the unknown coordinates at haphazard values is loose with any.
        var extent = truss.Nodes.Values.SelectMany(place => place).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        var haphazard = new Random(1);
        var nodes = truss.Nodes.ToDictionary(node => node.Key, IReadOnlyList<double> (node) => [.. node.Value.Select(Known)]);
        return Factorise(nodes, [], isUnit: true) ? null : Loose;

        double Known(double coordinate) => double.IsNaN(coordinate) ? (extent > 0 ? extent : 1) * haphazard.NextDouble() : coordinate;
    }

    /// <returns>False if the members that are left form a mechanism.</returns>
    public bool TrySolve(ReadOnlySpan<bool> failed)
    {
        if (!Factorise(truss.Nodes, failed, isUnit: false))
        {
            return false;
        }

        Array.Clear(displacements);
        foreach (var (node, load) in truss.Loads)
        {
            for (var axis = 0; axis < Dimension; axis++)
            {
                if (places[node][axis] is >= 0 and var place)
                {
                    displacements[place] = load[axis];
                }
            }
        }

        stiffness.Solve(displacements);
        return true;
    }

    /// <summary>Those of the truss that was solved last. Half of each member's mass is lumped at each end.</summary>
    public double[] Frequencies()
    {
        var masses = new double[Unknowns];
        foreach (var member in Members)
        {
            Array.ForEach([.. member.Places.Where(place => place >= 0)], place => masses[place] += member.Mass / 2);
        }

        return stiffness.Frequencies(masses);
    }

    private bool Factorise(Coordinates nodes, ReadOnlySpan<bool> failed, bool isUnit)
    {
        stiffness.Clear();
        for (var i = 0; i < Members.Length; i++)
        {
            if (failed.IsEmpty || !failed[i])
            {
                Members[i].Measure(nodes);
                stiffness.Add(Members[i].Places, Members[i].Stretch, isUnit ? 1 : Members[i].Rigidity);
            }
        }

        loosePlace = stiffness.Factorise();
        return loosePlace < 0;
    }

    internal sealed class Member(Layout layout, string name, Bar bar)
    {
        public string Name => name;

        public int[] Places { get; } = [.. layout.places[bar.From], .. layout.places[bar.To]];

        /// <summary>The change of length for a unit of each end's displacement.</summary>
        public double[] Stretch { get; } = new double[2 * layout.Dimension];

        public double Length { get; private set; }

        public double Area => bar.Area ?? layout.truss.Area ?? double.NaN;

        public double Rigidity => Modulus * Area / Length;

        public double Mass => (bar.Density ?? layout.truss.Density ?? double.NaN) * Area * Length;

        /// <summary>Positive in tension.</summary>
        public double Force
        {
            get
            {
                var change = 0.0;
                for (var i = 0; i < Places.Length; i++)
                {
                    change += Places[i] < 0 ? 0 : Stretch[i] * layout.displacements[Places[i]];
                }

                return Rigidity * change;
            }
        }

        /// <summary>The factor on the loads at which it yields or, in compression, reaches Euler's load π² E I / L².</summary>
        public double Factor
        {
            get
            {
                var force = Force;
                var yields = (bar.YieldStrength ?? layout.truss.YieldStrength ?? double.PositiveInfinity) * Area;
                var buckles = EulerLoad(bar.Inertia ?? layout.truss.Inertia ?? double.PositiveInfinity);
                return (force < 0 ? Math.Min(yields, buckles) : yields) / Math.Abs(force);
            }
        }

        /// <summary>For a compressed member with no inertia: the factor at which a solid round bar of its area would buckle.</summary>
        public double UncheckedBuckling
        {
            get
            {
                if ((bar.Inertia ?? layout.truss.Inertia) is not null || Force >= 0)
                {
                    return double.PositiveInfinity;
                }

                var inertia = Area * Area / (4 * Math.PI);
                return EulerLoad(inertia) / -Force;
            }
        }

        private double Modulus => bar.Modulus ?? layout.truss.Modulus ?? double.NaN;

        public void Measure(Coordinates nodes)
        {
            var (from, to, square) = (nodes[bar.From], nodes[bar.To], 0.0);
            for (var axis = 0; axis < from.Count; axis++)
            {
                square += (to[axis] - from[axis]) * (to[axis] - from[axis]);
            }

            Length = Math.Sqrt(square);
            for (var axis = 0; axis < from.Count; axis++)
            {
                (Stretch[axis], Stretch[from.Count + axis]) = ((from[axis] - to[axis]) / Length, (to[axis] - from[axis]) / Length);
            }
        }

        private double EulerLoad(double inertia) => Math.PI * Math.PI * Modulus * inertia / (Length * Length);
    }
}
