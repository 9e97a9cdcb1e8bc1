using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityFramework.Engine.Templates;

/// <summary>How a number is written into an input file. A number that does not fit is refused, never cut.</summary>
internal sealed partial class FieldFormat(string name, int width, Func<double, IEnumerable<string>> spellings, bool isPadded = true)
{
    /// <summary>At most 20 characters, because CalculiX silently drops the rest.</summary>
    public static FieldFormat Free { get; } = new("a field of 20 characters", 20, FreeSpellings, isPadded: false);

    public string Name { get; } = name;

    [GeneratedRegex(@"^(?:(?<kind>ES|E|D|F)(?<width>[1-9][0-9]?)\.(?<digits>[0-9]{1,2})|(?<kind>I)(?<width>[1-9][0-9]?))$")]
    private static partial Regex Fortran { get; }

    [GeneratedRegex(@"D|(?<=[0-9.])(?=[-+])")]
    private static partial Regex ExponentMark { get; }

    public static FieldFormat? Parse(string name)
    {
        var upper = name.ToUpperInvariant();
        if (upper is "NASTRAN8" or "NASTRAN16")
        {
            return new(name, upper == "NASTRAN8" ? 8 : 16, NastranSpellings);
        }

        if (Fortran.Match(upper) is not { Success: true, Groups: var groups })
        {
            return null;
        }

        var width = Integer(groups["width"].Value);
        var digits = groups["digits"].Success ? Integer(groups["digits"].Value) : 0;
        return groups["kind"].Value switch
        {
            "I" => new(name, width, value => double.IsInteger(value) ? [Text(value + 0.0, "F0")] : []),
            "F" => new(name, width, value => WithOrWithoutZero(WithPoint(Text(value, $"F{digits}")))),
            "ES" => new(name, width, value => [Scientific(value, digits + 1)]),
            var letter when digits > 0 => new(name, width, value => WithOrWithoutZero(FortranExponent(value, digits, letter))),
            _ => null,
        };
    }

    /// <summary>The first spelling that fits, or null.</summary>
    public string? Write(double value)
    {
        var text = double.IsFinite(value) ? spellings(value).FirstOrDefault(spelling => spelling.Length <= width) : null;
        return isPadded ? text?.PadLeft(width) : text;
    }

    /// <summary>The number that a program reads from the field.</summary>
    public double AsWritten(double value) => Write(value) is { } text
        ? double.Parse(ExponentMark.Replace(text, "E"), NumberStyles.Float, CultureInfo.InvariantCulture)
        : value;

    /// <summary>The part of a number that writing loses. A trace such as cos 90° stands for 0, and loses nothing.</summary>
    public static double PartLost(double exact, double written)
    {
        const double Trace = 1e-14;
        return Math.Abs(exact) <= Trace ? 0 : Math.Abs(written / exact - 1);
    }

    private static IEnumerable<string> FreeSpellings(double value)
    {
        var shortest = Text(value, "R").Split('E');
        var mantissa = shortest[0].Contains('.') ? shortest[0] : shortest[0] + ".0";
        yield return shortest.Length == 1 ? mantissa : $"{mantissa}E{shortest[1]}";
        for (var digits = 16; digits > 1; digits--)
        {
            yield return Scientific(value, digits);
        }
    }

    /// <summary>From the most digits to the fewest. Nastran needs the point, and lets the sign stand for the E.</summary>
    private static IEnumerable<string> NastranSpellings(double value)
    {
        for (var digits = 15; digits > 0; digits--)
        {
            var (sign, all, exponent) = Round(value, digits);
            var figures = all.TrimEnd('0');
            var before = exponent + 1;
            var plain = before <= 0 ? "." + new string('0', -before) + figures : figures.PadRight(before, '0').Insert(before, ".");
            yield return sign + plain;
            for (var point = Math.Min(1, figures.Length); point <= figures.Length; point++)
            {
                yield return $"{sign}{figures.Insert(point, ".")}{Text(before - point, "+0;-0")}";
            }

            yield return $"{sign}.{figures}{Text(before, "+0;-0")}";
        }
    }

    /// <summary>0.ddddd E±ee. Fortran would drop the letter before a three-digit exponent, which other languages then misread.</summary>
    private static string FortranExponent(double value, int digits, string letter)
    {
        var (sign, figures, exponent) = Round(value, digits);
        return $"{sign}0.{figures}{letter}{Text(value == 0 ? 0 : exponent + 1, "+00;-00")}";
    }

    private static string Scientific(double value, int digits)
    {
        var (sign, figures, exponent) = Round(value, digits);
        return $"{sign}{figures.Insert(1, ".")}E{Text(exponent, "+00;-00")}";
    }

    /// <summary>The value as ±d.dd × 10^exponent.</summary>
    private static (string Sign, string Figures, int Exponent) Round(double value, int digits)
    {
        var parts = Text(Math.Abs(value), $"E{digits - 1}").Split('E');
        return (value < 0 ? "-" : "", parts[0].Replace(".", "", StringComparison.Ordinal), Integer(parts[1]));
    }

    /// <summary>Fortran leaves out the zero before the point where there is no room for it.</summary>
    private static string[] WithOrWithoutZero(string text) =>
        text.TrimStart('-') is ['0', '.', _, ..] ? [text, text.Remove(text.IndexOf('0'), 1)] : [text];

    private static string WithPoint(string text) => text.Contains('.') ? text : text + ".";

    private static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    private static int Integer(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
