using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityFramework.Inspection.Rotors;

/// <summary>Zones from the elements of an FE result: equal bands of stress, each taken at the highest stress in it.</summary>
internal sealed class ElementZones : IValidatable
{
    private readonly List<(double Volume, double Stress)> elements = [];

    [Input("A CalculiX .dat file, printed by *EL PRINT with S and EVOL; its last step counts")]
    public FileInfo? File { get; set; }

    [Input("In place of the file, for any other code: each element's volume", Above = 0)]
    public IReadOnlyList<double>? Volumes { get; set; }

    [Input("Each element's largest principal stress, beside its volume")]
    public IReadOnlyList<double>? Stresses { get; set; }

    [Input("The constant of the problem that is a zone's stress")]
    public required string Stress { get; set; }

    [Input("The amount in a unit of volume, such as the density, times the sectors of a whole disk", Above = 0)]
    public double AmountPerVolume { get; set; } = 1;

    [Input("The bands of stress", Minimum = 1, Maximum = 10_000)]
    public int Bands { get; set; } = 30;

    /// <summary>Elements in compression grow no crack.</summary>
    public IEnumerable<Zone> Zones =>
        from highest in elements.Count > 0 ? [elements.Max(element => element.Stress)] : Array.Empty<double>()
        from band in elements.Where(element => element.Stress > 0).GroupBy(element => Math.Ceiling(element.Stress / highest * Bands))
        let stress = band.Max(element => element.Stress)
        orderby stress descending
        select new Zone
        {
            Name = FormattableString.Invariant($"{Stress} {stress:G4}"),
            Amount = AmountPerVolume * band.Sum(element => element.Volume),
            Constants = new Dictionary<string, double> { [Stress] = stress },
        };

    public void Validate(IMistakes mistakes)
    {
        elements.Clear();
        if ((File, Volumes, Stresses) is ({ } file, null, null))
        {
            Read(file, mistakes);
        }
        else if ((File, Volumes, Stresses) is (null, { } volumes, { } stresses) && volumes.Count == stresses.Count)
        {
            elements.AddRange(volumes.Zip(stresses));
        }
        else
        {
            mistakes.Add("give either a 'file', or as many 'volumes' as 'stresses'.");
        }
    }

    /// <summary>CalculiX prints xx, yy, zz, xy, xz and yz.</summary>
    private static double LargestPrincipal(double[] s) => Matrix<double>.Build
        .DenseOfRowArrays([s[0], s[3], s[4]], [s[3], s[1], s[5]], [s[4], s[5], s[2]])
        .Evd(Symmetricity.Symmetric).EigenValues.Max(value => value.Real);

    private void Read(FileInfo file, IMistakes mistakes)
    {
        var (volumes, stresses) = (new Dictionary<double, double>(), new Dictionary<double, (string Time, double Value)>());
        var heading = "";
        foreach (var (index, line) in System.IO.File.ReadLines(file.FullName).Select(line => line.Trim()).Index().Where(line => line.Item.Length > 0))
        {
            heading = char.IsLetter(line[0]) ? line : heading;
            var width = heading.StartsWith("stresses (", StringComparison.Ordinal) ? 8 : heading.StartsWith("volume (", StringComparison.Ordinal) ? 2 : 0;
            if (width == 0 || line == heading)
            {
                continue;
            }

            double[] numbers = [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(width).Select(Number)];
            if (numbers.Length < width || !numbers.All(double.IsFinite))
            {
                mistakes.AddAt($"this line needs {width} numbers. Has the solver finished?", file, index + 1, 1);
                return;
            }

            if (width == 2)
            {
                volumes[numbers[0]] = numbers[1];
                continue;
            }

            var (time, stress) = (heading.Split(' ')[^1], LargestPrincipal(numbers[2..]));
            stresses[numbers[0]] = (time, stresses.TryGetValue(numbers[0], out var other) && other.Time == time ? Math.Max(other.Value, stress) : stress);
        }

        elements.AddRange(volumes.Where(volume => stresses.ContainsKey(volume.Key)).Select(volume => (volume.Value, stresses[volume.Key].Value)));
        if (elements.Count == 0 || elements.Count < Math.Max(volumes.Count, stresses.Count))
        {
            mistakes.Add($"this file has stresses of {stresses.Count} elements and volumes of {volumes.Count}. Print S and EVOL for one set.", nameof(File));
        }

        static double Number(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
    }
}
