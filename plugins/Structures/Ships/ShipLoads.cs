using MathNet.Numerics;

namespace ReliabilityFramework.Structures.Ships;

/// <summary>Paik and Thayamballi, in Nikolaidis, Ghiocel and Singhal (2007), equations 9.16 to 9.18. Moments are magnitudes, in MN m.</summary>
[Extension("ship-loads", "A hull's still-water and wave moments by the classification rules, and a storm's largest moment, in MN m.")]
internal sealed class ShipLoads : IModel
{
    [Input("The length, m", Above = 0, Maximum = 500)]
    public required double Length { get; set; }

    [Input("The breadth, m", Above = 0)]
    public required double Breadth { get; set; }

    [Input("The block coefficient", Above = 0, Maximum = 1)]
    public required double Block { get; set; }

    [Input("The root mean square of the wave moment in the storm, from sea-keeping, MN m", Above = 0)]
    public double? StormRms { get; set; }

    [Input("The storm's hours", Above = 0)]
    public double StormHours { get; set; } = 3;

    [Input("Its significant wave height, m; 1.1 √L in feet if absent", Above = 0)]
    public double? WaveHeight { get; set; }

    [Output("The still-water moment in sagging")]
    public double StillSagging => 0.065 * Scale * (Block + 0.7);

    [Output("The still-water moment in hogging")]
    public double StillHogging => 0.015 * Scale * (8.167 - Block);

    [Output("The wave moment in sagging")]
    public double WaveSagging => 0.11 * Scale * (Block + 0.7);

    [Output("The wave moment in hogging")]
    public double WaveHogging => 0.19 * Scale * Block;

    [Output("The waves of the storm")]
    public double Waves => 3600 * StormHours / Math.Sqrt(13 * (WaveHeight ?? 1.1 * Math.Sqrt(0.3048 * Length)));

    [Output("The mean of the storm's largest moment, which is Gumbel", Needs = nameof(StormRms))]
    public double StormMean => StormRms.GetValueOrDefault() * (Peak + Constants.EulerMascheroni / Peak);

    [Output("Its standard deviation", Needs = nameof(StormRms))]
    public double StormStd => StormRms.GetValueOrDefault() * Math.PI / (Math.Sqrt(6) * Peak);

    private double Peak => Math.Sqrt(2 * Math.Log(Waves));

    private double Scale => 1e-3 * Length * Length * Breadth * Length switch
    {
        <= 90 => 0.0792 * Length,
        <= 300 => 10.75 - Math.Pow((300 - Length) / 100, 1.5),
        <= 350 => 10.75,
        _ => 10.75 - Math.Pow((Length - 350) / 150, 1.5),
    };

    public void Evaluate()
    {
    }
}
