namespace ReliabilityFramework.Structures.Ships;

/// <summary>The rule by which corroded groups are renewed. It is applied to nominal values, as an owner's plan is.</summary>
internal sealed class Repair
{
    /// <summary>Groups whose losses differ by less than this have lost the same.</summary>
    private const double Tie = 1e-9;

    private double[] renewals = [];
    private (double, double, double, double, double) plannedFor;
    private (double, double, double, double, double, double, double, double, double, double, double, double)[] plannedGroups = [];

    [Input("The part of the as-built sagging strength below which the weakest group is renewed", Above = 0, Below = 1)]
    public double Below { get; set; } = 0.9;

    [Input("The nominal life of the coating", Minimum = 0)]
    public required double CoatingLife { get; set; }

    [Input("The nominal yield strength", Above = 0)]
    public required double YieldStrength { get; set; }

    [Input("The nominal modulus", Above = 0)]
    public required double Modulus { get; set; }

    /// <summary>The year in which each group was last renewed, or 0. The plan is made again only if its inputs have changed.</summary>
    public double[] Renewals(IReadOnlyList<Panel> groups, double age)
    {
        var inputs = (Math.Floor(age), Below, CoatingLife, YieldStrength, Modulus);
        if (inputs != plannedFor || !groups.Select(group => group.AsBuilt).SequenceEqual(plannedGroups))
        {
            renewals = Plan(groups, age);
            plannedFor = inputs;
            plannedGroups = [.. groups.Select(group => group.AsBuilt)];
        }

        return renewals;
    }

    /// <summary>At each whole year, the groups that have lost the most of their strength are renewed until the rule is met.</summary>
    private double[] Plan(IReadOnlyList<Panel> groups, double age)
    {
        var years = new double[groups.Count];
        var asBuilt = At(0);
        var least = Below * new Midship(asBuilt).Ultimate(Midship.Sagging);
        for (var year = 1; year <= age; year++)
        {
            var now = At(year);
            for (var round = 0; round < groups.Count && new Midship(now).Ultimate(Midship.Sagging) < least; round++)
            {
                double[] left = [.. now.Zip(asBuilt, (worn, fresh) => worn.Area * worn.Column / (fresh.Area * fresh.Column))];
                var worst = left.Min();
                years = [.. years.Zip(left, (last, part) => part <= worst + Tie ? year : last)];
                now = At(year);
            }
        }

        return years;

        Capacity[] At(double year) =>
            [.. groups.Zip(years, (group, renewed) => group.Thinned(group.LossIn(year - renewed, CoatingLife), YieldStrength, Modulus))];
    }
}
