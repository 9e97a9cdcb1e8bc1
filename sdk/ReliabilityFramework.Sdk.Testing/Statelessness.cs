using System.Reflection;

namespace ReliabilityFramework.Sdk.Testing;

/// <summary>A worker gives all of its samples to one object, so what that derives from its inputs must follow them.</summary>
internal static class Statelessness
{
    /// <summary>Compares a copy that has been used with one that has not, after the same small change of their numbers.</summary>
    /// <param name="extension">The extension, which stays as it is.</param>
    /// <param name="probe">Gives numbers that depend on the inputs.</param>
    public static void Check<T>(T extension, Func<T, IEnumerable<double>> probe)
        where T : class
    {
        var (used, fresh) = (Copy(extension), Copy(extension));
        _ = new Specimen(used);
        _ = probe(used).ToList();
        if (TryNudge(used) && TryNudge(fresh))
        {
            foreach (var (late, early) in probe(used).Zip(probe(fresh)))
            {
                Require.That(
                    late.Equals(early) || Require.AreClose(late, early),
                    $"The same inputs give {early} at first, and {late} after other samples. Derive values in IPreparable.Prepare, and keep no other state.");
            }
        }

        // The copies share the extension's buffers.
        _ = new Specimen(extension);
    }

    private static T Copy<T>(T extension)
        where T : class =>
        (T)(typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)?.Invoke(extension, null) ?? extension);

    /// <returns>False if the extension refuses the changed inputs.</returns>
    private static bool TryNudge(object extension)
    {
        foreach (var input in Specimen.Marked<InputAttribute>(extension).Where(input => input.CanWrite))
        {
            if (input.GetValue(extension) is double value && !(input.GetCustomAttribute<InputAttribute>()?.Minimum > 0.999 * value))
            {
                input.SetValue(extension, 0.999 * value);
            }
        }

        try
        {
            _ = new Specimen(extension);
            return true;
        }
        catch (CheckFailedException)
        {
            return false;
        }
    }
}
