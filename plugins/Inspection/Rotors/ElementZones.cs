namespace ReliabilityFramework.Inspection.Rotors;

/// <summary>Zones from the elements of an FE result: equal bands of stress, each taken at the highest stress in it.</summary>
internal sealed class ElementZones : IValidatable, IResourceUser
{
    /// <summary>The part of the file's highest stress that its last time must reach.</summary>
    private const double LeastOfPeak = 0.99;

    private readonly List<(double Volume, double Stress)> elements = [];
    private IStudyResources? resources;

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

    public void Attach(IStudyResources resources) => this.resources = resources;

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

    private static List<DatBlock> ReadBlocks(FileInfo file) =>
        [.. DatBlock.ReadAll(System.IO.File.ReadLines(file.FullName)).Where(block => block.Name is "volume" or "stresses")];

    private void Read(FileInfo file, IMistakes mistakes)
    {
        var volumes = new Dictionary<double, double>();
        var stresses = new Dictionary<double, (string Time, double Value)>();
        var highest = (Time: "", Value: 0.0);
        foreach (var block in resources?.ReadOnce(file, ReadBlocks) ?? ReadBlocks(file))
        {
            int[] fields = block.Name == "volume" ? [0, 1] : [0, .. DatBlock.StressFields];
            foreach (var row in block.Rows)
            {
                var numbers = Array.ConvertAll(fields, field => PrintedNumber.Parse(row.Fields.ElementAtOrDefault(field) ?? "") ?? double.NaN);
                if (!numbers.All(double.IsFinite))
                {
                    mistakes.AddAt($"this line needs {fields.Max() + 1} numbers. Has the solver finished?", file, row.Line, 1);
                    return;
                }

                var element = numbers[0];
                if (block.Name == "volume")
                {
                    volumes[element] = numbers[1];
                    continue;
                }

                // An element has its highest integration point, at the last time.
                var stress = StressTensor.Principal(numbers[1..], 0);
                var isSameTime = stresses.TryGetValue(element, out var other) && other.Time == block.Time;
                stresses[element] = (block.Time, isSameTime ? Math.Max(other.Value, stress) : stress);
                if (stress > highest.Value)
                {
                    highest = (block.Time, stress);
                }
            }
        }

        elements.AddRange(volumes.Where(volume => stresses.ContainsKey(volume.Key)).Select(volume => (volume.Value, stresses[volume.Key].Value)));
        if (elements.Count == 0 || elements.Count < Math.Max(volumes.Count, stresses.Count))
        {
            mistakes.Add($"this file has stresses of {stresses.Count} elements and volumes of {volumes.Count}. Print S and EVOL for one set.", nameof(File));
        }
        else if (elements.Max(element => element.Stress) is var last && last > 0 && last < LeastOfPeak * highest.Value)
        {
            mistakes.Warn(
                $"only this file's last time counts, where the highest stress is {last:G4}, but it is {highest.Value:G4} at the time "
                + $"{highest.Time}. Print the stresses only in the step of the highest load.",
                nameof(File));
        }
    }
}
