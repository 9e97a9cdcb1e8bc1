using System.Xml.Linq;
using ReliabilityFramework.FaultTrees.Events;

namespace ReliabilityFramework.FaultTrees.OpenPsa;

/// <summary>Reads common-cause groups.</summary>
internal sealed class Groups(Model model, Expressions expressions)
{
    /// <summary>Each cause, with the members that it fails; none after a mistake.</summary>
    public List<(List<XElement> Members, double Probability)> CausesOf(XElement group)
    {
        var before = model.MistakeCount;
        var parts = Model.Content(group).SelectMany(part => Model.Kind(part) == "factors" ? Model.Content(part) : [part]).ToLookup(Model.Kind);
        var members = parts["members"].SelectMany(Model.Content).ToList();
        var strays = parts.Where(part => part.Key is not ("members" or "distribution" or "factor")).SelectMany(part => part);
        foreach (var stray in strays.Concat(members.Where(member => Model.Kind(member) != "basic-event")))
        {
            model.Refuse(stray);
        }

        if (members.Count < 2 || parts["distribution"].Count() != 1 || !parts["factor"].Any())
        {
            model.Report(group, "a common-cause group needs two or more <members>, one <distribution>, and its factors.");
            return [];
        }

        var total = Probability(parts["distribution"].Single());
        var shares = Shares(group, members.Count, [.. parts["factor"]]);
        try
        {
            var causes = model.MistakeCount > before ? [] : CommonCause.Causes(members.Count, shares);
            return causes.ConvertAll(cause => (cause.Members.Select(member => members[member]).ToList(), cause.Part * total));
        }
        catch (InvalidDataException exception)
        {
            model.Report(group, exception.Message);
            return [];
        }
    }

    public double Probability(XElement holder)
    {
        var value = expressions.Inside(holder);
        if (value is < 0 or > 1)
        {
            var subject = Model.NameOf(holder) is [_, ..] name ? $"the probability of '{name}'" : $"this {Model.Kind(holder)}";
            model.Report(holder, $"{subject} must be from 0 to 1, but is {value}.");
        }

        return value;
    }

    private double[] Shares(XElement group, int members, List<XElement> elements)
    {
        var kind = group.Attribute("model")?.Value;
        var first = kind switch { "MGL" => 2, "beta-factor" => members, _ => 1 };
        var levels = elements.Select((factor, index) => (Factor: factor, Level: factor.Attribute("level")?.Value.Trim() ?? $"{first + index}")).ToList();
        double[] factors = [.. levels.OrderBy(entry => entry.Level.PadLeft(9), StringComparer.Ordinal).Select(entry => Probability(entry.Factor))];
        var hasItsLevels = kind == "beta-factor" || Enumerable.Range(first, factors.Length).All(level => levels.Exists(entry => entry.Level == $"{level}"));
        if (!hasItsLevels || first + factors.Length - 1 > members)
        {
            model.Report(group, $"the factors of this group must have the levels from {first} up, each once, and none above its {members} members.");
            return [];
        }

        switch (kind)
        {
            case "beta-factor":
                return CommonCause.BetaFactor(members, factors[0]);
            case "MGL":
                return CommonCause.GreekLetters(members, factors);
            case "alpha-factor" or "phi-factor" when factors.Sum() == 0 || (kind == "phi-factor" && Math.Abs(factors.Sum() - 1) > 1e-4):
                model.Report(group, "the factors of this group must add up to 1.");
                return [];
            case "alpha-factor":
                return CommonCause.AlphaFactors(members, factors, isStaggered: false);
            case "phi-factor":
                return factors;
            default:
                model.Report(group, $"the common-cause model '{kind}' is not supported. Use beta-factor, MGL, alpha-factor or phi-factor.");
                return [];
        }
    }
}
