namespace ReliabilityFramework.Damage.Loading;

[Extension("blocks", "Blocks of equal cycles, applied in order and repeated. Each list may be a column of a file.")]
internal sealed class BlockSpectrum : ILoadSpectrum, IValidatable, IPreparable
{
    private LoadBlock[] blocks = [];

    [Input("The peak stress of each block")]
    public required IReadOnlyList<double> Max { get; set; }

    [Input("The least stress of each block; 0 if absent")]
    public IReadOnlyList<double>? Min { get; set; }

    [Input("The cycles in each block; 1 if absent", Minimum = 0, Below = double.PositiveInfinity)]
    public IReadOnlyList<double>? Cycles { get; set; }

    public IReadOnlyList<LoadBlock> Blocks => blocks;

    public void Validate(IMistakes mistakes)
    {
        Series.RequireCount(Min?.Count ?? Max.Count, Max.Count, "blocks", nameof(Min), mistakes);
        Series.RequireCount(Cycles?.Count ?? Max.Count, Max.Count, "blocks", nameof(Cycles), mistakes);
        if (Max.Count == 0 || Cycles?.Sum() == 0)
        {
            mistakes.Add("the spectrum has no cycles. Give at least one block.");
        }

        for (var i = 0; i < Math.Min(Max.Count, Min?.Count ?? Max.Count); i++)
        {
            if ((Min?[i] ?? 0) > Max[i])
            {
                mistakes.Add($"in block {i + 1}, 'min' is {Min?[i] ?? 0}, which is above 'max', {Max[i]}.", nameof(Min));
                return;
            }
        }
    }

    public void Prepare()
    {
        blocks = blocks.Length == Max.Count ? blocks : new LoadBlock[Max.Count];
        for (var i = 0; i < blocks.Length; i++)
        {
            blocks[i] = new(Max[i], Min?[i] ?? 0, Cycles?[i] ?? 1);
        }
    }
}
