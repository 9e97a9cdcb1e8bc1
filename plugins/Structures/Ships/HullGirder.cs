namespace ReliabilityFramework.Structures.Ships;

/// <summary>Paik and Thayamballi, in Nikolaidis, Ghiocel and Singhal (2007), equations 9.5 to 9.15. In m and MPa, moments are in MN m.</summary>
[Extension("hull-girder", "The ultimate bending moments of a ship's hull, with corrosion, pits, cracks, dents and repairs.")]
internal sealed class HullGirder : IModel, IValidatable
{
    private Capacity[] capacities = [];
    private double[] renewals = [];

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
    public double Sagging => Section.Ultimate(Midship.Sagging);

    [Output("The ultimate moment in hogging")]
    public double Hogging => Section.Ultimate(Midship.Hogging);

    [Output("The sagging moment at which the first stiffened panels buckle")]
    public double SaggingPanel => Section.FirstToReach(Midship.Sagging, group => group.Column);

    [Output("The one at which the first plating buckles")]
    public double SaggingPlate => Section.FirstToReach(Midship.Sagging, group => group.Plate);

    [Output("The one at which the first stiffeners trip, or yield")]
    public double SaggingTripping => Section.FirstToReach(Midship.Sagging, group => group.Tripping);

    [Output("The hogging moment at which the first stiffened panels buckle")]
    public double HoggingPanel => Section.FirstToReach(Midship.Hogging, group => group.Column);

    [Output("The one at which the first plating buckles")]
    public double HoggingPlate => Section.FirstToReach(Midship.Hogging, group => group.Plate);

    [Output("The one at which the first stiffeners trip, or yield")]
    public double HoggingTripping => Section.FirstToReach(Midship.Hogging, group => group.Tripping);

    [Output("The section modulus at the deck")]
    public double DeckModulus => Section.DeckModulus;

    private Midship Section => new(capacities);

    public void Validate(IMistakes mistakes)
    {
        var isLevel = true;
        for (var i = 0; i < Groups.Count; i++)
        {
            isLevel &= i == 0 || Groups[i].Height == Groups[0].Height;

            // A random loss is NaN at the check, and is refused too.
            if (Repair is not null && Groups[i].Loss != 0)
            {
                mistakes.Add(
                    $"group {i + 1} has a 'loss', whose history 'repair' cannot know. Give its corrosion as a 'rate'; "
                    + "or leave 'repair' out, and count the loss from the group's last renewal.",
                    nameof(Repair));
            }
        }

        if (isLevel)
        {
            mistakes.Add("a girder needs groups at two heights at least.", nameof(Groups));
        }
    }

    public void Evaluate()
    {
        if (capacities.Length != Groups.Count)
        {
            capacities = new Capacity[Groups.Count];
            renewals = new double[Groups.Count];
        }

        renewals = Repair?.Renewals(Groups, Age) ?? renewals;
        for (var i = 0; i < capacities.Length; i++)
        {
            capacities[i] = IsRenewed(i) ? Groups[i].Thinned(LossOf(i), YieldStrength, Modulus) : Groups[i].Damaged(LossOf(i), YieldStrength, Modulus);
        }
    }

    public void Warn(Action<string> warn)
    {
        for (var i = 0; i < capacities.Length; i++)
        {
            var doubt = !IsRenewed(i) ? Groups[i].DentDoubt(LossOf(i))
                : Groups[i].HasLocalDamage ? "its pits, cracks and dent went when it was renewed, and none that came later are counted"
                : null;
            if (doubt is not null)
            {
                warn($"group {i + 1}: {doubt}");
            }
        }
    }

    private bool IsRenewed(int group) => renewals[group] > 0;

    private double LossOf(int group) => RateFactor * Groups[group].LossIn(Age - renewals[group], CoatingLife) + Groups[group].Loss;
}
