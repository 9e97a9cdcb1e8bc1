using System.Globalization;

namespace ReliabilityFramework.Reports.Documents;

/// <summary>Numbers for reading, the same in every locale.</summary>
internal static class Numbers
{
    public static string Brief(double value, int digits = 4)
    {
        var size = Math.Abs(value);
        var format = size == 0 || (size >= 1e-3 && size < Math.Pow(10, digits) - 1) ? $"G{digits}"
            : size is >= 1 and < 1e6 ? "0"
            : $"0.{new string('#', digits - 1)}e+0";
        var text = value.ToString(format, CultureInfo.InvariantCulture);

        // A probability just below 1 must not read as certainty.
        return double.IsNaN(value) ? "-" : text == "1" && value < 1 && digits < 10 ? Brief(value, digits + 2) : text;
    }

    public static string Whole(double count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Fixed(double value, int decimals) => value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
