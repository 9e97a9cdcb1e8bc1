using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityFramework.Kernel;

/// <summary>Reads numbers as programs print them: also 1.5D+03, and 3.7-114 or 2.1+5, where Fortran and Nastran drop the letter.</summary>
internal static partial class PrintedNumber
{
    [GeneratedRegex(@"^(?<mantissa>[-+]?([0-9]+\.?[0-9]*|\.[0-9]+))([eEdD](?<exponent>[-+]?[0-9]+)|(?<=\.[0-9]*)(?<exponent>[-+][0-9]+))?$")]
    private static partial Regex Number { get; }

    /// <returns>The number, or null if the text is anything but one finite number.</returns>
    public static double? Parse(string text)
    {
        // A mesh has many numbers, and nearly all are plain.
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain))
        {
            return double.IsFinite(plain) ? plain : null;
        }

        if (Number.Match(text.Trim()) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var exponent = parts["exponent"].Success ? parts["exponent"].Value : "0";
        var value = double.Parse($"{parts["mantissa"].Value}e{exponent}", NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : null;
    }
}
