using System.Globalization;

namespace ReliabilityFramework.Kernel;

/// <summary>The recurring parts of messages.</summary>
internal static class Wording
{
    private const int LongestList = 30;

    public static string Number(double value) => value.ToString("G10", CultureInfo.InvariantCulture).Replace('E', 'e');

    public static string List(IEnumerable<string> names)
    {
        var shown = names.Take(LongestList + 1).ToList();
        return shown.Count > LongestList ? string.Join(", ", shown[..LongestList]) + " and more" : string.Join(", ", shown);
    }

    /// <summary>The likely meaning of a wrong name or, if none is near, the choices.</summary>
    public static string Suggestion(string wrong, IEnumerable<string> known, string plural)
    {
        var choices = known.Distinct().ToList();
        if (Nearest(wrong, choices) is { } nearest)
        {
            return $"Did you mean '{nearest}'?";
        }

        return choices.Count == 0 ? $"There are no {plural}." : $"The {plural} are: {List(choices)}.";
    }

    public static string? Nearest(string wrong, IEnumerable<string> known)
    {
        var allowed = Math.Min(Math.Max(1, (wrong.Length + 1) / 3), Math.Min(wrong.Length - 1, 4));
        return known
            .Where(name => Math.Abs(name.Length - wrong.Length) <= allowed && name.Length < 200)
            .Select(name => (Name: name, Distance: EditDistance(wrong.ToUpperInvariant(), name.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>An exception's own words, from under the wrappers that reflection and type initialisers add.</summary>
    public static string Reason(Exception exception)
    {
        while (exception is System.Reflection.TargetInvocationException or TypeInitializationException or AggregateException
            && exception.InnerException is { } inner)
        {
            exception = inner;
        }

        return exception.Message.Trim();
    }

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours.</summary>
    private static int EditDistance(string a, string b)
    {
        var distance = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    distance[i, j] = i + j;
                    continue;
                }

                var substitute = distance[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                var insertOrDelete = Math.Min(distance[i - 1, j], distance[i, j - 1]) + 1;
                var isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                distance[i, j] = Math.Min(Math.Min(substitute, insertOrDelete), isSwap ? distance[i - 2, j - 2] + 1 : int.MaxValue);
            }
        }

        return distance[a.Length, b.Length];
    }
}
