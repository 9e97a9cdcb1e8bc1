namespace ReliabilityFramework.Structures.Ships;

/// <summary>The rule by which corroded groups are renewed. It is applied to nominal values, as an owner's plan is.</summary>
internal sealed class Repair
{
    [Input("The part of the as-built sagging strength below which the weakest group is renewed", Above = 0, Below = 1)]
    public double Below { get; set; } = 0.9;

    [Input("The nominal life of the coating", Minimum = 0)]
    public required double CoatingLife { get; set; }

    [Input("The nominal yield strength", Above = 0)]
    public required double YieldStrength { get; set; }

    [Input("The nominal modulus", Above = 0)]
    public required double Modulus { get; set; }
}

/// <summary>Paik and Thayamballi, in Nikolaidis, Ghiocel and Singhal (2007), equations 9.5 to 9.15. In m and MPa, moments are in MN m.</summary>
[Extension("hull-girder", "The ultimate bending moments of a ship's hull, with corrosion, pits, cracks, dents and repairs.")]
internal sealed class HullGirder : IModel, IValidatable
{
    private Capacity[] capacities = [];
    private double[] renewals = [];
    private (double, double, double, double, double) plannedFor;
    private (double, double, double, double, double, double, double, double, double, double, double)[] plannedGroups = [];
    private (int Bottom, int Deck) flanges;

    [Input("The groups of stiffened panels, from which the section is built")]
    public required IReadOnlyList<Panel> Groups { get; set; }

    [Input("The yield strength", Above = 0)]
    public required double YieldStrength { get; set; }

    [Input("Young's modulus", Above = 0)]
    public required double Modulus { get; set; }

    [Input("The ship's age, in years", Minimum = 0, Maximum = 1000)]
    public double Age { get; set; }

    [Input("The years before corrosion starts; a negative value counts as 0")]
    public double CoatingLife { get; set; }

    [Input("A factor on every group's rate of corrosion", Minimum = 0)]
    public double RateFactor { get; set; } = 1;

    [Input("The plan of renewals; none if absent")]
    public Repair? Repair { get; set; }

    [Output("The ultimate moment in sagging")]
    public double Sagging => Ultimate(isSagging: true);

    [Output("The ultimate moment in hogging")]
    public double Hogging => Ultimate(isSagging: false);

    [Output("The sagging moment at which the deck's stiffened panels buckle")]
    public double SaggingPanel => capacities[flanges.Deck].Column * SectionModulus(flanges.Deck);

    [Output("The one at which its plating buckles")]
    public double SaggingPlate => capacities[flanges.Deck].Plate * SectionModulus(flanges.Deck);

    [Output("The one at which its stiffeners trip, or yield")]
    public double SaggingTripping => capacities[flanges.Deck].Tripping * SectionModulus(flanges.Deck);

    [Output("The hogging moment at which the bottom's stiffened panels buckle")]
    public double HoggingPanel => capacities[flanges.Bottom].Column * SectionModulus(flanges.Bottom);

    [Output("The one at which its plating buckles")]
    public double HoggingPlate => capacities[flanges.Bottom].Plate * SectionModulus(flanges.Bottom);

    [Output("The one at which its stiffeners trip, or yield")]
    public double HoggingTripping => capacities[flanges.Bottom].Tripping * SectionModulus(flanges.Bottom);

    [Output("The section modulus at the deck")]
    public double DeckModulus => SectionModulus(flanges.Deck);

    public void Validate(IMistakes mistakes)
    {
        flanges = (0, 0);
        for (var i = 0; i < Groups.Count; i++)
        {
            flanges =
                (Groups[i].Height < Groups[flanges.Bottom].Height ? i : flanges.Bottom, Groups[i].Height > Groups[flanges.Deck].Height ? i : flanges.Deck);
        }

        if (Groups.Count < 2 || Groups[flanges.Deck].Height == Groups[flanges.Bottom].Height && Groups.All(group => double.IsFinite(group.Height)))
        {
            mistakes.Add("a girder needs groups at two heights at least.", nameof(Groups));
        }
    }

    public void Evaluate()
    {
        if (capacities.Length != Groups.Count)
        {
            (capacities, renewals) = (new Capacity[Groups.Count], new double[Groups.Count]);
        }

        if (Repair is { } rule)
        {
            Plan(rule);
        }

        Corrode(Age, CoatingLife, RateFactor, YieldStrength, Modulus, isDamaged: true);
    }

    private void Corrode(double age, double coatingLife, double rateFactor, double yieldStrength, double modulus, bool isDamaged)
    {
        for (var i = 0; i < capacities.Length; i++)
        {
            var loss = rateFactor * Groups[i].Rate * Math.Max(0, age - renewals[i] - Math.Max(0, coatingLife));
            capacities[i] = Groups[i].With(loss, yieldStrength, modulus, isDamaged);
        }
    }

    /// <summary>At each whole year, the group that has lost the most of its strength is renewed until the rule is met.</summary>
    private void Plan(Repair rule)
    {
        var inputs = (Age, rule.Below, rule.CoatingLife, rule.YieldStrength, rule.Modulus);
        if (inputs == plannedFor && Groups.Select(group => group.AsBuilt).SequenceEqual(plannedGroups))
        {
            return;
        }

        (plannedFor, plannedGroups) = (inputs, [.. Groups.Select(group => group.AsBuilt)]);
        Array.Clear(renewals);
        var least = rule.Below * Nominal(0);
        var asBuilt = Array.ConvertAll(capacities, group => group.Area * group.Column);
        for (var year = 1; year <= Age; year++)
        {
            for (var renewed = 0; renewed < renewals.Length && Nominal(year) < least; renewed++)
            {
                renewals[Enumerable.Range(0, renewals.Length).MinBy(i => capacities[i].Area * capacities[i].Column / asBuilt[i])] = year;
            }
        }

        double Nominal(double age)
        {
            Corrode(age, rule.CoatingLife, 1, rule.YieldStrength, rule.Modulus, isDamaged: false);
            return Sagging;
        }
    }

    private double NeutralAxis()
    {
        var (moment, area) = (0.0, 0.0);
        for (var i = 0; i < capacities.Length; i++)
        {
            (moment, area) = (moment + capacities[i].Area * Groups[i].Height, area + capacities[i].Area);
        }

        return moment / area;
    }

    private double SectionModulus(int flange)
    {
        var axis = NeutralAxis();
        return Groups.Select((group, i) => capacities[i].Area * Math.Pow(group.Height - axis, 2)).Sum() / Math.Abs(Groups[flange].Height - axis);
    }

    /// <summary>The stress is linear, with the stretched flange at yield, and is cut off at what each group can bear.</summary>
    private double Ultimate(bool isSagging)
    {
        var (axis, stretched) = (NeutralAxis(), Groups[isSagging ? flanges.Bottom : flanges.Deck]);
        var (force, moment, size, sizeMoment) = (0.0, 0.0, 0.0, 0.0);
        for (var i = 0; i < capacities.Length; i++)
        {
            var (height, group) = (Groups[i].Height, capacities[i]);
            var elastic = stretched.Grade * YieldStrength * (height - axis) / (stretched.Height - axis);
            var part = group.Area * Math.Clamp(elastic, -Math.Min(group.Column, group.Tripping), group.Tension);
            (force, moment, size, sizeMoment) = (force + part, moment + part * height, size + Math.Abs(part), sizeMoment + Math.Abs(part) * height);
        }

        return size > 0 ? Math.Abs(moment - force * sizeMoment / size) : 0;
    }
}
